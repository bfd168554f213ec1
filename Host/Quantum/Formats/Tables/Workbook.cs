using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using ApproxCounting.Core;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace ApproxCounting.Quantum.Formats;

/// <summary>One sheet of an .xlsx workbook as rows of text. A formula gives the value that was saved with it.</summary>
internal static class Workbook
{
    private const int MostUnpackedBytes = 48 << 20;

    // Empty cells cost time too, and one formatted cell in a far corner makes billions of them.
    private const long MostSpannedCells = 50_000_000;

    // ExcelDataReader asks for a legacy code page even where it needs none.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool IsOne(ArraySegment<byte> bytes) =>
        bytes.AsSpan() is [(byte)'P', (byte)'K', 3, 4, ..] && bytes.AsSpan().IndexOf("xl/workbook.xml"u8) >= 0;

    /// <param name="bytes">The file.</param>
    /// <param name="sheet">The sheet's name, which is needed only if several hold data.</param>
    /// <param name="request">The limits.</param>
    public static List<TableRow> Rows(ArraySegment<byte> bytes, string? sheet, TableRequest request)
    {
        MemoryStream Open() => new(bytes.Array!, bytes.Offset, bytes.Count);
        try
        {
            using (var archive = new ZipArchive(Open()))
                RequireWithinLimits(archive, request);
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(Open());
            return ChosenSheet(reader, sheet, request);
        }
        catch (Exception failure) when (failure is not (InputException or OutOfMemoryException))
        {
            // The library reports a malformed part with whatever exception its parser meets.
            var cause = failure is ExcelReaderException or XmlException or InvalidDataException ? $": {failure.Message}" : "";
            throw new InputException($"{request.Name}: the workbook is damaged or cut short{cause}");
        }
    }

    // The library holds a whole row and all shared texts in memory, so their sizes are checked before it starts.
    private static void RequireWithinLimits(ZipArchive archive, TableRequest request)
    {
        var parts = archive.Entries.Where(entry => entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)).ToList();
        if (parts.Sum(part => (double)part.Length) > MostUnpackedBytes)
        {
            throw new InputException(
                $"{request.Name}: the workbook unpacks past the limit of {MostUnpackedBytes >> 20} MiB: save the sheet as CSV"
            );
        }

        foreach (var part in parts.Where(part => part.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase)))
        {
            using var xml = XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });
            for (var cellsInRow = 0; xml.Read();)
            {
                if (xml.NodeType == XmlNodeType.Element)
                    cellsInRow = xml.LocalName == "row" ? 0 : cellsInRow + (xml.LocalName == "c" ? 1 : 0);
                if (cellsInRow > TableRequest.MostColumns)
                    throw request.TooManyColumns();
            }
        }
    }

    private static List<TableRow> ChosenSheet(IExcelDataReader reader, string? sheet, TableRequest request)
    {
        var sheets = new List<(string Name, bool IsVisible, List<TableRow> Rows)>();
        do
        {
            // Once two sheets hold figures, the names of the others are all that is needed.
            var isWanted = sheet is null
                ? sheets.Count(each => each.IsVisible && HasNumber(each.Rows)) < 2
                : reader.Name.Equals(sheet, StringComparison.OrdinalIgnoreCase);
            sheets.Add((reader.Name, reader.VisibleState is null or "visible", isWanted ? RowsOf(reader, request) : []));
        } while (reader.NextResult());

        var names = string.Join(", ", sheets.Take(20).Select(each => TextInput.Quote(each.Name)));
        if (sheet is not null)
        {
            return sheets.Find(each => each.Name.Equals(sheet, StringComparison.OrdinalIgnoreCase)).Rows
                ?? throw new InputException($"{request.Name}: no sheet is called {TextInput.Quote(sheet)}: there are {names}");
        }
        var withData = sheets.FindAll(each => HasNumber(each.Rows));
        return withData.Count > 1
            ? throw new InputException($"{request.Name}: several sheets hold data: say which with ‹Sheet›, of {names}")
            : withData.Concat(sheets).First().Rows;
    }

    private static bool HasNumber(List<TableRow> rows) => rows.Exists(row => row.HasFigure);

    private static List<TableRow> RowsOf(IExcelDataReader reader, TableRequest request)
    {
        if ((long)reader.RowCount * (reader.FieldCount + 10) > MostSpannedCells || reader.FieldCount > TableRequest.MostColumns)
        {
            throw new InputException(
                $"{request.Name}: the sheet {TextInput.Quote(reader.Name)} spans cells past the limit: save it as CSV"
            );
        }

        var rows = new List<TableRow>();
        var (cells, emptyRows, allCells) = (new string[reader.FieldCount], 0, 0L);
        for (var line = 1; reader.Read(); line++)
        {
            for (var column = 0; column < cells.Length; column++)
                cells[column] = TextOf(reader.GetValue(column));
            var width = Array.FindLastIndex(cells, cell => cell != "") + 1;
            if (width > 0)
                rows.Add(new TableRow(line, cells[..width], emptyRows));
            emptyRows = width > 0 ? 0 : emptyRows + 1;
            request.RequireWithinLimits(rows.Count, allCells += width, width);
        }

        // As in a CSV export, every row gets the same columns: those that hold anything.
        var used = rows.SelectMany(row => Enumerable.Range(0, row.Cells.Length).Where(column => row[column] != "")).ToHashSet();
        var (left, right) = (used.DefaultIfEmpty().Min(), used.DefaultIfEmpty().Max());
        if ((long)rows.Count * (right + 1 - left) > MostSpannedCells / 5)
        {
            throw new InputException(
                $"{request.Name}: the sheet {TextInput.Quote(reader.Name)} spans cells past the limit: save it as CSV"
            );
        }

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
