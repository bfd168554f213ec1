using System.Text.RegularExpressions;

namespace ApproxCounting.Quantum.Formats;

/// <summary>Finds a table's heading below its titles. A row that is left out although it might be data gets a warning.</summary>
internal sealed partial class HeadingFinder(List<TableRow> all, TableSample sample, TableRequest request, List<string> warnings)
{
    private const int MostTitleRows = 200;

    /// <summary>The rows of the heading. There may be none.</summary>
    public List<TableRow> Find()
    {
        var seen = 0;
        var top = all.TakeWhile(row => (seen += row.HasCommentSign ? 0 : 1) <= MostTitleRows).ToList();
        var named = RowWithWantedNames(top);
        if ((named ?? RowThatLooksLikeHeading(top)) is not { } first)
            return [];

        List<TableRow> heading = [sample.Aligned(first)];
        foreach (var row in top.Where(row => row.Line > first.Line && (!row.HasCommentSign || sample.Rows.Contains(row))))
        {
            if (sample.Rows.Count == 0 || !ContinuesHeading(row, heading, isNamed: named is not null))
                break;
            heading.Add(row);
            Warn(row, "is taken for a further row of the heading");
        }
        return heading;
    }

    private void Warn(TableRow row, string warning) => warnings.Add(request.About(row, warning));

    private bool SpansTable(TableRow row) =>
        row.Cells.Length == sample.Width ? row.FilledWidth >= sample.FilledWidth : sample.LacksFirstTitle(row);

    // The first row with the most wanted names, of which one stands above figures. A comment or a title may merely mention a name.
    private TableRow? RowWithWantedNames(List<TableRow> top)
    {
        (int Names, bool SpansTable, bool IsNoComment) Merit(TableRow candidate)
        {
            var row = candidate.WithoutCommentSign;
            var wanted = request.WantedIn(row.Cells).ToList();
            if (wanted.Count == 0 || Array.TrueForAll(row.Cells, CellText.IsNumber))
                return default;
            var shift = sample.LacksFirstTitle(row) ? 1 : 0;
            var isAboveFigures = sample.Rows.Exists(below =>
                below.Line > row.Line
                && wanted.Exists(column => CellText.IsFigure(below[column + shift]) || CellText.IsMissing(below[column + shift]))
            );
            var isMention = !SpansTable(row) && candidate.HasCommentSign;
            return (isAboveFigures && !isMention) || sample.Rows.Count == 0
                ? (wanted.Count, SpansTable(row), !candidate.HasCommentSign)
                : default;
        }
        if (top.Count == 0 || top.MaxBy(Merit) is var best && Merit(best).Names == 0)
            return null;
        WarnOfFiguresAbove(best);
        return best.WithoutCommentSign;
    }

    private TableRow? RowThatLooksLikeHeading(List<TableRow> top)
    {
        var plain = top.FindAll(row => !row.HasCommentSign);
        if (sample.Rows.Count == 0)
            return plain.Count == 0 ? null : plain.MaxBy(row => row.FilledWidth);

        // A title may hold figures too, but is not of the table's width.
        var firstData = sample.Rows.Where(row => row.FilledWidth >= sample.FilledWidth).MaxBy(row => row.Cells.Length == sample.Width);
        var words = plain.FindAll(row => row.Line < firstData.Line && !row.HasFigure && Array.Exists(row.Cells, CellText.IsWord));
        if (words.FindAll(SpansTable) is [var first, ..] spanning)
        {
            // A title may also happen to have as many cells as the table, and is then set apart by an empty row.
            var heading = spanning[
                Math.Max(0, spanning.FindLastIndex(row => row.EmptyRowsAbove > 0 && !row.Cells.Any(CellText.IsMissingMark)))
            ];
            if (heading.Line != first.Line && sample.Width > 1)
                Warn(heading, "is taken for the heading, and what is above it for a title");
            WarnOfFiguresAbove(heading);
            return heading;
        }
        if (HeadingAfterGap(plain, firstData) is { } later)
            return later;
        if (!firstData.HasCommentSign && IsHeadingDespiteFigures(firstData))
        {
            Warn(firstData, "is taken for the heading, though it holds a number");
            return firstData;
        }
        words.RemoveAll(row => row.Line > sample.Rows[0].Line);
        return CommentThatIsHeading(top) ?? (words.Count == 0 ? null : words[^1]);
    }

    private void WarnOfFiguresAbove(TableRow heading)
    {
        foreach (var row in sample.Rows.Where(row => row.Line < heading.Line && row.Cells.Any(CellText.IsNumber)).Take(1))
            Warn(row, $"stands above the heading on line {heading.Line}, and is left out");
    }

    // Such as "id,2024", or the ",0,1" of pandas. In a list, whatever starts like a number may be a mangled item, and so is no title.
    private bool IsHeadingDespiteFigures(TableRow row)
    {
        bool Below(int column, Predicate<string> isOfKind) => sample.MostlyHolds(column, isOfKind, row.Line);
        bool IsTitle(string cell, int column) =>
            CellText.IsWord(cell)
                ? Below(column, CellText.IsFigure) || (column == 0 && UsualTitle().IsMatch(cell))
                : !request.MayBeList
                    && !CellText.IsMissing(cell)
                    && !CellText.IsNumber(cell)
                    && cell.Any(char.IsDigit)
                    && Below(column, CellText.IsNumber);

        var isOfPandas = row.Cells is ["", _, ..] && row.Cells.Skip(1).Index().All(cell => cell.Item == $"{cell.Index}");
        return isOfPandas || row.Cells.Where(IsTitle).Any() || (!CellText.IsFigure(row[0]) && HasYearsForTitles(row));
    }

    private bool HasYearsForTitles(TableRow row) =>
        !request.MayBeList
        && sample.Rows[^1].Line > row.Line
        && row.Cells.Index()
            .Where(cell => CellText.IsFigure(cell.Item))
            .All(cell => CellText.IsYear(cell.Item) && !sample.MostlyHolds(cell.Index, CellText.IsYear, row.Line));

    // A few rows such as "Year,2024" may stand above a table, with an empty row between.
    private TableRow? HeadingAfterGap(List<TableRow> plain, TableRow firstData)
    {
        var place = plain.FindIndex(row => row.Line > firstData.Line && row.EmptyRowsAbove > 0);
        if (place is < 0 or > 30 || sample.Width == 1)
            return null;
        var row = plain[place];
        if (!SpansTable(row) || !Array.TrueForAll(row.Cells, CellText.IsWord) || sample.Rows[^1].Line < row.Line)
            return null;
        Warn(row, "is taken for the heading, and what is above it for a title");
        return row;
    }

    // NumPy writes its heading as a comment. Above a list, "# marked items" is only a remark.
    private TableRow? CommentThatIsHeading(List<TableRow> top)
    {
        if (sample.Width == 1 || top.FindAll(row => row.Line < sample.Rows[0].Line && row.HasCommentSign) is not [.., var comment])
            return null;
        var row = comment.WithoutCommentSign;
        var isRemark = request.MayBeList && (sample.Separator.IsBlanks || Array.Exists(row.Cells, cell => cell.Contains(' ')));
        return row.Cells.Length == sample.Width && !row.HasFigure && !isRemark ? row : null;
    }

    // Further rows of a heading give units, or the lower levels of pandas. A first row of data with a bad or empty cell must not pass for one.
    private bool ContinuesHeading(TableRow row, List<TableRow> heading, bool isNamed)
    {
        if (Array.Exists(row.Cells, cell => CellText.IsFigure(cell) && !Unit().IsMatch(cell)))
            return row[0] == "" && sample.MostlyHolds(0, CellText.IsWord, row.Line) && HasYearsForTitles(row);
        var entries = sample.NumberColumns(row.Line).ConvertAll(column => row[column]);
        if (entries.Exists(cell => request.MarksMissing(cell) || CellText.IsMeantAsNumber(cell)))
            return false;
        if (entries.Count == 0)
            return Array.Exists(row.Cells, CellText.IsWord);

        // A dash says that a column has no unit. Beside a label it would be a value.
        if (sample.Width > 1 && Array.TrueForAll(row.Cells, cell => cell is "" or "-"))
            return true;

        var isUnlikeLabels = CellText.IsWord(row[0]) && sample.MostlyHolds(0, CellText.IsDate, row.Line);
        var titles = entries.FindAll(cell => cell.Any(char.IsLetter) || Unit().IsMatch(cell));
        if (titles.Count == 0)
            return entries.TrueForAll(cell => cell == "") && (heading.Count > 1 || isUnlikeLabels);

        var followsTitle = !isNamed && (sample.Width == 1 || heading[0].Cells.Sum(cell => cell.Split(' ').Length) > 2 * sample.Width);
        var hasNoLabel = sample.Width > 1 && (row[0] == "" || UsualTitle().IsMatch(row[0]) || isUnlikeLabels);
        return titles.Count > 1 || titles.Exists(Unit().IsMatch) || followsTitle || hasNoLabel || request.MayBeList;
    }

    [GeneratedRegex("^(?:name|label|id|key|category|country|region|state|branch|group|units?|ticker)$", RegexOptions.IgnoreCase)]
    private static partial Regex UsualTitle();

    [GeneratedRegex(@"^(?:\(.*[\p{L}%].*\)|\(\p{Sc}\)|\[.*[\p{L}%].*\]|in .*|\d{4} ?= ?100|%|\p{Sc}|USD|EUR|GBP|CHF|JPY)$")]
    private static partial Regex Unit();
}
