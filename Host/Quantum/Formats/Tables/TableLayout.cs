using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

/// <summary>
/// A table's heading and its body, without the titles above them, the comments among them and the notes below them. If the user has said
/// which rows are data, only the heading is sought.
/// </summary>
internal sealed partial class TableLayout
{
    private readonly TableRequest request;

    public TableLayout(List<TableRow> all, TableRequest request, Separator separator)
    {
        this.request = request;
        Body = request.Rows?.Among(all) ?? all;
        Sample = new TableSample(Body, separator, areAllData: request.Rows is not null);
        if (request.Rows is { } stated)
        {
            Heading = new TitleRows(Sample, request).HeadingIn(all.FindAll(row => row.Line < stated.First), Warnings);
            return;
        }

        Heading = new HeadingFinder(all, Sample, request, Warnings).Find();
        var headingEnd = Heading is [.., var last] ? last.Line : 0;
        Body = all.FindAll(row => row.Line > headingEnd);
        DropComments();
        DropNotesBelow();
    }

    public TableSample Sample { get; }

    /// <summary>The rows of the heading. There may be none.</summary>
    public List<TableRow> Heading { get; }

    public List<TableRow> Body { get; }

    public List<string> Warnings { get; } = [];

    private void Warn(TableRow row, string warning) => Warnings.Add(request.About(row, warning));

    // A row that starts with '#' is data if that is its label's sign, as in "#101,3". Before a value it is a comment's, as in "#3,Ann".
    private void DropComments()
    {
        if (!Body.Exists(row => row.HasCommentSign))
            return;
        var later = Enumerable
            .Range(1, Math.Max(0, Sample.Width - 1))
            .Where(column => Sample.MostlyHolds(column, CellText.IsFigure))
            .ToList();
        var startsWithValues = Heading is [var titles, ..]
            ? request.WantedIn(titles.Cells).Contains(0) && !titles[0].Equals("#", StringComparison.Ordinal)
            : request.MayBeList && Sample.MostlyHolds(0, cell => cell[0] != '#' && CellText.IsFigure(cell));
        bool IsData(TableRow row)
        {
            if (row[0][0] != '#' || later.Count == 0 || startsWithValues)
                return false;
            var isWhole = row.Cells.Length == Sample.Width;
            var hasFigure = row.Cells.Skip(1).Any(CellText.IsFigure);
            var hasShortLabel = Heading.Count > 0 && !row[0].Contains(' ') && !Sample.Separator.IsBlanks;
            var mayBeLabel = Heading.Count > 0 || !row[0].Contains(' ');
            return hasShortLabel
                ? isWhole || hasFigure
                : isWhole && hasFigure && mayBeLabel && !later.Exists(column => CellText.IsWord(row[column]));
        }

        var signed = Body.FindAll(row => row.HasCommentSign).ToLookup(IsData);
        foreach (var row in signed[true].Where(row => row[0] is [_, ' ', ..]).Take(1))
            Warn(row, $"has the shape of the other rows, and is read as data: if it is a comment, give {Setting.Rows}");
        foreach (var row in signed[false].Where(row => CellText.IsNumber(row.WithoutCommentSign[0])).Take(1))
            Warn(row, "is taken for a comment, since its '#' stands before a value");
        Body.RemoveAll(row => row.HasCommentSign && !IsData(row));
    }

    // Notes follow the last row of data. They start after an empty row, or with a sentence or a source.
    private void DropNotesBelow()
    {
        var numeric = Sample.NumberColumns();
        bool HasValue(TableRow row) =>
            request.MayBeList || numeric.Count == 0
                ? row.HasFigure
                : CellText.IsDate(row[0]) || numeric.Exists(column => CellText.IsFigure(row[column]));
        bool IsData(TableRow row) => !Remark().IsMatch(row[0]) && (HasValue(row) || Array.Exists(row.Cells, CellText.IsMissingMark));
        bool IsSentence(TableRow row) =>
            (row.FilledWidth == 1 || row.Cells.Length != Sample.Width)
            && row.Cells.Sum(cell => cell == "" ? 0 : cell.Split(' ').Length) > 3;

        var lastData = Body.FindLastIndex(IsData);
        var start = Body.FindIndex(lastData + 1, row => row.EmptyRowsAbove > 0 || Remark().IsMatch(row[0]) || IsSentence(row));
        if (lastData < 0 || start < 0)
            return;
        Warn(Body[start], $"is taken for a note below the table{(start + 1 < Body.Count ? ", as is what follows it" : "")}");
        Body.RemoveRange(start, Body.Count - start);
    }

    [GeneratedRegex(
        @"^(?:(?:data )?sources?|notes?|footnotes?|quelle|fuente|remarks?|legend)(?:\s?:|\(s\))|^(?:©|\*+ ?\p{L}|\(?\d\) \p{L}|\[\d\] )",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Remark();
}
