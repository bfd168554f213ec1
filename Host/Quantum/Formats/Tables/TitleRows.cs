namespace ApproxCounting.Quantum.Formats;

/// <summary>Tells rows of titles from rows of data by what the data's columns hold, wherever in the file they stand.</summary>
internal sealed class TitleRows(TableSample sample, TableRequest request)
{
    // For each column of figures, which cells are of its own kind.
    private readonly Lazy<List<(int Column, Predicate<string> IsEntry)>> columns = new(() => ColumnsOfFigures(sample));

    /// <summary>
    /// The heading of some stated rows: the nearest titles above them. Those of an earlier table are never taken, whatever their names.
    /// </summary>
    /// <param name="above">All the rows above the data.</param>
    /// <param name="warnings">Gets a warning if the heading may be that of other rows.</param>
    public List<TableRow> HeadingIn(List<TableRow> above, List<string> warnings)
    {
        var rows = above.ConvertAll(row => row.WithoutCommentSign);
        var last = rows.FindLastIndex(AreTitles);
        if (last < 0)
            return [];

        // Further titles may stand above these, up to an empty row. Only a wanted name is sought beyond that.
        var blockStart = rows.FindLastIndex(last, HoldsData) + 1;
        var block = rows[blockStart..(last + 1)];
        var named = block.FindLastIndex(row => AreTitles(row) && request.WantedIn(row.Cells).Any());
        var gap = block.FindLastIndex(named < 0 ? block.Count - 1 : named, row => row.EmptyRowsAbove > 0);
        var heading = block[Math.Max(0, gap)..].FindAll(AreTitles);

        var skipped = rows[(last + 1)..].SkipWhile(row => !HoldsData(row)).Skip(1);
        foreach (var row in skipped.Where(row => row.EmptyRowsAbove > 0 || !HoldsData(row)).Take(1))
            warnings.Add($"{request.Name}:{rows[last].Line}: this is taken for the heading, but its table breaks off at line {row.Line}");
        return heading.ConvertAll(sample.Aligned);
    }

    /// <summary>The line of a second heading among the rows of a table, set apart by an empty row or a title, if there is one.</summary>
    public int? SecondHeadingIn(List<TableRow> body)
    {
        for (var index = body.FindIndex(row => row.HasFigure) + 1; index > 0 && index < body.Count - 1; index++)
        {
            var row = body[index];
            var isSetApart = row.EmptyRowsAbove > 0 || (body[index - 1].FilledWidth == 1 && !body[index - 1].HasFigure);
            if (isSetApart && (AreTitles(row) || (row.FilledWidth > 1 && !row.HasFigure && !HoldsData(row))) && body[index + 1].HasFigure)
                return row.Line;
        }
        return null;
    }

    private static List<(int, Predicate<string>)> ColumnsOfFigures(TableSample sample)
    {
        Predicate<string> KindOf(int column)
        {
            if (sample.MostlyHolds(column, CellText.IsDate))
                return CellText.IsDate;
            if (!sample.MostlyHolds(column, CellText.IsNumber))
                return CellText.IsFigure;

            // Years are the only numbers that often serve as titles.
            var areYearsEntries = sample.Width == 1 || sample.Rows.Exists(row => CellText.IsYear(row[column]));
            return cell => CellText.IsNumber(cell) && (areYearsEntries || !CellText.IsYear(cell));
        }
        var columns = Enumerable.Range(0, sample.Width).Where(column => sample.MostlyHolds(column, CellText.IsFigure));
        return [.. columns.Select(column => (column, KindOf(column)))];
    }

    private bool HoldsData(TableRow row)
    {
        var hasWantedName = request.WantedIn(row.Cells).Any(column => CellText.IsWord(row[column]));
        return !hasWantedName && columns.Value.Exists(each => each.IsEntry(row[each.Column]) || request.MarksMissing(row[each.Column]));
    }

    // Between blanks an empty cell leaves no trace, so there the number of cells must be just right.
    private bool AreTitles(TableRow row)
    {
        var fits = row.Cells.Length == sample.Width || (row.Cells.Length > sample.Width && !sample.Separator.IsBlanks);
        var isLoneText = row.FilledWidth == 1 && sample.FilledWidth > 1;
        var hasTitle = columns.Value.Count == 0 || columns.Value.Exists(each => row[each.Column] != "");
        return (fits || sample.LacksFirstTitle(row)) && !isLoneText && hasTitle && !row.HasBadQuote && !HoldsData(row);
    }
}
