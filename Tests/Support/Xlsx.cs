using System.IO.Compression;

namespace ApproxCounting.Tests;

/// <summary>Writes the smallest workbooks that can be read.</summary>
internal static class Xlsx
{
    private const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
    private const string Package = "xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\"";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>A row of numbers and texts. A text that starts with "&lt;c" is a cell's own XML.</summary>
    public static string Row(params object[] cells) => $"<row>{string.Concat(cells.Select(Cell))}</row>";

    /// <summary>A sheet whose name starts with a dot is hidden.</summary>
    public static byte[] Of(IReadOnlyList<(string Name, string[] Rows)> sheets, string settings = "", bool isStrict = false)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string part, string xml)
            {
                using var writer = new StreamWriter(archive.CreateEntry(part).Open());
                var strict = xml.Replace("schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml")
                    .Replace("schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument");
                writer.Write(isStrict ? strict : xml);
            }
            var listed = sheets.Select((sheet, id) =>
                $"<sheet name=\"{sheet.Name}\" sheetId=\"{id + 1}\" r:id=\"r{id}\"{(sheet.Name[0] == '.' ? " state=\"hidden\"" : "")}/>"
            );
            var links = sheets.Select((_, id) =>
                $"<Relationship Id=\"r{id}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/{id}.xml\"/>"
            );
            var contents = $"<sheets>{string.Concat(listed)}</sheets>{settings}";
            Add("xl/workbook.xml", $"<workbook {Main} xmlns:r=\"{Relations}\">{contents}</workbook>");
            Add("xl/_rels/workbook.xml.rels", $"<Relationships {Package}>{string.Concat(links)}</Relationships>");
            foreach (var (id, sheet) in sheets.Index())
                Add($"xl/worksheets/{id}.xml", $"<worksheet {Main}><sheetData>{string.Concat(sheet.Rows)}</sheetData></worksheet>");
        }
        return bytes.ToArray();
    }

    private static string Cell(object cell) =>
        cell switch
        {
            string xml when xml.StartsWith("<c", StringComparison.Ordinal) => xml,
            string text => $"<c t=\"inlineStr\"><is><t>{text}</t></is></c>",
            _ => FormattableString.Invariant($"<c><v>{cell}</v></c>"),
        };
}
