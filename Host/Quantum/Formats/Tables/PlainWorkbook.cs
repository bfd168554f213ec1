using System.IO.Compression;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace ApproxCounting.Quantum.Formats;

/// <summary>
/// A copy of a workbook that ExcelDataReader cannot misread. It would take errors, and formulas without a saved value, for blanks, so they
/// become text. It would find no sheet in "Strict Open XML", so that gets the usual namespaces.
/// </summary>
internal static class PlainWorkbook
{
    /// <summary>The text of a cell whose formula was never worked out. It passes for one of a spreadsheet's errors.</summary>
    public const string UnsavedFormula = "#FORMULA!";

    private const string Strict = "http://purl.oclc.org/ooxml/";
    private const string Usual = "http://schemas.openxmlformats.org/";
    private static readonly XNamespace Main = $"{Usual}spreadsheetml/2006/main";

    public static MemoryStream Of(List<ZipArchiveEntry> parts, TableRequest request)
    {
        var book = XElement.Load(Respelled(parts.First(part => part.FullName.EndsWith("xl/workbook.xml", StringComparison.Ordinal))));
        var isCalculatedOnLoad = book.Element(Main + "calcPr")?.Attribute("fullCalcOnLoad")?.Value is "1" or "true";
        var bytes = new MemoryStream();
        using (var copy = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var part in parts)
            {
                using var target = copy.CreateEntry(part.FullName, CompressionLevel.Fastest).Open();
                if (IsSheet(part))
                    WriteSheet(RowsOf(part, request), isCalculatedOnLoad, target);
                else
                    Respelled(part).CopyTo(target);
            }
        }
        bytes.Position = 0;
        return bytes;
    }

    // Latin-1 has a letter for each byte, so the part keeps whatever encoding it has.
    private static MemoryStream Respelled(ZipArchiveEntry part)
    {
        using var reader = new StreamReader(part.Open(), Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
        var text = reader
            .ReadToEnd()
            .Replace($"{Strict}spreadsheetml/", $"{Usual}spreadsheetml/2006/", StringComparison.Ordinal)
            .Replace($"{Strict}officeDocument/", $"{Usual}officeDocument/2006/", StringComparison.Ordinal);
        return new MemoryStream(Encoding.Latin1.GetBytes(text));
    }

    private static bool IsSheet(ZipArchiveEntry part)
    {
        using var xml = XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });
        var mayBeSheet = part.Length > 0 && part.FullName.TrimStart('/').StartsWith("xl", StringComparison.OrdinalIgnoreCase);
        return mayBeSheet && xml.MoveToContent() == XmlNodeType.Element && xml.LocalName == "worksheet";
    }

    // A row is held in memory whole, so it is refused as soon as it has too many cells.
    private static IEnumerable<XElement> RowsOf(ZipArchiveEntry sheet, TableRequest request)
    {
        using var xml = XmlReader.Create(Respelled(sheet));
        while (xml.ReadToFollowing("row", Main.NamespaceName))
        {
            var row = new XElement(Main + "row");
            row.SetAttributeValue("r", xml.GetAttribute("r"));
            row.SetAttributeValue("hidden", xml.GetAttribute("hidden") is "1" or "true" ? "1" : null);
            using var inside = xml.ReadSubtree();
            for (var cells = 0; inside.IsStartElement("c", Main.NamespaceName) || inside.ReadToFollowing("c", Main.NamespaceName); cells++)
                row.Add(cells < TableRequest.MostColumns ? XNode.ReadFrom(inside) : throw request.TooManyColumns());
            yield return row;
        }
    }

    private static void WriteSheet(IEnumerable<XElement> rows, bool isCalculatedOnLoad, Stream target)
    {
        // Some programs save 0 for every formula, and ask the spreadsheet to work them out when the file is opened.
        var arePlaceholders = isCalculatedOnLoad && rows.Elements().Where(HasFormula).All(cell => SavedValue(cell) is null or "0");
        XElement WithTexts(XElement row)
        {
            foreach (var cell in row.Elements())
            {
                var isUnsaved = HasFormula(cell) && (arePlaceholders || SavedValue(cell) is null);
                if (isUnsaved)
                    cell.ReplaceNodes(new XElement(Main + "v", UnsavedFormula));
                if (isUnsaved || cell.Attribute("t")?.Value == "e")
                    cell.SetAttributeValue("t", "str");
            }
            return row;
        }
        var sheet = new XStreamingElement(Main + "worksheet", new XStreamingElement(Main + "sheetData", rows.Select(WithTexts)));
        sheet.Save(target, SaveOptions.DisableFormatting);
    }

    private static bool HasFormula(XElement cell) => cell.Element(Main + "f") is not null;

    // Only a formula for a text can have worked out as nothing.
    private static string? SavedValue(XElement cell)
    {
        var value = (cell.Element(Main + "v") ?? cell.Element(Main + "is"))?.Value;
        return value == "" && cell.Attribute("t")?.Value is not ("str" or "inlineStr") ? null : value;
    }
}
