using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

/// <summary>The lines that a user says are a table's data, such as "4-6", "2-5,8-11" or "7-". They are numbered from 1.</summary>
internal sealed partial class LineRanges
{
    private const int ToTheEnd = int.MaxValue;

    private readonly List<(int First, int Last)> ranges;

    /// <exception cref="InputException">The text is malformed.</exception>
    public LineRanges(string text) => ranges = [.. text.Split(',', StringSplitOptions.TrimEntries).Select(RangeOf).Order()];

    public int First => ranges[0].First;

    public bool Contains(int line) => ranges.Exists(range => range.First <= line && line <= range.Last);

    /// <summary>The rows on these lines. Empty rows outside them are no gaps in the data.</summary>
    public List<TableRow> Among(List<TableRow> rows)
    {
        TableRow WithOwnGap(TableRow row) =>
            row with { EmptyRowsAbove = Enumerable.Range(row.Line - row.EmptyRowsAbove, row.EmptyRowsAbove).Count(Contains) };
        return rows.FindAll(row => Contains(row.Line)).ConvertAll(WithOwnGap);
    }

    /// <summary>The text above these lines; and the whole text with all other lines emptied, so that each keeps its number.</summary>
    public (string Above, string Data) Split(string text)
    {
        var (above, data, line) = (new StringBuilder(), new StringBuilder(), 0);
        foreach (var place in text.AsSpan().Split('\n'))
        {
            if (++line < First)
                above.Append(text.AsSpan(place)).Append('\n');
            data.Append(Contains(line) ? text.AsSpan(place) : "").Append('\n');
        }
        return (above.ToString(), data.ToString());
    }

    /// <summary>Refuses a range that holds none of the rows, since it must have been mistyped.</summary>
    public void RequireRows(List<TableRow> rows, string name)
    {
        foreach (var (first, last) in ranges.Where(range => !rows.Exists(row => range.First <= row.Line && row.Line <= range.Last)))
            throw new InputException($"{name}: {Setting.Rows}: no row on the lines from {first} to {(last == ToTheEnd ? "the end" : last)}");
    }

    private static (int First, int Last) RangeOf(string text)
    {
        var parts = Range().Match(text);
        if (!parts.Success)
            throw new InputException($"{Setting.Rows}: {TextInput.Quote(text)} is not FIRST-LAST, such as 4-6. The first line is line 1");

        var first = int.Parse(parts.Groups["first"].Value, CultureInfo.InvariantCulture);
        var last =
            parts.Groups["last"].Success ? int.Parse(parts.Groups["last"].Value, CultureInfo.InvariantCulture)
            : parts.Groups["dash"].Success ? ToTheEnd
            : first;
        return first <= last ? (first, last) : throw new InputException($"{Setting.Rows}: the range {TextInput.Quote(text)} runs backwards");
    }

    [GeneratedRegex(@"^(?<first>[1-9][0-9]{0,8}) *(?:(?<dash>[-–:]|\.\.) *(?<last>[0-9]{1,9})?)?$")]
    private static partial Regex Range();
}
