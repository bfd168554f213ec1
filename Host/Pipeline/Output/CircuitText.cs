namespace ApproxCounting.Pipeline;

/// <summary>A circuit drawn with the characters of a terminal. A long one goes on in further rows of wires.</summary>
internal static class CircuitText
{
    private const int MostWires = 24;
    private const int MostGates = 300;
    private const int LineWidth = 90;

    public static IEnumerable<string> Lines(Circuit circuit, CoinCircuits circuits)
    {
        var layout = new CircuitLayout(circuit.Gates, circuits, MostWires, MostGates);
        var columns = layout
            .Gates.GroupBy(gate => gate.Column)
            .OrderBy(column => column.Key)
            .Select(gates => Draw(gates, layout.Wires.Count));
        var (row, isFirst) = (new List<string[]>(), true);
        foreach (var column in columns.Append(null))
        {
            if (row.Count > 0 && (column is null || row.Sum(each => each[0].Length + 1) + column[0].Length > LineWidth))
            {
                if (!isFirst)
                    yield return "";
                foreach (var (wire, name) in layout.Wires.Index())
                    yield return $"  {name,-8}─{string.Join('─', row.Select(each => each[wire]))}─{(column is null ? "" : "»")}";
                (row, isFirst) = ([], false);
            }
            if (column is not null)
                row.Add(column);
        }
        if (layout.Hidden > 0)
            yield return $"  … and {layout.Hidden:N0} more gates. 'approxcount export' prints them all.";
    }

    // One cell for each wire, all of the same width.
    private static string[] Draw(IEnumerable<PlacedGate> gates, int wires)
    {
        var cells = Enumerable.Repeat("─", wires).ToArray();
        foreach (var gate in gates)
        {
            cells.AsSpan(gate.Rows.Min()..gate.Rows.Max()).Fill("┼");
            var angle = gate.Gate.Name[0] == 'r' && !gate.Gate.IsMeasurement ? $"({Numbers.Short(gate.Gate.Argument)})" : "";
            foreach (var (index, row) in gate.Rows.Index())
            {
                cells[row] =
                    index < gate.Controls ? "●"
                    : gate is { Controls: > 0, Label: "X" } ? "⊕"
                    : gate.Label + angle;
            }
        }
        var width = cells.Max(cell => cell.Length);
        return Array.ConvertAll(cells, cell => cell.PadLeft((width + cell.Length) / 2, '─').PadRight(width, '─'));
    }
}
