using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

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
        (headerLine, var delimiter) = FindHeading(lines);
        if (headerLine == 0)
        {
            // NumPy writes its heading as a comment.
            (headerLine, delimiter) = FindHeading([.. lines.Select(line => line.TrimStart().TrimStart('#'))]);
            if (headerLine > 0)
                lines[headerLine - 1] = lines[headerLine - 1].TrimStart().TrimStart('#');
        }
        if (headerLine == 0)
            throw new InputException($"{name}: no row names the columns: the heading needs k or r, shots and good");

        var body = lines
            .Skip(headerLine - 1)
            .Select(line =>
                CsvCells.IsComment(line) ? ""
                : delimiter == " " ? WithTabs(line)
                : line
            );
        var rows = CsvCells
            .Cut(string.Join('\n', body), delimiter == " " ? "\t" : delimiter, name, headerLine)
            .Where(row => row.Cells.Any(cell => cell != ""))
            .Take(MostRows + 2)
            .ToList();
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

    // Line 0 if there is none.
    private static (int Line, string Delimiter) FindHeading(string[] lines)
    {
        static bool IsHeading(string line, string delimiter) =>
            !CsvCells.IsComment(line)
            && Array.ConvertAll(line.Split(delimiter), Title) is var titles
            && titles.Contains("shots")
            && titles.Contains("good");
        return Delimiters
            .Select(each => (Line: 1 + Array.FindIndex(lines, line => IsHeading(line, each)), Delimiter: each))
            .FirstOrDefault(found => found.Line > 0);
    }

    private static string Title(string cell) => cell.Trim().Trim('"').Trim().ToLowerInvariant().Replace(' ', '_');

    private static string WithTabs(string line) => string.Join('\t', line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));
}
