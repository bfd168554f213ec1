#:project ../Host/Simulator/ApproxCounting.Simulator.csproj
#:property PublishAot=false

// A backend of your own: a complete state-vector simulator. Run it with: dotnet run examples/TinyBackend.cs
// It is given each round's circuit as a list of gates, and returns how often each outcome occurred. The answer is 3.
using System.Numerics;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

var problem = BooleanExpression.Parse("a & (b | !c)");
Console.WriteLine((await new Tiny().EstimateAsync(problem, new Sequential(batch: 50), Accuracy.Exact(delta: 1e-6))).Value);

sealed class Tiny : CircuitBackend
{
    public override string Name => "tiny";

    protected override async Task<IReadOnlyDictionary<string, long>> RunCircuitAsync(Circuit circuit, long shots, CancellationToken cancel)
    {
        var state = new Complex[1 << circuit.Size.Qubits];
        state[0] = 1;
        foreach (var gate in circuit.Gates.Where(gate => !gate.IsMeasurement))
        {
            var (m, one) = (MatrixOf(gate), 1 << gate.Qubits[^1]);
            var controls = gate.Qubits[..^1].Sum(qubit => 1 << qubit);
            foreach (var i in Enumerable.Range(0, state.Length).Where(i => (i & (controls | one)) == controls))
                (state[i], state[i | one]) = (m[0] * state[i] + m[1] * state[i | one], m[2] * state[i] + m[3] * state[i | one]);
        }

        var counts = new Dictionary<string, long>();
        for (var shot = 0; shot < shots; shot++)
        {
            var left = Random.Shared.NextDouble();
            var drawn = Array.FindIndex(state, amplitude => (left -= Math.Pow(amplitude.Magnitude, 2)) < 1e-12);
            var results = string.Concat(circuit.Outputs.Select(qubit => drawn >> qubit & 1));
            counts[results] = counts.GetValueOrDefault(results) + 1;
        }
        return counts;
    }

    static Complex[] MatrixOf(Gate gate)
    {
        var (sin, cos) = Math.SinCos(gate.Argument / 2);
        Complex[] Phase(double eighths) => [1, 0, 0, Complex.FromPolarCoordinates(1, eighths * Math.PI / 4)];
        return gate.Name.TrimStart('c') switch
        {
            "x" => [0, 1, 1, 0],
            "h" => [Math.Sqrt(0.5), Math.Sqrt(0.5), Math.Sqrt(0.5), -Math.Sqrt(0.5)],
            "z" => Phase(4),
            "s" => Phase(2),
            "s__adj" => Phase(-2),
            "t" => Phase(1),
            "t__adj" => Phase(-1),
            "ry" => [cos, -sin, sin, cos],
            "rz" => [new(cos, -sin), 0, 0, new(cos, sin)],
            _ => throw new BackendException($"tiny has no gate {gate.Name}"),
        };
    }
}
