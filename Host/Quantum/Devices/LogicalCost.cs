using System.Text.Json;

namespace ApproxCounting.Quantum.Devices;

/// <summary>The figures of one circuit on a fault-tolerant machine that do not depend on the machine's speed.</summary>
/// <param name="Qubits">Its logical qubits, before they are laid out.</param>
/// <param name="LaidOutQubits">Those of the estimator's layout, which has room to bring them together.</param>
/// <param name="Toffolis">Its Toffoli gates. One that only undoes an AND is a measurement instead.</param>
/// <param name="TGates">Its T gates: four for each Toffoli gate, and those that make its rotations.</param>
/// <param name="TDepth">An upper bound on their layers, of which a Toffoli gate takes one.</param>
/// <param name="CodeDistance">That of the error-correcting code.</param>
internal sealed record LogicalCost(double Qubits, double LaidOutQubits, double Toffolis, double TGates, double TDepth, int CodeDistance)
{
    private const int TGatesOfToffoli = 4;

    /// <summary>Those of a toss at r, from the estimator's reports on one without iterations and on one with some.</summary>
    public static async Task<LogicalCost> OfAsync(
        CoinCircuits inToffolis,
        long r,
        JsonElement bare,
        (long R, JsonElement Report) traced,
        CancellationToken cancel
    )
    {
        static double CountIn(JsonElement report, string name) => report.GetProperty("logicalCounts").GetProperty(name).GetDouble();
        double Count(string name) =>
            CountIn(bare, name)
            + (traced.R == 1 ? 0 : Math.Round((CountIn(traced.Report, name) - CountIn(bare, name)) / (traced.R / 2)) * (r / 2));

        var breakdown = traced.Report.GetProperty("physicalCounts").GetProperty("breakdown");
        var perRotation = breakdown.GetProperty("numTsPerRotation") is { ValueKind: JsonValueKind.Number } gates ? gates.GetDouble() : 0;
        var toffolis = Count("cczCount") + Count("ccixCount");
        var tGates = TGatesOfToffoli * toffolis + Count("tCount") + perRotation * Count("rotationCount");

        var counted = CountedArithmetic.In(inToffolis.Problem, inToffolis.Options);
        async Task<double> DepthAsync(CircuitPart part, int? uses) =>
            TDepthOf((await inToffolis.PartAsync(part, cancel).ConfigureAwait(false)).Gates, perRotation)
            + (uses * counted?.ToffoliDepth ?? 0);
        var depth =
            await DepthAsync(CircuitPart.Preparation, counted?.Uses.Preparation).ConfigureAwait(false)
            + r / 2 * await DepthAsync(CircuitPart.Iteration, counted?.Uses.Iteration).ConfigureAwait(false)
            + await DepthAsync(CircuitPart.Measurement, counted?.Uses.LastQuery).ConfigureAwait(false);
        return new(
            CountIn(traced.Report, "numQubits"),
            breakdown.GetProperty("algorithmicLogicalQubits").GetDouble(),
            toffolis,
            tGates,
            Math.Min(depth, tGates),
            traced.Report.GetProperty("logicalQubit").GetProperty("codeDistance").GetInt32()
        );
    }

    // Every gate begins as soon as its qubits are free, and one that needs no T gate takes no time.
    private static double TDepthOf(IEnumerable<Gate> gates, double perRotation)
    {
        double LayersOf(Gate gate) =>
            gate.Qubits.Length == 3 || gate.Name is "t" or "t__adj" ? 1
            : GateKind.Named(gate.Name) is { HasAngle: true } && Math.Abs(Math.IEEERemainder(gate.Argument, Math.PI / 2)) > 1e-15
                ? Math.Max(1, perRotation)
            : 0;
        var busyUntil = new Dictionary<int, double>();
        foreach (var gate in gates)
        {
            var end = gate.Qubits.Select(qubit => busyUntil.GetValueOrDefault(qubit)).DefaultIfEmpty().Max() + LayersOf(gate);
            foreach (var qubit in gate.Qubits)
                busyUntil[qubit] = end;
        }
        return busyUntil.Values.DefaultIfEmpty().Max();
    }
}
