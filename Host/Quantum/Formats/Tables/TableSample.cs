namespace ApproxCounting.Quantum.Formats;

/// <summary>The first rows of a table that hold figures. They show how wide the table is, and what its columns hold.</summary>
internal sealed class TableSample
{
    public const int MostRows = 200;

    /// <param name="all">The rows.</param>
    /// <param name="separator">What they were cut at.</param>
    /// <param name="areAllData">Whether the user has said so, so that none is a comment.</param>
    public TableSample(List<TableRow> all, Separator separator, bool areAllData)
    {
        Separator = separator;
        Rows = [.. all.Where(row => areAllData || (!row.HasCommentSign && row.HasFigure)).Take(MostRows)];

        // Most labels may start with '#', as in "#101,3". A few such rows alone may be comments.
        var signed = all.Where(row => row[0] is ['#', _, ..] && !row[0].Contains(' ') && row.Cells.Skip(1).Any(CellText.IsFigure))
            .Take(MostRows)
            .ToList();
        if (!areAllData && signed.Count > Rows.Count(row => signed.Count > 0 && row.Cells.Length == signed[^1].Cells.Length))
            Rows = [.. Rows.Concat(signed).OrderBy(row => row.Line).Take(MostRows)];
        Width = Commonest(Rows.Select(row => row.Cells.Length));
        FilledWidth = Commonest(Rows.Select(row => row.FilledWidth));
    }

    public List<TableRow> Rows { get; }

    public Separator Separator { get; }

    /// <summary>The commonest number of cells in a row.</summary>
    public int Width { get; }

    /// <summary>The same, without the empty cells at a row's end.</summary>
    public int FilledWidth { get; }

    /// <summary>Whether most of a column's entries below a line are of some kind. Missing ones do not count.</summary>
    public bool MostlyHolds(int column, Predicate<string> isOfKind, int belowLine = 0)
    {
        var entries = Rows.Where(row => row.Line > belowLine && !CellText.IsMissing(row[column])).Select(row => row[column]).ToList();
        return 2 * entries.FindAll(isOfKind).Count > entries.Count;
    }

    /// <summary>The columns that mostly hold numbers below a line, with units or without.</summary>
    public List<int> NumberColumns(int belowLine = 0) =>
        [.. Enumerable.Range(0, Width).Where(column => MostlyHolds(column, CellText.IsAmount, belowLine))];

    /// <summary>R and pandas print no title above the rows' names. Between commas, a cell too many is likelier a decimal comma.</summary>
    public bool LacksFirstTitle(TableRow row)
    {
        if (row.Cells.Length != Width - 1 || Separator == Separator.Comma)
            return false;
        var below = Rows.FindAll(each => each.Line > row.Line);
        var areNamed = row.Cells.Length > 1 && below.TrueForAll(each => CellText.IsWord(each[0]) || CellText.IsDate(each[0]));
        var areWhole = below.TrueForAll(each => each.Cells.Length == Width && each.FilledWidth == Width);
        return areWhole && (areNamed || TableRow.AreNumbered(below));
    }

    /// <summary>A row of titles, with each of them above its column.</summary>
    public TableRow Aligned(TableRow titles) => LacksFirstTitle(titles) ? titles with { Cells = ["", .. titles.Cells] } : titles;

    private static int Commonest(IEnumerable<int> widths) =>
        widths.CountBy(width => width).OrderByDescending(each => (each.Value, each.Key)).FirstOrDefault().Key;
}
