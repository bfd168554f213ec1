using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

/// <summary>
/// Finds the rows that only sum up others. One that is labelled so, and whose number agrees, is left out with a warning. A doubtful one is
/// refused. A row with an ordinary label is data, whatever its number.
/// </summary>
internal sealed partial class SummaryRows
{
    // How far above or below a subtotal its group is sought. Totals of all rows are found at any length.
    private const int LongestGroup = 2000;

    // A digit after "total" refers to a footnote.
    private const string Sums = "(?:grand |sub-? ?)?totals?[1-9]?|totale|sum|summe|gesamt|insgesamt|suma|somme|合计|合計|итого";
    private const string Means = "averages?|avg|mean|mittelwert|durchschnitt|moyenne|promedio";
    private const string Statistics = @"^(?:count|median|minimum|maximum|variance|st(?:d|dev|andard)\.?(?: ?dev\w*\.?)?):?$";

    private readonly List<TableRow> rows;
    private readonly TableRequest request;
    private readonly List<int> numberColumns;
    private readonly Dictionary<int, Label> labels = [];
    private readonly Dictionary<(int Column, char Mark), (double[] Sums, int[] Counts)> runningTotals = [];

    private SummaryRows(List<TableRow> rows, TableSample sample, TableRequest request)
    {
        this.rows = rows;
        this.request = request;
        numberColumns = sample.NumberColumns();
        for (var column = 0; column < sample.Width; column++)
            FindLabels(column);
    }

    private enum Label
    {
        /// <summary>It holds a word such as "total", as the film Total Recall does.</summary>
        Possible,

        /// <summary>It can hardly be anything else.</summary>
        Certain,

        /// <summary>Another statistic, such as "Median".</summary>
        Statistic,
    }

    /// <summary>Takes them out of the rows, and says so.</summary>
    public static void Remove(List<TableRow> rows, TableSample sample, TableRequest request, List<string> warnings)
    {
        var summaries = new SummaryRows(rows, sample, request);
        var found = summaries.labels.Keys.Order().ToLookup(summaries.IsSummary);
        summaries.RefuseUnlabelled(found[true]);

        if (found[true].ToList() is [var first, .. var others])
        {
            var more = others.Count == 0 ? "" : $", as {(others.Count == 1 ? "is 1 more row" : $"are {others.Count} more rows")} like it";
            warnings.Add(request.About(rows[first], $"sums up other rows, and is left out{more}. To keep it, give {Setting.Rows}"));
        }
        foreach (var index in found[false].Take(1))
            warnings.Add(request.About(rows[index], $"is read as data, since it does not add up: if it is a total, give {Setting.Rows}"));
        var lines = found[true].Select(index => rows[index].Line).ToHashSet();
        rows.RemoveAll(row => lines.Contains(row.Line));
    }

    private InputException Doubtful(TableRow row, string cause) =>
        new(request.About(row, $"{cause}: say which of the lines {rows[0].Line}-{rows[^1].Line} are data with {Setting.Rows}"));

    private void FindLabels(int column)
    {
        var found = Enumerable.Range(0, rows.Count).Where(index => Keyword().IsMatch(rows[index][column])).ToList();

        // A word that most rows have, or the "Average" between "Good" and "Poor", is a category like any other.
        if (found.Count == 0 || (3 * found.Count > 2 * rows.Count))
            return;
        var isRating = rows.Exists(row => Rating().IsMatch(row[column]));
        var others = rows.SelectMany(row => row.Cells[..Math.Min(row.Cells.Length, column + 1)])
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var index in found)
        {
            var cell = rows[index][column];
            var isFirstLabel =
                index == 0
                || Enumerable.Range(0, column).All(left => rows[index][left] is var own && (own == "" || own == rows[index - 1][left]));
            if (Statistic().IsMatch(cell))
            {
                if (isFirstLabel && index >= Math.Max(2, rows.Count - 10))
                    labels.TryAdd(index, Label.Statistic);
            }
            else if (Sum().IsMatch(cell) || (isFirstLabel && !isRating))
            {
                var isCertain = CertainLabel().IsMatch(cell) || others.Contains(Keyword().Replace(cell, "").Trim());
                if (isCertain || (cell.Length <= 40 && !labels.ContainsKey(index)))
                    labels[index] = isCertain ? Label.Certain : Label.Possible;
            }
        }
    }

    private bool IsSummary(int index)
    {
        var row = rows[index];
        var filled = numberColumns.FindAll(column => SheetNumber.Of(row[column]).IsNumber);
        if (labels[index] == Label.Possible)
            return filled.Count > 0 && filled.TrueForAll(column => Agrees(index, column, SinceLastLabel(index)));
        if (labels[index] == Label.Certain && (filled.Count == 0 || filled.Exists(column => Agrees(index, column, Groups(index)))))
            return true;
        throw Doubtful(row, "seems to sum up other rows, but its number is not their total or average");
    }

    // A row without a label among rows that have one, whose numbers are all totals.
    private void RefuseUnlabelled(IEnumerable<int> summaries)
    {
        var (start, ends) = (0, summaries.ToHashSet());
        for (var index = 0; index < rows.Count; index++)
        {
            var row = rows[index];
            if (row[0] != "" && !ends.Contains(index))
                continue;
            var filled = numberColumns.FindAll(column => row[column] != "");
            var isBare = index - start >= 2 && filled.Count > 0 && !ends.Contains(index) && !Array.Exists(row.Cells, CellText.IsWord);
            if (isBare && filled.TrueForAll(column => Agrees(index, column, [(start, index), (0, index)], index == rows.Count - 1)))
                throw Doubtful(row, "has no label, and may sum up the rows above");
            start = index + 1;
        }
    }

    private IEnumerable<(int Start, int End)> SinceLastLabel(int index)
    {
        var start = index;
        while (start > 0 && !labels.ContainsKey(start - 1))
            start--;
        return new[] { (Start: start, End: index), (Start: 0, End: index) }.Where(group => group.End - group.Start >= 2);
    }

    // The runs of rows that a summary may stand for: all of them, or some directly above it or below it.
    private IEnumerable<(int Start, int End)> Groups(int index) =>
        SinceLastLabel(index)
            .Concat([(0, rows.Count), (index + 1, rows.Count)])
            .Concat(Enumerable.Range(1, Math.Min(index, LongestGroup)).Select(length => (index - length, index)))
            .Concat(Enumerable.Range(1, Math.Min(rows.Count - index - 1, LongestGroup)).Select(length => (index + 1, index + 1 + length)));

    // Each number may have been rounded to the digits that the summary shows.
    private bool Agrees(int index, int column, IEnumerable<(int Start, int End)> groups, bool mayBeMean = true)
    {
        var cell = rows[index][column];
        var number = SheetNumber.Of(cell);
        var isMean = mayBeMean && !Array.Exists(rows[index].Cells, Sum().IsMatch);
        bool AgreesWith(char mark)
        {
            if ((mark == '.' ? number.WithPoint : number.WithComma) is not { } value)
                return false;
            var decimals = cell.Contains(mark) ? cell.Split(mark)[^1].TakeWhile(char.IsAsciiDigit).Count() : 0;
            var rounding = 0.5 * Math.Pow(10, -decimals - (number.IsPercentage ? 2 : 0)) + 1e-12 * Math.Abs(value);
            var (sums, counts) = RunningTotals(column, mark);
            return groups.Any(group =>
            {
                var (sum, count) = (sums[group.End] - sums[group.Start], counts[group.End] - counts[group.Start]);
                var slack = rounding + Math.Min(count * rounding, 0.002 * Math.Abs(value));
                return count > 0 && (Math.Abs(sum - value) <= slack || (isMean && count > 1 && Math.Abs(sum / count - value) <= rounding));
            });
        }
        return AgreesWith('.') || AgreesWith(',');
    }

    private (double[] Sums, int[] Counts) RunningTotals(int column, char mark)
    {
        if (runningTotals.TryGetValue((column, mark), out var known))
            return known;
        var (sums, counts) = (new double[rows.Count + 1], new int[rows.Count + 1]);
        for (var index = 0; index < rows.Count; index++)
        {
            var number = SheetNumber.Of(rows[index][column]);
            var value =
                labels.GetValueOrDefault(index) != Label.Possible ? null
                : mark == '.' ? number.WithPoint
                : number.WithComma;
            sums[index + 1] = sums[index] + (value ?? 0);
            counts[index + 1] = counts[index] + (value is null ? 0 : 1);
        }
        return runningTotals[(column, mark)] = (sums, counts);
    }

    [GeneratedRegex($@"\b(?:{Sums}|{Means})\b|{Statistics}", RegexOptions.IgnoreCase)]
    private static partial Regex Keyword();

    [GeneratedRegex($@"\b(?:{Sums})\b", RegexOptions.IgnoreCase)]
    private static partial Regex Sum();

    [GeneratedRegex(
        $@"^\W*(?:overall |weighted )?(?:{Sums}|{Means})(?:\W*$|\s*[:,(\d]|\s+(?:for|of|all|in)\b)|\b(?:sub-? ?)?total\W*$|\b(?:sub-? ?|grand )total\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex CertainLabel();

    [GeneratedRegex(Statistics, RegexOptions.IgnoreCase)]
    private static partial Regex Statistic();

    [GeneratedRegex("^(?:(?:very )?(?:good|poor|bad|high|low)|excellent|fair|(?:above|below) average)$", RegexOptions.IgnoreCase)]
    private static partial Regex Rating();
}
