namespace ApproxCounting.Quantum;

/// <summary>
/// The size of a circuit as compiled, before any device's own decomposition and routing. Counts are doubles, as a deep round's overflow a
/// long.
/// </summary>
/// <param name="Qubits">The qubits in use at once, work qubits included.</param>
/// <param name="OneQubitGates">The gates on one qubit.</param>
/// <param name="TwoQubitGates">The gates on two.</param>
/// <param name="Toffolis">The gates on three.</param>
/// <param name="Measurements">The measurements.</param>
/// <param name="Depth">The layers of gates that must follow one another.</param>
public readonly record struct CircuitSize(
    int Qubits,
    double OneQubitGates,
    double TwoQubitGates,
    double Toffolis,
    double Measurements,
    double Depth
)
{
    /// <summary>All its gates.</summary>
    public double Gates => OneQubitGates + TwoQubitGates + Toffolis;

    /// <summary>The two-qubit gates that a device runs and bills: a Toffoli gate is six.</summary>
    public double EntanglingGates => TwoQubitGates + GateKind.TwoQubitGatesOfToffoli * Toffolis;

    /// <summary>The size of some gates.</summary>
    public static CircuitSize Of(IReadOnlyList<Gate> gates)
    {
        var layers = new Dictionary<int, int>();
        foreach (var gate in gates)
        {
            var layer = gate.Qubits.Select(qubit => layers.GetValueOrDefault(qubit)).DefaultIfEmpty().Max() + 1;
            foreach (var qubit in gate.Qubits)
                layers[qubit] = layer;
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
    internal CircuitSize Then(CircuitSize next, double times = 1) =>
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
