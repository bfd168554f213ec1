using System.Globalization;
using ApproxCounting.Core;
using CsvHelper;
using CsvHelper.Configuration;

namespace ApproxCounting.Quantum;

/// <summary>A table cut into cells, whose heading is the first row that names the columns "shots" and "good".</summary>
internal sealed class TallySheet
{
    public const int MostRows = 100_000;

    private static readonly string[] Delimiters = [",", ";", "\t", "|", " "];

    private readonly string name;
    private readonly string[] header;
    private readonly int headerLine;

    public TallySheet(string text, string name)
    {
        this.name = name;
        var lines = text.Split('\n');
        static bool IsHeading(string line, string delimiter) =>
            !line.TrimStart().StartsWith('#')
            && Array.ConvertAll(line.Split(delimiter), Title) is var titles
            && titles.Contains("shots")
            && titles.Contains("good");
        (headerLine, var delimiter) = Delimiters
            .Select(each => (Line: 1 + Array.FindIndex(lines, line => IsHeading(line, each)), Delimiter: each))
            .FirstOrDefault(found => found.Line > 0);
        if (headerLine == 0)
            throw new InputException($"{name}: no row names the columns: the heading needs k or r, shots and good");

        var body = lines
            .Skip(headerLine - 1)
            .Select(line =>
                line.TrimStart().StartsWith('#') ? ""
                : delimiter == " " ? OneBlankApart(line)
                : line
            );
        var rows = Cut(string.Join('\n', body), delimiter).Take(MostRows + 2).ToList();
        if (rows.Count > MostRows + 1)
            throw new InputException($"{name}: the table is past the limit of {MostRows:N0} rows: add up the rows of each depth");
        header = Array.ConvertAll(rows[0].Cells, Title);

        // Files that were joined repeat their heading.
        Rows = rows.FindAll(row => !row.Cells.Select(Title).SequenceEqual(header));
        foreach (var (line, cells) in Rows)
        {
            if (cells.Skip(header.Length).Any(cell => cell != "") || (delimiter == " " && cells.Length != header.Length))
                throw Error(line, $"this row has {cells.Length} cells and the heading {header.Length}, so its columns cannot be told");
        }
    }

    /// <summary>The rows under the heading, without the empty ones.</summary>
    public List<(int Line, string[] Cells)> Rows { get; }

    public InputException Error(int line, string cause) => new($"{name}:{line}: {cause}");

    public InputException HeadingError(string cause) => Error(headerLine, cause);

    public int? Column(string title) =>
        Array.IndexOf(header, title) is not (>= 0 and var index) ? null
        : Array.LastIndexOf(header, title) == index ? index
        : throw HeadingError($"two columns are called '{title}'");

    private static string Title(string cell) => cell.Trim().Trim('"').Trim().ToLowerInvariant().Replace(' ', '_');

    private static string OneBlankApart(string line) => string.Join(' ', line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));

    private IEnumerable<(int Line, string[] Cells)> Cut(string text, string delimiter)
    {
        var options = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            TrimOptions = delimiter == " " ? TrimOptions.None : TrimOptions.Trim,
            BadDataFound = bad =>
                throw Error(headerLine - 1 + bad.Context.Parser!.RawRow, "a quotation mark is not closed, or stands inside a cell"),
        };
        using var parser = new CsvParser(new StringReader(text), options);
        while (parser.Read())
        {
            if (Array.ConvertAll(parser.Record!, cell => cell.Trim()) is var cells && cells.Any(cell => cell != ""))
                yield return (headerLine - 1 + parser.RawRow, cells);
        }
    }
}
