using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Formats;

/// <summary>
/// The one reader of tables, for lists, values and tallies alike. <see cref="TableText"/> or <see cref="Workbook"/> cuts a file into rows,
/// <see cref="TableLayout"/> finds the heading and the body, and <see cref="SummaryRows"/> takes out totals.
/// </summary>
internal sealed partial class Table
{
    private readonly TableRequest request;
    private readonly List<TableRow> heading;

    // What to add to the refusal of a row, which may be no data at all.
    private readonly string rowAdvice;

    private Table(List<TableRow> all, Separator separator, TableRequest request)
    {
        this.request = request;
        Separator = separator;
        request.Rows?.RequireRows(all, Name);
        var layout = new TableLayout(all, request, separator);
        heading = layout.Heading;
        Rows = layout.Body;
        Warnings = layout.Warnings;
        Width = heading is [var first, ..] ? first.Cells.Length : layout.Sample.Width;
        rowAdvice = RowAdvice(layout.Sample);
        foreach (var row in heading.Concat(Rows).Where(row => row.HasBadQuote))
            throw RowError(row.Line, "a quotation mark is not closed, or stands inside a quoted cell");

        if (request.Rows is null)
        {
            // Files that were joined repeat their heading.
            Rows.RemoveAll(row => heading.Exists(titles => titles.Cells.SequenceEqual(row.Cells, StringComparer.OrdinalIgnoreCase)));
            SummaryRows.Remove(Rows, layout.Sample, request, Warnings);
        }
        if (Rows.Count > request.MostRows)
            throw request.TooManyRows();
        if (!request.MayBeList)
            RequireEvenRows(layout.Sample);
        WarnOfHiddenRows();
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

    /// <summary>What was read, as labelled lines to show beside a result.</summary>
    public List<(string Label, string Text)> Notes { get; } = [];

    public bool HasStatedRows => request.Rows is not null;

    /// <summary>Reads a text file or a workbook.</summary>
    public static Table Read(ArraySegment<byte> bytes, string? sheet, TableRequest request)
    {
        if (Workbook.IsOne(bytes))
        {
            var chosen = Workbook.Read(bytes, sheet, request);
            return new Table(chosen.Rows, Separator.Tab, request) { Notes = { ("sheet", chosen.Name) } };
        }
        return sheet is null
            ? Parse(TextInput.Decode(bytes, request.Name), request)
            : throw new InputException($"{request.Name}: {Setting.Sheet} is for an .xlsx workbook, and this is none");
    }

    public static Table Parse(string text, TableRequest request)
    {
        ForeignFormats.RefuseJson(text, request.Name, $"Save it as CSV, with {request.Shape}");
        var (rows, separator) = TableText.Cut(text, request);
        return new Table(rows, separator, request);
    }

    /// <summary>The refusal of a row that may be no data at all.</summary>
    public InputException RowError(int line, string cause) => Error(line, $"{cause}. {rowAdvice}");

    public InputException Error(int line, string cause) => request.Error(line, cause);

    private string RowAdvice(TableSample sample)
    {
        if (request.Rows is not null)
            return $"If this row is no data, leave it out of {Setting.Rows}, which takes several ranges, as in 2-5,8-11";
        if (new TitleRows(sample, request).SecondHeadingIn(Rows) is not { } line)
            return $"If this row is no data, say which lines are with {Setting.Rows}";

        // The rows of a second table are read with the first one's if they fit, as those of joined files are.
        var advice = $"A second table seems to start on line {line}: say which lines are data with {Setting.Rows}";
        Warnings.Add($"{Name}: all rows are read as one table. {advice}");
        return advice;
    }

    private void WarnOfHiddenRows()
    {
        if (Rows.FindAll(row => row.IsHidden) is not [var first, ..] hidden)
            return;
        var which = hidden.Count == 1 ? "this row is" : Invariant($"{hidden.Count:N0} rows, from this one on, are");
        Warnings.Add($"{Name}:{first.Line}: {which} hidden or filtered out, and read all the same: to choose the rows, give {Setting.Rows}");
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
            throw RowError(row.Line, $"this row has {row.Cells.Length} cells and {others} {Width}, so its columns cannot be told");
        }
    }
}
