using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>Counting a given set of marked items, which are numbered from 0.</summary>
public static class MarkedItems
{
    /// <summary>The compiler holds a whole circuit in its 4 GiB, and a lone item costs it some forty gates.</summary>
    internal const int MostRanges = 50_000;

    private static string InlineName => Setting.Marked;

    /// <summary>Reads a list such as "3,5,10-20".</summary>
    /// <param name="items">How many items there are in all.</param>
    /// <param name="list">The marked ones.</param>
    /// <exception cref="InputException">The list is malformed or past a limit.</exception>
    public static Problem Parse(long items, string list) =>
        Of(items, ItemList.Parse(list, items, cause => new InputException($"{InlineName}: {cause}")), InlineName, []);

    /// <summary>Reads a text or CSV file, which may have title and header rows. <see cref="TableFile"/> has more settings.</summary>
    /// <param name="items">How many items there are in all.</param>
    /// <param name="path">The file, or "-" for standard input.</param>
    /// <param name="column">The name or number, from 1, of the column to read, if there are several.</param>
    /// <exception cref="InputException">The file is malformed, ambiguous or past a limit.</exception>
    public static Problem Read(long items, string path, string? column = null) => new TableFile(path).ReadItems(items, column);

    internal static Problem Of(
        long items,
        IEnumerable<ItemRange> listed,
        string name,
        IReadOnlyList<string> warnings,
        IReadOnlyList<(string Label, string Text)>? notes = null
    )
    {
        var qubits = items <= 1 ? 0 : (int)long.Log2(items - 1) + 1;
        var quantity = Quantity.Count(items, 1L << qubits);
        var ranges = new List<ItemRange>();
        foreach (var range in listed.OrderBy(range => range.First))
        {
            if (ranges.Count > 0 && range.First <= ranges[^1].Last + 1)
                ranges[^1] = ranges[^1] with { Last = Math.Max(ranges[^1].Last, range.Last) };
            else
                ranges.Add(range);
        }
        if (ranges.Count > MostRanges)
            throw new InputException($"{name}: {ranges.Count:N0} separate items and ranges are past the limit of {MostRanges:N0}");

        return new Problem(name, quantity, qubits, new RangeOracle(ranges))
        {
            Title = name == InlineName ? "a list of marked items" : Path.GetFileName(name),
            Warnings = warnings,
            Notes = notes ?? [],
        };
    }
}
