namespace ApproxCounting.Pipeline;

/// <summary>The first gates of a circuit on a grid, for drawing as text or as a picture: a row for each wire, and gates in columns.</summary>
internal sealed class CircuitLayout
{
    public CircuitLayout(IReadOnlyList<Gate> all, CoinCircuits circuits, int mostWires, int mostGates)
    {
        var qubits = new SortedSet<int>();
        var shown = new List<Gate>();
        foreach (
            var gate in all.Take(mostGates).TakeWhile(gate => gate.Qubits.Length > 0 && qubits.Union(gate.Qubits).Count() <= mostWires)
        )
        {
            qubits.UnionWith(gate.Qubits);
            shown.Add(gate);
        }
        Wires = [.. qubits.Select(qubit => NameOf(qubit, circuits))];
        Hidden = all.Count - shown.Count;

        var (order, free) = (qubits.ToList(), new int[qubits.Count]);
        foreach (var gate in shown)
        {
            // A gate takes the first column that is free on every wire that its line crosses.
            int[] rows = [.. gate.Qubits.Select(qubit => order.IndexOf(qubit))];
            var crossed = free.AsSpan(rows.Min()..(rows.Max() + 1));
            var column = crossed.ToArray().Max();
            crossed.Fill(column + 1);
            Gates.Add(new PlacedGate(gate, column, rows));
        }
        Columns = free.DefaultIfEmpty().Max();
    }

    /// <summary>What each row is called.</summary>
    public IReadOnlyList<string> Wires { get; }

    public List<PlacedGate> Gates { get; } = [];

    public int Columns { get; }

    /// <summary>How many gates did not fit.</summary>
    public int Hidden { get; }

    private static string NameOf(int qubit, CoinCircuits circuits) =>
        qubit < circuits.Problem.Qubits ? $"item {qubit}"
        : qubit < circuits.RegisterSize ? "padding"
        : $"work {qubit - circuits.RegisterSize}";
}

/// <summary>A gate in its column, with the row of each of its qubits.</summary>
internal sealed record PlacedGate(Gate Gate, int Column, int[] Rows)
{
    /// <summary>How many of its qubits, from the first, are controls.</summary>
    public int Controls => Gate.Name is "cx" or "cy" or "cz" or "ccx" ? Rows.Length - 1 : 0;

    /// <summary>What it does to its other qubits, such as "X" or "T†".</summary>
    public string Label =>
        Gate.Name[Controls..].Replace("__adj", "†") is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : "";
}
