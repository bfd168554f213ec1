using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Formats;

/// <summary>
/// The one reader of tables, for lists, values and tallies alike. <see cref="TableText"/> or <see cref="Workbook"/> cuts a file into rows,
/// <see cref="TableLayout"/> finds the heading and the body, and <see cref="SummaryRows"/> takes out totals.
/// </summary>
internal sealed class Table
{
    private readonly TableRequest request;
    private readonly List<TableRow> heading;

    private Table(List<TableRow> all, Separator separator, TableRequest request)
    {
        this.request = request;
        Separator = separator;
        var layout = new TableLayout(all, request, separator);
        heading = layout.Heading;
        Rows = layout.Body;
        Warnings = layout.Warnings;
        Width = heading is [var first, ..] ? first.Cells.Length : layout.Sample.Width;
        foreach (var row in heading.Concat(Rows).Where(row => row.HasBadQuote))
            throw Error(row.Line, "a quotation mark is not closed, or stands inside a quoted cell");

        // Files that were joined repeat their heading.
        Rows.RemoveAll(row => heading.Exists(titles => titles.Cells.SequenceEqual(row.Cells, StringComparer.OrdinalIgnoreCase)));
        Warnings.AddRange(SummaryRows.Remove(Rows, layout.Sample, request));
        if (Rows.Count > request.MostRows)
            throw request.TooManyRows();
        if (!request.MayBeList)
            RequireEvenRows(layout.Sample);
    }

    public string Name => request.Name;

    public Separator Separator { get; }

    /// <summary>The line on which the heading starts, if there is one.</summary>
    public int? HeadingLine => heading is [var first, ..] ? first.Line : null;

    /// <summary>The number of columns.</summary>
    public int Width { get; }

    /// <summary>The rows of data.</summary>
    public List<TableRow> Rows { get; }

    public List<string> Warnings { get; }

    /// <summary>Reads a text file or a workbook; "-" is standard input.</summary>
    public static Table Read(string path, string? sheet, TableRequest request)
    {
        var bytes = TextInput.ReadBytes(path);
        if (Workbook.IsOne(bytes))
            return new Table(Workbook.Rows(bytes, sheet, request), Separator.Tab, request);
        return sheet is null
            ? Parse(TextInput.Decode(bytes, request.Name), request)
            : throw new InputException($"{request.Name}: ‹Sheet› is for an .xlsx workbook, and this is none");
    }

    public static Table Parse(string text, TableRequest request)
    {
        var (rows, separator) = TableText.Cut(text, request);
        return new Table(rows, separator, request);
    }

    /// <summary>A column's title: its cells in the heading, from the top down.</summary>
    public string TitleOf(int column) => string.Join(' ', PartsOfTitle(column));

    /// <summary>What a column may be called: by its title, or by its cell in any row of the heading.</summary>
    public IEnumerable<string> NamesOf(int column) => PartsOfTitle(column).Prepend(TitleOf(column)).Distinct();

    public List<int> ColumnsCalled(params string[] names) =>
        [.. Enumerable.Range(0, Width).Where(column => NamesOf(column).Intersect(names, StringComparer.OrdinalIgnoreCase).Any())];

    /// <summary>Leaves out the rows in which one of these columns has no value, and says how many.</summary>
    public void SkipMissing(IReadOnlyCollection<int> columns, int emptyLines = 0, bool mayLeaveNone = false)
    {
        var count = emptyLines + Rows.RemoveAll(row => columns.Any(column => CellText.IsMissing(row[column])));
        if (count > 0 && Rows.Count == 0 && !mayLeaveNone)
            throw new InputException($"{Name}: a value is missing in every row");
        if (count > 0)
            Warnings.Add(Invariant($"{Name}: {count:N0} {(count == 1 ? "row is" : "rows are")} left out, since a value is missing"));
    }

    /// <summary>The refusal of a missing value.</summary>
    public InputException Missing(int line, string cause) => Error(line, $"{cause}: to leave out such rows, give ‹SkipsMissing›");

    public InputException Error(int line, string cause) => request.Error(line, cause);

    // An empty cell above a title continues a merged cell.
    private IEnumerable<string> PartsOfTitle(int column)
    {
        string PartIn(TableRow row) =>
            row.Line == heading[^1].Line || heading[^1][column] == ""
                ? row[column]
                : row.Cells.Take(column + 1).LastOrDefault(cell => cell != "", "");
        return heading.Select(PartIn).Where(part => part != "").Distinct();
    }

    // A row may lack the labels or notes at its end. Between blanks an empty cell leaves no trace, so there every row must be whole.
    private void RequireEvenRows(TableSample sample)
    {
        var least =
            Separator.IsBlanks ? Width
            : request.AllowsShortRows ? 0
            : sample.NumberColumns().LastOrDefault() + 1;
        bool HasRemark(TableRow row) => Separator.IsBlanks && row.Cells.Length > Width && row.Cells.Skip(Width).All(CellText.IsWord);
        foreach (var row in Rows.Where(HasRemark).Take(1))
            Warnings.Add($"{Name}:{row.Line}: {TextInput.Quote(row[Width])} stands past the last column, and is taken for a remark");
        foreach (var row in Rows.Where(row => (row.FilledWidth > Width && !HasRemark(row)) || row.Cells.Length < Math.Min(least, Width)))
        {
            var others = heading.Count > 0 ? "the heading" : "the others";
            throw Error(row.Line, $"this row has {row.Cells.Length} cells and {others} {Width}, so its columns cannot be told");
        }
    }
}
