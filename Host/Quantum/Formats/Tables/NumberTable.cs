using System.Globalization;
using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

/// <summary>A text or CSV file cut into cells: a heading of rows without numbers, then the rest.</summary>
internal sealed partial class NumberTable
{
    private const int MostCells = 2_000_000;

    private static readonly string[] Delimiters = [";", "\t", ","];

    /// <param name="text">The file's text.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="items">How many items there are, since a larger number in a heading cannot be one.</param>
    /// <param name="column">The column that is asked for, if any. A row that names it is the header, whatever numbers it has.</param>
    public NumberTable(string text, string name, long items, string? column)
    {
        if (text.Count(letter => letter is ',' or ';' or '\t' or '\n') > MostCells)
            throw new InputException($"{name}: the file is past the limit of {MostCells:N0} cells");
        text = CommentLine().Replace(text, "");
        if (text.Trim() is ['[', .., ']'])
            text = text.Replace('[', ' ').Replace(']', ' '); // A JSON or NumPy array.
        (Name, Delimiter) = (name, DelimiterOf(text));

        List<(int Line, string[] Cells)> heading = [];
        var isNamed = false;
        foreach (var row in CsvCells.Cut(text, Delimiter, name, firstLine: 1).Where(row => row.Cells.Any(cell => cell != "")))
        {
            var names = Rows.Count == 0 && !isNamed && Names(row.Cells, column, isFirst: heading.Count == 0);
            var isData = Rows.Count > 0 || isNamed || (!names && row.Cells.Any(IsNumeric) && !IsHeaderOfPandas(row.Cells));
            (isData ? Rows : heading).Add(row);
            isNamed |= names;
        }
        Header = heading is [.., var (_, last)] ? last : [];
        if (heading is not [] && !isNamed && !IsHeaderOfPandas(Header))
            Warnings = CheckHeading(heading, items);
        if (Rows.Count == 0 && (Header is [] || text.Any(char.IsDigit)))
            throw new InputException($"{name}: no item numbers were found in cells of their own; if nothing is marked, give ‹an empty list›");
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

    /// <summary>
    /// Anything that starts like a number and has no word in it, a date, or the mark of a missing number: a mangled first item is no
    /// heading.
    /// </summary>
    public static bool IsNumeric(string cell) => NumberLike().IsMatch(cell);

    public InputException Error(int line, string cause) => new($"{Name}:{line}: {cause}");

    // A first row of data with a bad cell has no number either, and so looks like the last row of the heading.
    private List<string> CheckHeading(List<(int Line, string[] Cells)> heading, long items)
    {
        var (line, last) = heading[^1];
        if (last.Where((cell, index) => MayBeItem(cell, index, items)).FirstOrDefault() is { } cell)
        {
            throw Error(
                line,
                $"{TextInput.Quote(cell)} may be a heading or an item: remove the row, leave only its number, or give ‹column›"
            );
        }

        var followsHeader =
            last.Length > 1
            && heading is [.., var (above, titles), _]
            && above == line - 1
            && titles.Count(title => title != "") == last.Length;
        var row = TextInput.Quote(string.Join(Delimiter, last));
        return !followsHeader ? []
            : last.Where((each, index) => each == "" && IsOfNumbers(index)).Any()
                ? throw Error(line, $"{row} is not a row with an item: remove it, or give ‹column›")
            : [$"{Name}:{line}: {row} has no item, and is taken for a second row of the heading"];
    }

    // A column is asked for by its name, or by its number; in that case a first row with a word there is its header.
    private static bool Names(string[] cells, string? column, bool isFirst) =>
        int.TryParse(column, CultureInfo.InvariantCulture, out var place) && place >= 1 && place <= cells.Length
            ? isFirst
                && cells.Any(IsNumeric)
                && cells[place - 1] is not "" and var cell
                && !IsNumeric(cell)
                && !StandsForNumber().IsMatch(cell)
            : cells.Contains(column, StringComparer.OrdinalIgnoreCase) && !cells.All(IsNumeric);

    private bool IsOfNumbers(int column) => Rows.Exists(row => row.Cells.Length > column && IsNumeric(row.Cells[column]));

    // In the place of an item, a cell with a number among its words, or a word for a number or for a missing one.
    private bool MayBeItem(string cell, int index, long items) =>
        IsOfNumbers(index)
        && StandsForNumber()
            .Matches(cell)
            .Any(found => !long.TryParse(found.Value, CultureInfo.InvariantCulture, out var number) || number < items);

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

    [GeneratedRegex(@"^[ \t]*(#(?!N/A|[A-Z/0]+[!?])|//).*$", RegexOptions.Multiline)]
    private static partial Regex CommentLine();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    [GeneratedRegex(
        @"^[^\p{L}\d]*\d(?!.*\p{L}{3})|^(\d+-)?\p{L}{3}(?(1)|-\d+)$|^(#N/A|#[A-Z/0]+[!?]|[-+]?(?i:nan|inf|infinity|∞)|(?i:n/a|null))$"
    )]
    private static partial Regex NumberLike();

    [GeneratedRegex(
        @"(?<![\w.:/(-])[0-9]+(?![\w:/)-]|\.[0-9])|^(zero|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w+teen|twenty|unknown|missing|none|na|tbd|todo|\?+)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex StandsForNumber();
}
