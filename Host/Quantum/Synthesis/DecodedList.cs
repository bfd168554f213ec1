namespace ApproxCounting.Quantum.Synthesis;

/// <summary>A long list as Decoders.qs takes it: about √N or ∛N work qubits buy an oracle of little more than one gate for each item.</summary>
/// <param name="Widths">The bits of each group, lowest first.</param>
/// <param name="Rows">The lines that some items share, and each one's line in the lowest group.</param>
internal sealed record DecodedList(int[] Widths, List<(int[] Shared, int[] Lowest)> Rows) : IOraclePlan
{
    // A shorter list compiles at once as a tree, on far fewer qubits.
    private const int FewestCubes = 1000;
    private const int MostItemsPerCube = 16;
    private const int WidestGroup = 13;

    private int Lines => Widths.Sum(width => 1 << width);

    /// <summary>The two-qubit gates of one query, besides those of its controls.</summary>
    public double Gates =>
        2 * (Prices.Flip(2) + 1) * (Lines - Widths.Length)
        + Rows.Sum(row => row.Lowest.Length + (row.Shared.Length > 1 ? 2 * Prices.Flip(2) : 0));

    /// <summary>The cheaper of two groups and three, if the list is long, is not mostly ranges, and has the room.</summary>
    public static DecodedList? Of(IReadOnlyList<ItemRange> ranges, int cubes, int qubits, QubitBudget budget)
    {
        if (cubes < FewestCubes || ranges.Sum(range => range.Last - range.First + 1.0) > (double)MostItemsPerCube * cubes)
            return null;
        var items = ranges
            .SelectMany(range => Enumerable.Range(0, (int)(range.Last - range.First + 1)).Select(step => range.First + step))
            .ToList();
        return Enumerable
            .Range(2, 2)
            .Where(groups => groups * WidestGroup >= qubits)
            .Select(groups => Cut(items, [.. Enumerable.Range(0, groups).Select(group => (qubits + groups - 1 - group) / groups)]))
            .Where(list => budget.Excess(_ => list.Lines + 1) <= 0)
            .MinBy(list => list.Gates);
    }

    private static DecodedList Cut(List<long> items, int[] widths)
    {
        int LineOf(long item, int group) =>
            widths.Take(group).Sum(width => 1 << width) + (int)(item >> widths.Take(group).Sum() & ((1 << widths[group]) - 1));
        (int[], int[]) RowOf(IGrouping<long, long> row) =>
            (
                [.. Enumerable.Range(1, widths.Length - 1).Select(group => LineOf(row.First(), group))],
                [.. row.Select(item => LineOf(item, 0))]
            );
        return new DecodedList(widths, [.. items.GroupBy(item => item >> widths[0]).Select(RowOf)]);
    }
}
