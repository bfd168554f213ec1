namespace ApproxCounting.Quantum.Circuits;

/// <summary>Spells gates that some devices lack in those that they have, up to a global phase.</summary>
internal static class Lowering
{
    private const double Quarter = Math.PI / 2;

    /// <summary>Takes out sx, cy, swap, rxx and ryy, which Q# can emit and some targets' QIR does not have.</summary>
    public static Gate[] ForDevices(Gate gate)
    {
        Gate[] OnBoth(string name, double angle = 0) => [new(name, [gate.Qubits[0]], angle), new(name, [gate.Target], angle)];
        return gate.Name switch
        {
            "cnot" => [gate with { Name = "cx" }],
            "sx" => [gate with { Name = "rx", Argument = Quarter }],
            "cy" => [new("s__adj", [gate.Target]), gate with { Name = "cx" }, new("s", [gate.Target])],
            "swap" => [gate with { Name = "cx" }, new("cx", [gate.Target, gate.Qubits[0]]), gate with { Name = "cx" }],
            "rxx" => [.. OnBoth("h"), gate with { Name = "rzz" }, .. OnBoth("h")],
            "ryy" => [.. OnBoth("rx", Quarter), gate with { Name = "rzz" }, .. OnBoth("rx", -Quarter)],
            _ => [gate],
        };
    }

    /// <summary>Takes out cz and ccx too, which IonQ's devices on Amazon Braket do not have.</summary>
    public static IEnumerable<Gate> ForBraket(Gate gate) =>
        gate.Name switch
        {
            "cz" => [new("h", [gate.Target]), gate with { Name = "cx" }, new("h", [gate.Target])],
            "ccx" => Toffoli(gate.Qubits[0], gate.Qubits[1], gate.Target),
            _ => ForDevices(gate),
        };

    private static Gate[] Toffoli(int first, int second, int target)
    {
        Gate[] half = [new("cx", [second, target]), new("t__adj", [target]), new("cx", [first, target]), new("t", [target])];
        Gate[] onControls =
        [
            new("t", [second]),
            new("cx", [first, second]),
            new("t", [first]),
            new("t__adj", [second]),
            new("cx", [first, second]),
        ];
        return [new("h", [target]), .. half, .. half, new("h", [target]), .. onControls];
    }
}
