namespace ApproxCounting.Quantum.Circuits;

/// <summary>Drops the gates that no measured bit depends on, such as the undoing of work qubits after the last query.</summary>
internal static class LightCone
{
    public static List<Gate> Of(IReadOnlyList<Gate> gates, IEnumerable<int> measured)
    {
        // Going backwards: the qubits of which only the value, 0 or 1, matters from here on, and those whose phase matters too.
        var read = measured.ToHashSet();
        var coherent = new HashSet<int>();
        var kept = new List<Gate>();
        foreach (var gate in gates.Reverse())
        {
            if (gate.IsMeasurement || gate.Qubits is [])
            {
                kept.Add(gate);
                continue;
            }
            var changesRead = !gate.IsDiagonal && (gate.HasOneTarget ? read.Contains(gate.Target) : gate.Qubits.Any(read.Contains));
            var changesCoherent = gate.Qubits.Any(coherent.Contains);
            if (!changesRead && !changesCoherent)
                continue;
            kept.Add(gate);
            read.UnionWith(gate.Qubits);
            if (changesCoherent || gate.Operation != "x")
                coherent.UnionWith(gate.Qubits);
        }
        kept.Reverse();
        return kept;
    }
}
