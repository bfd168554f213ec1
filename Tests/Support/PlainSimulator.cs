using System.Numerics;

namespace ApproxCounting.Tests;

/// <summary>A simulator with nothing clever in it, and no code in common with ours: one gate at a time on a table of amplitudes.</summary>
internal sealed class PlainSimulator
{
    private static readonly Complex I = Complex.ImaginaryOne;

    public Dictionary<ulong, Complex> Amplitudes { get; private set; } = new() { [0] = 1 };

    public PlainSimulator Run(IEnumerable<Gate> gates)
    {
        foreach (var gate in gates.Where(gate => !gate.IsMeasurement))
        {
            Assert.All(gate.Qubits, qubit => Assert.InRange(qubit, 0, 63));
            var next = new Dictionary<ulong, Complex>();
            foreach (var (state, amplitude) in Amplitudes)
            {
                foreach (var (image, factor) in Images(gate, state))
                    next[image] = next.GetValueOrDefault(image) + factor * amplitude;
            }
            Amplitudes = next.Where(pair => pair.Value.Magnitude > 1e-13).ToDictionary();
        }
        return this;
    }

    /// <summary>The probability of each outcome of a circuit, spelled as its results in order.</summary>
    public static Dictionary<string, double> Outcomes(Circuit circuit) =>
        new PlainSimulator()
            .Run(circuit.Gates)
            .Amplitudes.GroupBy(pair => string.Concat(circuit.Outputs.Select(qubit => pair.Key >> qubit & 1)))
            .ToDictionary(outcome => outcome.Key, outcome => outcome.Sum(pair => Math.Pow(pair.Value.Magnitude, 2)));

    private static (ulong, Complex)[] Images(Gate gate, ulong state)
    {
        var (last, first, (sin, cos)) = (1UL << gate.Qubits[^1], 1UL << gate.Qubits[0], Math.SinCos(gate.Argument / 2));
        var (sign, parity) = ((state & last) == 0 ? 1 : -1, ((state & last) == 0) == ((state & first) == 0) ? 1 : -1);
        if (gate.Name[0] == 'c' && gate.Qubits[..^1].Any(control => (state >> control & 1) == 0))
            return [(state, 1)];
        (ulong, Complex)[] Turn(double angle) => [(state, sign > 0 ? 1 : Complex.Exp(I * angle))];
        return gate.Name.TrimStart('c') switch
        {
            "x" => [(state ^ last, 1)],
            "y" => [(state ^ last, sign * I)],
            "z" => [(state, sign)],
            "h" => [(state, sign * Math.Sqrt(0.5)), (state ^ last, Math.Sqrt(0.5))],
            "s" => Turn(Math.PI / 2),
            "s__adj" => Turn(-Math.PI / 2),
            "t" => Turn(Math.PI / 4),
            "t__adj" => Turn(-Math.PI / 4),
            "sx" => [(state, (1 + I) / 2), (state ^ last, (1 - I) / 2)],
            "rx" => [(state, cos), (state ^ last, -I * sin)],
            "ry" => [(state, cos), (state ^ last, sign * sin)],
            "rz" => [(state, cos - sign * I * sin)],
            "rxx" => [(state, cos), (state ^ last ^ first, -I * sin)],
            "ryy" => [(state, cos), (state ^ last ^ first, parity * I * sin)],
            "rzz" => [(state, cos - parity * I * sin)],
            "swap" => [(parity > 0 ? state : state ^ last ^ first, 1)],
            _ => throw new NotSupportedException(gate.Name),
        };
    }
}
