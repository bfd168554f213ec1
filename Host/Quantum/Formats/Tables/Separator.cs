using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace ApproxCounting.Quantum.Formats;

/// <summary>What stands between the cells of a text's rows.</summary>
/// <param name="Sign">The separating text.</param>
internal sealed partial record Separator(string Sign)
{
    public static Separator Tab { get; } = new("\t");

    public static Separator Semicolon { get; } = new(";");

    public static Separator Comma { get; } = new(",");

    public static Separator Bar { get; } = new("|");

    /// <summary>For a table of one column, whose commas and blanks are all within its numbers.</summary>
    public static Separator None { get; } = new("\u001F");

    /// <summary>Two blanks or more, between aligned columns whose labels may hold single blanks.</summary>
    public static Separator WideGaps { get; } = new("  ");

    public static Separator Blanks { get; } = new(" ");

    public bool IsBlanks => Sign[0] == ' ';

    /// <summary>The rows that are not empty, as they are asked for.</summary>
    public IEnumerable<TableRow> Cut(string text)
    {
        var emptyRows = 0;
        foreach (var row in IsBlanks ? CutAtBlanks(text) : CutAtSign(text))
        {
            if (row.FilledWidth == 0)
            {
                emptyRows++;
            }
            else if (!Array.TrueForAll(row.Cells, cell => cell == "" || Rule().IsMatch(cell)))
            {
                yield return row with { EmptyRowsAbove = emptyRows };
                emptyRows = 0;
            }
        }
    }

    private IEnumerable<TableRow> CutAtSign(string text)
    {
        var hasBadQuote = false;
        var options = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = Sign,
            TrimOptions = TrimOptions.Trim,
            IgnoreBlankLines = false,

            // A quotation mark inside a cell, as in 5" disk, is just a letter.
            BadDataFound = bad => hasBadQuote |= bad.Field.AsSpan().TrimStart() is ['"', ..],
        };
        using var parser = new CsvParser(new StringReader(text), options);
        for (; parser.Read(); hasBadQuote = false)
        {
            var cells = new string[parser.Count];
            for (var column = 0; column < cells.Length; column++)
                cells[column] = parser[column].Trim();
            yield return new TableRow(parser.RawRow, cells, HasBadQuote: hasBadQuote);
        }
    }

    private IEnumerable<TableRow> CutAtBlanks(string text)
    {
        using var reader = new StringReader(text);
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            var cells = new List<string>();
            foreach (var cell in (this == WideGaps ? Phrase() : Word()).EnumerateMatches(line))
                cells.Add(line.AsSpan(cell.Index, cell.Length).Trim('"').ToString());

            // The sign of a comment is no cell of its own, and a heading in one may have commas that the rows lack.
            if (cells is ["#", var first, ..])
                cells = [.. cells.Skip(2).Prepend($"# {first}").Select(cell => cell.TrimEnd(','))];
            yield return new TableRow(number, [.. cells]);
        }
    }

    [GeneratedRegex("\"[^\"]*\"|[^ \t]+")]
    private static partial Regex Word();

    [GeneratedRegex("\"[^\"]*\"|[^ \t]+(?: [^ \t]+)*")]
    private static partial Regex Phrase();

    // A line that is drawn under a heading or above a total, or Markdown's fence.
    [GeneratedRegex(@"^[+|:]?[-=_─]{3}[-=_─+|: ]*$|^```\w*$")]
    private static partial Regex Rule();
}
