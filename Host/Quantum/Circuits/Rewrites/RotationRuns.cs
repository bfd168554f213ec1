namespace ApproxCounting.Quantum.Circuits;

/// <summary>
/// Shortens a run of rotations and CNOT gates on one target. Each rotation counts with a sign, the parity of the controls whose CNOT gates
/// came before it. Rotations of one parity add up, and a rotation by 0 needs no CNOT gates to reach its parity.
/// </summary>
/// <remarks>A mean's payoff P meets its inverse across the oracle Z. That is one such run, so P·Z·P† takes the gates of one P.</remarks>
internal sealed class RotationRuns
{
    // What is left of 0 by the rounding of a sum of angles.
    private const double Negligible = 1e-15;

    private readonly int target;
    private readonly List<int> controls = [];
    private readonly OrderedDictionary<ulong, double> angles = [];
    private readonly List<Gate> original = [];
    private string? axis;

    // Sets of controls, with a bit for each: those whose CNOT has come an odd number of times, and those that owe a Z.
    private ulong parity;
    private ulong phases;
    private bool hasZ;

    private RotationRuns(int target) => this.target = target;

    public static List<Gate> Shortened(IReadOnlyList<Gate> gates)
    {
        var result = new List<Gate>();
        for (var next = 0; next < gates.Count;)
        {
            var run = gates[next].Name is "ry" or "rz" or "cx" ? new RotationRuns(gates[next].Target) : null;
            while (next < gates.Count && run?.TryAdd(gates[next]) == true)
                next++;
            var shortest = run?.Shortest() ?? [gates[next++]];

            // CZ reverses an Ry just as CNOT does, and one that comes just before the measurement can then be dropped.
            var isLast = run is { axis: "ry", parity: 0, hasZ: false, phases: 0 } && next < gates.Count && gates[next].IsMeasurement;
            result.AddRange(isLast ? shortest.Select(gate => gate.Name == "cx" ? gate with { Name = "cz" } : gate) : shortest);
        }
        return result;
    }

    private bool TryAdd(Gate gate)
    {
        if (gate.Qubits is not [.., var last] || last != target)
            return false;
        if (gate.Name == "cx" && controls.Count < 64)
        {
            if (!controls.Contains(gate.Qubits[0]))
                controls.Add(gate.Qubits[0]);
            parity ^= 1UL << controls.IndexOf(gate.Qubits[0]);
        }
        else if (gate.Name is "ry" or "rz" && gate.Name == (axis ??= gate.Name))
        {
            angles[parity] = angles.GetValueOrDefault(parity) + (hasZ ? -gate.Argument : gate.Argument);
        }
        else if (gate.Name == "z" && axis == "ry")
        {
            // Z is moved to the run's start. It reverses each Ry that it passes, and leaves a Z on the control of each CNOT.
            hasZ = !hasZ;
            phases ^= parity;
        }
        else
        {
            return false;
        }
        original.Add(gate);
        return true;
    }

    private List<Gate> Shortest()
    {
        IEnumerable<int> In(ulong set) => controls.Where((_, place) => (set >> place & 1) == 1);
        List<Gate> gates = [.. In(phases).Concat(hasZ ? [target] : []).Select(qubit => new Gate("z", [qubit]))];
        var reached = 0UL;
        foreach (var (own, angle) in angles.Where(turn => Math.Abs(turn.Value) > Negligible))
        {
            gates.AddRange(In(reached ^ own).Select(control => new Gate("cx", [control, target])));
            gates.Add(new Gate(axis!, [target], hasZ ? -angle : angle));
            reached = own;
        }
        gates.AddRange(In(reached ^ parity).Select(control => new Gate("cx", [control, target])));
        return gates.Count < original.Count ? gates : original;
    }
}
