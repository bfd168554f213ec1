using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using ApproxCounting.Core;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace ApproxCounting.Quantum.Formats;

/// <summary>A sheet of a workbook, with its rows that are not empty.</summary>
internal sealed record Sheet(string Name, bool IsVisible, List<TableRow> Rows)
{
    public bool HasFigures => Rows.Exists(row => row.HasFigure);

    /// <summary>Whether it has figures that are no errors.</summary>
    public bool HasData => Rows.Exists(row => row.Cells.Any(cell => CellText.IsFigure(cell) && !CellText.IsSpreadsheetError(cell)));
}

/// <summary>One sheet of an .xlsx workbook as rows of text. A formula gives the value that was saved with it.</summary>
internal static class Workbook
{
    private const int MostUnpackedBytes = 48 << 20;
    private const string Cure = "save the sheet as CSV";

    // Empty cells cost time too, and one formatted cell in a far corner makes billions of them.
    private const long MostSpannedCells = 50_000_000;

    // ExcelDataReader asks for a legacy code page even where it needs none.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool IsOne(ArraySegment<byte> bytes) =>
        bytes.AsSpan() is [(byte)'P', (byte)'K', 3, 4, ..] && bytes.AsSpan().IndexOf("xl/workbook.xml"u8) >= 0;

    /// <param name="bytes">The file.</param>
    /// <param name="sheet">The sheet's name, which is needed only if several hold data.</param>
    /// <param name="request">The limits.</param>
    public static Sheet Read(ArraySegment<byte> bytes, string? sheet, TableRequest request)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count));
            var parts = archive.Entries.Where(IsXml).ToList();
            if (parts.Sum(part => (double)part.Length) > MostUnpackedBytes)
                throw new InputException($"{request.Name}: the workbook unpacks past the limit of {MostUnpackedBytes >> 20} MiB: {Cure}");
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(PlainWorkbook.Of(parts, request));
            return ChosenSheet(reader, sheet, request);
        }
        catch (Exception failure) when (failure is not (InputException or OutOfMemoryException))
        {
            // The library reports a malformed part with whatever exception its parser meets.
            var cause = failure is ExcelReaderException or XmlException or InvalidDataException ? $": {failure.Message}" : "";
            throw new InputException($"{request.Name}: the workbook is damaged or cut short{cause}");
        }
    }

    private static bool IsXml(ZipArchiveEntry part) => Path.GetExtension(part.Name).ToUpperInvariant() is ".XML" or ".RELS";

    private static Sheet ChosenSheet(IExcelDataReader reader, string? name, TableRequest request)
    {
        var sheets = new List<Sheet>();
        do
        {
            // A hidden sheet is read only by name. Once two sheets hold data, the names of the others are all that is needed.
            var isVisible = reader.VisibleState is null or "visible";
            var isWanted = name is null
                ? isVisible && sheets.Count(each => each.HasData) < 2
                : reader.Name.Equals(name, StringComparison.OrdinalIgnoreCase);
            sheets.Add(new Sheet(reader.Name, isVisible, isWanted ? RowsOf(reader, request) : []));
        } while (reader.NextResult());

        var names = string.Join(", ", sheets.Take(20).Select(each => TextInput.Quote(each.Name) + (each.IsVisible ? "" : " (hidden)")));
        if (name is not null)
        {
            return sheets.Find(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw new InputException($"{request.Name}: no sheet is called {TextInput.Quote(name)}: there are {names}");
        }
        if (sheets.Count(each => each.HasData) > 1)
            throw new InputException($"{request.Name}: several sheets hold data: say which with {Setting.Sheet}, of {names}");
        var chosen = sheets.Find(each => each.HasData) ?? sheets.Find(each => each.HasFigures);
        if (chosen is null && sheets.Exists(each => !each.IsVisible))
            throw new InputException($"{request.Name}: no visible sheet holds data: say which to read with {Setting.Sheet}, of {names}");
        return chosen ?? sheets[0];
    }

    private static List<TableRow> RowsOf(IExcelDataReader reader, TableRequest request)
    {
        InputException TooLarge() => new($"{request.Name}: the sheet {TextInput.Quote(reader.Name)} spans cells past the limit: {Cure}");
        if (reader.RowCount * (reader.FieldCount + 10L) > MostSpannedCells || reader.FieldCount > TableRequest.MostColumns)
            throw TooLarge();

        var rows = new List<TableRow>();
        var cells = new string[reader.FieldCount];
        var allCells = 0L;
        for (var line = 1; reader.Read(); line++)
        {
            for (var column = 0; column < cells.Length; column++)
                cells[column] = TextOf(reader.GetValue(column));
            var width = Array.FindLastIndex(cells, cell => cell != "") + 1;
            var emptyRows = line - 1 - rows.LastOrDefault().Line;
            if (width > 0)
                rows.Add(new TableRow(line, cells[..width], emptyRows) { IsHidden = reader.RowHeight == 0 });
            request.RequireWithinLimits(rows.Count, allCells += width, width);
        }

        // As in a CSV export, every row gets the same columns: those that hold anything.
        var used = rows.SelectMany(row => Enumerable.Range(0, row.Cells.Length).Where(column => row[column] != "")).ToHashSet();
        var (left, right) = (used.DefaultIfEmpty().Min(), used.DefaultIfEmpty().Max());
        if ((long)rows.Count * (right + 1 - left) > MostSpannedCells / 5)
            throw TooLarge();
        return rows.ConvertAll(row => row with { Cells = [.. Enumerable.Range(left, right + 1 - left).Select(column => row[column])] });
    }

    private static string TextOf(object? value) =>
        value switch
        {
            null => "",
            double number when double.IsInteger(number) && Math.Abs(number) < 1e15 => ((long)number).ToString(CultureInfo.InvariantCulture),

            // A fourth decimal shows that the point of 1.234 does not group thousands.
            double number => number.ToString("R", CultureInfo.InvariantCulture) is var text && text is [.., '.', _, _, _]
                ? $"{text}0"
                : text,
            DateTime date => date.ToString(date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
            bool truth => truth ? "TRUE" : "FALSE",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!.ReplaceLineEndings(" ").Trim(),
        };
}
