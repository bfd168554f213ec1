using System.Globalization;
using System.Text.RegularExpressions;
using ApproxCounting.Core;
using CsvHelper;
using CsvHelper.Configuration;

namespace ApproxCounting.Quantum;

/// <summary>A text or CSV file cut into cells: a heading of rows without numbers, then the rest.</summary>
internal sealed partial class NumberTable
{
    private const int MostCells = 2_000_000;

    private static readonly string[] Delimiters = [";", "\t", ","];

    public NumberTable(string text, string name)
    {
        if (text.Count(letter => letter is ',' or ';' or '\t' or '\n') > MostCells)
            throw new InputException($"{name}: the file is past the limit of {MostCells:N0} cells");
        text = CommentLine().Replace(text, "");
        if (text.Trim() is ['[', .., ']'])
            text = text.Replace('[', ' ').Replace(']', ' '); // A JSON or NumPy array.
        (Name, Delimiter) = (name, DelimiterOf(text));

        foreach (var (line, cells) in Cut(text))
        {
            if (Rows.Count > 0 || (cells.Any(IsNumeric) && !IsHeaderOfPandas(cells)))
            {
                Rows.Add((line, cells));
            }
            else if (Header.Length == 1 && cells is [var only] && EndsInNumber().IsMatch(only))
            {
                throw Error(line, $"{TextInput.Quote(only)} may be a second heading or an item: remove the row, or leave only its number");
            }
            else
            {
                (Header, Warnings) = (
                    cells,
                    [$"{name}: the rows down to line {line}, {TextInput.Quote(string.Join(Delimiter, cells))}, are taken for a heading"]
                );
            }
        }
        if (Rows.Count == 0 && (Header is [] || text.Any(char.IsDigit)))
            throw new InputException($"{name}: no item numbers were found in cells of their own; if nothing is marked, give --marked \"\"");
        if (Rows.Count == 0)
            Warnings = [$"{name}: the file has a heading, and lists no items"];
    }

    public string Name { get; }

    public string Delimiter { get; }

    /// <summary>The last row of the heading.</summary>
    public string[] Header { get; } = [];

    /// <summary>The rows under the heading, without the empty ones.</summary>
    public List<(int Line, string[] Cells)> Rows { get; } = [];

    public IReadOnlyList<string> Warnings { get; } = [];

    /// <summary>Anything that starts like a number and has no word in it, a date, or the mark of a missing number: a mangled first item is no heading.</summary>
    public static bool IsNumeric(string cell) => NumberLike().IsMatch(cell);

    public InputException Error(int line, string cause) => new($"{Name}:{line}: {cause}");

    // pandas leaves its index column unnamed, and by default numbers the others from 0.
    private static bool IsHeaderOfPandas(string[] cells) =>
        cells is ["", _, ..] && cells.Skip(1).Index().All(cell => cell.Item == $"{cell.Index}");

    // Of the separators that occur beside numbers, the one that frees numbers in the most rows. A comma loses a tie, as it may be a decimal mark.
    private static string DelimiterOf(string text)
    {
        var lines = Quoted()
            .Replace(text, found => IsNumeric(found.Value[1..^1]) ? "0" : "")
            .Split('\n')
            .Where(line => line.Any(char.IsAsciiDigit))
            .ToList();
        int RowsWithNumbers(string separator) => lines.Count(line => line.Split(separator).Any(cell => IsNumeric(cell.Trim())));
        return Delimiters
            .Where(separator =>
                separator == ","
                || lines.Exists(line => line.Contains(separator, StringComparison.Ordinal) && line.Split(separator).Any(IsNumeric))
            )
            .MaxBy(RowsWithNumbers)!;
    }

    private IEnumerable<(int Line, string[] Cells)> Cut(string text)
    {
        var options = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = Delimiter,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = bad => throw Error(bad.Context.Parser!.RawRow, "a quotation mark is not closed, or stands inside a cell"),
        };
        using var parser = new CsvParser(new StringReader(text), options);
        while (parser.Read())
        {
            if (Array.ConvertAll(parser.Record!, cell => cell.Trim()) is var cells && cells.Any(cell => cell != ""))
                yield return (parser.RawRow, cells);
        }
    }

    [GeneratedRegex(@"^[ \t]*(#(?!N/A|[A-Z/0]+[!?])|//).*$", RegexOptions.Multiline)]
    private static partial Regex CommentLine();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    [GeneratedRegex(
        @"^[^\p{L}\d]*\d(?!.*\p{L}{3})|^(\d+-)?\p{L}{3}(?(1)|-\d+)$|^(#N/A|#[A-Z/0]+[!?]|[-+]?(?i:nan|inf|infinity|∞)|(?i:n/a|null))$"
    )]
    private static partial Regex NumberLike();

    [GeneratedRegex(@"^\S+ [0-9]+$")]
    private static partial Regex EndsInNumber();
}
