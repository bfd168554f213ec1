namespace ApproxCounting.Quantum;

/// <summary>The size of a circuit as compiled, before any device's own decomposition and routing. Counts are doubles, as a deep round's overflow a long.</summary>
internal readonly record struct CircuitSize(
    int Qubits,
    double OneQubitGates,
    double TwoQubitGates,
    double Toffolis,
    double Measurements,
    double Depth
)
{
    public double Gates => OneQubitGates + TwoQubitGates + Toffolis;

    public static CircuitSize Of(IReadOnlyList<Gate> gates)
    {
        var layers = new Dictionary<int, int>();
        foreach (var gate in gates)
        {
            var layer = gate.Qubits.Select(qubit => layers.GetValueOrDefault(qubit)).DefaultIfEmpty().Max() + 1;
            Array.ForEach(gate.Qubits, qubit => layers[qubit] = layer);
        }
        int Count(int width) => gates.Count(gate => !gate.IsMeasurement && gate.Qubits.Length == width);
        return new(
            layers.Keys.DefaultIfEmpty(-1).Max() + 1,
            Count(1),
            Count(2),
            Count(3),
            gates.Count(gate => gate.IsMeasurement),
            layers.Values.DefaultIfEmpty().Max()
        );
    }

    /// <summary>This circuit followed by another some number of times. The depth is an upper bound, since the parts may overlap.</summary>
    public CircuitSize Then(CircuitSize next, double times = 1) =>
        times == 0
            ? this
            : new(
                Math.Max(Qubits, next.Qubits),
                OneQubitGates + times * next.OneQubitGates,
                TwoQubitGates + times * next.TwoQubitGates,
                Toffolis + times * next.Toffolis,
                Measurements + times * next.Measurements,
                Depth + times * next.Depth
            );
}

/// <summary>The sizes of a coin's parts, from which that of any round follows without compiling it.</summary>
internal sealed record CoinSize(CircuitSize Preparation, CircuitSize Iteration, CircuitSize Measurement)
{
    /// <summary>The most gates that the compiler can hold as one circuit.</summary>
    public const double MostGates = 1e6;

    /// <summary>Measures the parts; with <paramref name="samplesRegister"/>, those of <see cref="Circuits.Sample"/>.</summary>
    public static async Task<CoinSize> OfAsync(Circuits circuits, bool samplesRegister, CancellationToken cancel)
    {
        var parts = (await Circuit.CompileAsync(circuits.CoinSections, cancel).ConfigureAwait(false)).Sections().ConvertAll(CircuitSize.Of);
        return new(
            parts[0],
            parts[1],
            samplesRegister ? new CircuitSize(circuits.RegisterSize, 0, 0, 0, circuits.RegisterSize, 1) : parts[2]
        );
    }

    public CircuitSize At(long r) => Preparation.Then(Iteration, r / 2).Then(Measurement);

    /// <summary>A round's circuit. Phase estimation adds a qubit for each bit; its few extra gates are left out.</summary>
    public CircuitSize Of(Core.Round round) =>
        At(round.R) is var size && round.Phases is null ? size : size with { Qubits = size.Qubits + (int)long.Log2(round.R) };
}
