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

    /// <summary>Leaves only gates that have a name in OpenQASM. It gives null for a measurement or a custom intrinsic.</summary>
    public static Gate[]? ToStandard(Gate gate)
    {
        Gate[] Conjugated(string outer, string turn, int place) =>
            [new(outer, gate.Qubits), new(turn, [gate.Qubits[place]], gate.Argument), new(outer, gate.Qubits)];
        return gate.Name switch
        {
            "cnot" or "sx" or "swap" => ForDevices(gate),
            "rzz" => Conjugated("cx", "rz", 1),
            "rxx" => Conjugated("cx", "rx", 0),
            "ryy" => Conjugated("cy", "ry", 0),
            _ => GateKind.Named(gate.Name)?.Qasm is null ? null : [gate],
        };
    }

    /// <summary>Spells one of those gates in the primitive ones, which are all that the simulator and Gates.qs have to know.</summary>
    public static Gate[] ToPrimitives(Gate standard)
    {
        Gate Turn(int eighths) => new("p", eighths * Math.PI / 4, [], standard.Target);
        if (standard.Operation == "y")
            return [Turn(-2), new("x", 0, standard.Controls, standard.Target), Turn(2)];
        return GateKind.Named(standard.Name)!.Eighths is { } eighths ? [Turn(eighths)] : [standard];
    }

    private static Gate[] Toffoli(int first, int second, int target)
    {
        Gate[] half = [new("cx", [second, target]), new("t__adj", [target]), new("cx", [first, target]), new("t", [target])];
        Gate between = new("cx", [first, second]);
        Gate[] onControls = [new("t", [second]), between, new("t", [first]), new("t__adj", [second]), between];
        return [new("h", [target]), .. half, .. half, new("h", [target]), .. onControls];
    }
}
