using System.Globalization;
using System.Text.RegularExpressions;
using ApproxCounting.Core;
using CsvHelper;
using CsvHelper.Configuration;

namespace ApproxCounting.Quantum;

/// <summary>A text or CSV file of marked items: rows of words at the top, then rows with numbers. What could be read two ways is refused.</summary>
internal sealed partial class ItemTable
{
    private const int MostCells = 2_000_000;

    private static readonly string[] Delimiters = [";", "\t", ","];

    private readonly string name;
    private readonly string delimiter;
    private readonly List<(int Line, string[] Cells)> rows = [];
    private readonly string[] header = [];

    public ItemTable(string text, string name)
    {
        this.name = name;
        text = CommentLine().Replace(text, "");
        if (text.Trim() is ['[', .., ']'])
            text = text.Replace('[', ' ').Replace(']', ' ');   // A JSON or NumPy array.
        delimiter = DelimiterOf(text);
        var options = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = bad => throw Error(bad.Context.Parser!.RawRow, "a quotation mark is not closed, or stands inside a cell"),
        };
        using var parser = new CsvParser(new StringReader(text), options);
        for (var cellCount = 0; parser.Read();)
        {
            if ((cellCount += parser.Count) > MostCells)
                throw Error(parser.RawRow, $"the file is past the limit of {MostCells:N0} cells");
            var cells = Array.ConvertAll(parser.Record!, cell => cell.Trim());
            if (cells.All(cell => cell == ""))
                continue;
            if (rows.Count > 0 || cells.Any(IsNumeric))
                rows.Add((parser.RawRow, cells));
            else if (header.Length == 1 && cells is [var only] && EndsInNumber().IsMatch(only))
                throw Error(parser.RawRow, $"{TextInput.Quote(only)} may be a second heading or an item: remove the row, or leave only its number");
            else
                (header, Warnings) = (cells, [$"{name}: the rows down to line {parser.RawRow}, {TextInput.Quote(string.Join(delimiter, cells))}, are taken for a heading"]);
        }

        // pandas leaves its index column unnamed, and may name the others with numbers.
        if (header is [] && rows is [(_, ["", _, ..] names), (_, [not "", _, ..]), ..])
            (header, rows) = (names, rows[1..]);
        if (rows.Count == 0 && (header is [] || text.Any(char.IsDigit)))
            throw new InputException($"{name}: no item numbers were found in cells of their own; if nothing is marked, give --marked \"\"");
        if (rows.Count == 0)
            Warnings = [$"{name}: the file has a heading, and lists no items"];
    }

    public IReadOnlyList<string> Warnings { get; } = [];

    public IEnumerable<ItemRange> Ranges(long items, string? column)
    {
        var chosen = column is null ? OnlyColumnOfNumbers() : Find(column);
        if (items > 2 && rows.SelectMany(row => chosen is { } index ? row.Cells.Skip(index).Take(1) : row.Cells).ToList() is var all && all.Count == items && all.TrueForAll(cell => cell is "0" or "1"))
            throw Error(rows[0].Line, "this looks like a 0 or 1 for every item: list the numbers of the marked items instead");
        foreach (var (line, cells) in rows)
        {
            for (var index = 0; index < cells.Length; index++)
            {
                if (chosen is { } only && index != only)
                    continue;
                if (chosen is null && delimiter == "," && index > 0 && ThousandsGroup().IsMatch(cells[index]) && cells[index - 1].Length is >= 1 and <= 3 && cells[index - 1][0] != '0')
                    throw Error(line, $"'{cells[index - 1]},{cells[index]}' may be one number or two: write numbers without separators or leading zeros");
                foreach (var range in ItemRange.ParseList(Plain(cells[index], line, isAlone: cells.Length == 1), items, $"{name}:{line}"))
                    yield return range;
            }
        }
    }

    // Of the separators that occur beside numbers, the one that frees numbers in the most rows. A comma loses a tie, as it may be a decimal mark.
    private static string DelimiterOf(string text)
    {
        var lines = Quoted().Replace(text, found => IsNumeric(found.Value[1..^1]) ? "0" : "").Split('\n').Where(line => line.Any(char.IsAsciiDigit)).ToList();
        int RowsWithNumbers(string separator) => lines.Count(line => line.Split(separator).Any(cell => IsNumeric(cell.Trim())));
        return Delimiters.Where(separator => separator == "," || lines.Exists(line => line.Contains(separator, StringComparison.Ordinal) && line.Split(separator).Any(IsNumeric)))
            .MaxBy(RowsWithNumbers)!;
    }

    // Anything that starts like a number and has no word in it, a date, or the mark of a missing number: a mangled first item is no heading.
    private static bool IsNumeric(string cell) => NumberLike().IsMatch(cell);

    // Null if every cell is to be read.
    private int? OnlyColumnOfNumbers()
    {
        var numeric = rows.SelectMany(row => Enumerable.Range(0, row.Cells.Length).Where(index => IsNumeric(row.Cells[index]))).Distinct().ToList();
        if (numeric is [var only])
        {
            // Words beside the column are labels, unless they say which rows count, or there is no number in their row.
            if (rows.Find(row => row.Cells.Any(Denial().IsMatch)) is (var denied, not null))
                throw Error(denied, "this row seems to say that its item is not marked: keep only the marked rows, or give --column to count them all");
            var (line, stray) = rows.Find(row => row.Cells.ElementAtOrDefault(only) is null or "" || (Total().IsMatch(row.Cells[0]) && only > 0));
            return stray is null ? only : throw Error(line, $"{TextInput.Quote(string.Join(delimiter, stray))} is not a row with an item: remove it, or give --column");
        }
        bool CountsRowsFrom(int first) => rows.Count > 2 && rows.Index().All(each => each.Item.Cells is [var number, not "", ..] && number == $"{each.Index + first}");
        if (numeric.Count > 1 && (CountsRowsFrom(0) || CountsRowsFrom(1) || (header.Length > numeric.Max() && header.Skip(1).Any(cell => cell != ""))))
            throw Error(rows[0].Line, $"several columns hold numbers ({string.Join(", ", numeric.Order().Take(9).Select(NameOf))}): say which lists the items with --column");
        return null;
    }

    private string NameOf(int column) => header.ElementAtOrDefault(column) is { Length: > 0 } title ? TextInput.Quote(title) : $"number {column + 1}";

    private int Find(string column)
    {
        var named = Enumerable.Range(0, header.Length).Where(index => header[index].Equals(column, StringComparison.OrdinalIgnoreCase)).ToList();
        return named is [var only] ? only
            : named is [] && int.TryParse(column, CultureInfo.InvariantCulture, out var number) && number >= 1 && rows.Exists(row => row.Cells.Length >= number) ? number - 1
            : throw new InputException($"{name}: not exactly one column is called {TextInput.Quote(column)}: give its name in the header row, or its number from 1");
    }

    // A comma or blank inside a cell may be a decimal or thousands mark, unless the cell is a whole line.
    private string Plain(string cell, int line, bool isAlone) =>
        (isAlone && (delimiter != "," || cell.Contains(' ', StringComparison.Ordinal))) || !MarkedNumber().IsMatch(cell) ? cell
        : cell.Split(',') is [var whole, "0" or "00"] ? whole
        : throw Error(line, $"{TextInput.Quote(cell)} may be a decimal, a number with separators or a list: write whole numbers, one to a cell");

    private InputException Error(int line, string cause) => new($"{name}:{line}: {cause}");

    [GeneratedRegex(@"^[ \t]*(#(?!N/A|[A-Z/0]+[!?])|//).*$", RegexOptions.Multiline)]
    private static partial Regex CommentLine();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"^[^\p{L}\d]*\d(?!.*\p{L}{3})|^(\d+-)?\p{L}{3}(?(1)|-\d+)$|^(#N/A|#[A-Z/0]+[!?]|[-+]?(?i:nan|inf|infinity|∞)|(?i:n/a|null))$")]
    private static partial Regex NumberLike();

    [GeneratedRegex(@"^[0-9]+(,[0-9]+|([, ][0-9]{3})+)$")]
    private static partial Regex MarkedNumber();

    [GeneratedRegex("^(false|no)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Denial();

    [GeneratedRegex(@"^\S+ [0-9]+$")]
    private static partial Regex EndsInNumber();

    [GeneratedRegex("^0[0-9]{2}$")]
    private static partial Regex ThousandsGroup();

    [GeneratedRegex(@"^(grand )?(total|sum|count)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Total();
}
