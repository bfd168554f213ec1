using System.Numerics;

namespace ApproxCounting.Quantum.Formats;

/// <summary>
/// What a user's gates make of one basis state, for as long as that has few terms. Readers ask it about a circuit's form, never for a
/// count.
/// </summary>
internal sealed class SparseState(BigInteger start)
{
    private const int MostTerms = 1 << 14;
    private const long MostWork = 20_000_000;
    private const double Negligible = 1e-12;

    private long work;

    /// <summary>The amplitudes, or null once there have been too many.</summary>
    public Dictionary<BigInteger, Complex>? Terms { get; private set; } = new() { [start] = 1 };

    public static bool Has(BigInteger state, int qubit) => !(state >> qubit).IsEven;

    public SparseState Apply(IEnumerable<Gate> gates)
    {
        foreach (var gate in gates.Where(gate => !gate.IsGlobalPhase).TakeWhile(_ => Terms is not null))
        {
            var next = new Dictionary<BigInteger, Complex>();
            var bit = BigInteger.One << gate.Target;
            var (a, b, c, d) = MatrixOf(gate);
            var controls = gate.Controls;
            void Add(BigInteger state, Complex amplitude)
            {
                if ((next[state] = next.GetValueOrDefault(state) + amplitude).Magnitude < Negligible)
                    next.Remove(state);
            }
            foreach (var (state, amplitude) in Terms!)
            {
                var isActive = Array.TrueForAll(controls, control => Has(state, control));
                var isOne = Has(state, gate.Target);
                Add(state, amplitude * (!isActive ? 1 : isOne ? d : a));
                if (isActive)
                    Add(state ^ bit, amplitude * (isOne ? b : c));
            }
            Terms = next.Count <= MostTerms && (work += next.Count) <= MostWork ? next : null;
        }
        return this;
    }

    private static (Complex, Complex, Complex, Complex) MatrixOf(Gate gate)
    {
        var (sin, cos) = Math.SinCos(gate.Argument / 2);
        var half = Math.Sqrt(0.5);
        return gate.Operation switch
        {
            "x" => (0, 1, 1, 0),
            "z" => (1, 0, 0, -1),
            "h" => (half, half, half, -half),
            "rx" => (cos, new Complex(0, -sin), new Complex(0, -sin), cos),
            "ry" => (cos, -sin, sin, cos),
            "rz" => (new Complex(cos, -sin), 0, 0, new Complex(cos, sin)),
            _ => (1, 0, 0, Complex.FromPolarCoordinates(1, gate.Argument)),
        };
    }
}
