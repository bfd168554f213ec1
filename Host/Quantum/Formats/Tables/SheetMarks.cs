using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace ApproxCounting.Quantum.Formats;

/// <summary>What ExcelDataReader does not tell of a sheet: its hidden rows, and the errors and formulas that it takes for blanks.</summary>
internal sealed class SheetMarks
{
    /// <summary>The text of a cell whose formula was never worked out. It passes for one of a spreadsheet's errors.</summary>
    public const string UnsavedFormula = "#FORMULA!";

    /// <summary>The text of each such cell, by its line from 1 and its column from 0.</summary>
    public Dictionary<(int Line, int Column), string> Cells { get; } = [];

    public HashSet<int> HiddenLines { get; } = [];

    public static SheetMarks Of(ZipArchive archive, string sheet)
    {
        var marks = new SheetMarks();
        var book = Elements(archive, "xl/workbook.xml");
        var id = Attribute(book.Find(each => each.Name.LocalName == "sheet" && Attribute(each, "name") == sheet), "id");
        var link = Elements(archive, "xl/_rels/workbook.xml.rels").Find(each => id is not null && Attribute(each, "Id") == id);
        if (Attribute(link, "Target") is { } target && Part(archive, target.StartsWith('/') ? target[1..] : $"xl/{target}") is { } part)
            marks.Read(part, isCalculatedOnLoad: book.Exists(each => IsTrue(Attribute(each, "fullCalcOnLoad"))));
        return marks;
    }

    private static ZipArchiveEntry? Part(ZipArchive archive, string path) =>
        archive.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase));

    private static List<XElement> Elements(ZipArchive archive, string path)
    {
        if (Part(archive, path) is not { } part)
            return [];
        using var xml = Open(part);
        return [.. XDocument.Load(xml).Descendants()];
    }

    private static XmlReader Open(ZipArchiveEntry part) => XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });

    // Strict and transitional workbooks differ only in their namespaces.
    private static string? Attribute(XElement? element, string name) =>
        element?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    private static string? Child(XElement cell, string name) =>
        cell.Elements().FirstOrDefault(child => child.Name.LocalName == name)?.Value;

    private static bool IsTrue(string? flag) => flag is "1" or "true";

    // "AB12" is in column 27.
    private static int ColumnOf(string reference)
    {
        var letters = reference.ToUpperInvariant().TakeWhile(char.IsAsciiLetter);
        return letters.Aggregate(0, (number, letter) => checked(26 * number + letter - 'A' + 1)) - 1;
    }

    private void Read(ZipArchiveEntry part, bool isCalculatedOnLoad)
    {
        var formulas = new List<((int, int) Place, string? Value)>();
        var (line, column) = (0, -1);
        using var xml = Open(part);
        while (!xml.EOF)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                line = xml.GetAttribute("r") is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : line + 1;
                column = -1;
                if (IsTrue(xml.GetAttribute("hidden")))
                    HiddenLines.Add(line);
            }
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                xml.Read();
                continue;
            }

            var cell = (XElement)XNode.ReadFrom(xml);
            column = Attribute(cell, "r") is { } reference ? ColumnOf(reference) : column + 1;
            var (type, value) = (Attribute(cell, "t"), Child(cell, "v") ?? Child(cell, "is"));
            if (type == "e" && value is [_, ..])
                Cells[(line, column)] = value;
            if (Child(cell, "f") is not null)
                formulas.Add(((line, column), value == "" && type is not ("str" or "inlineStr") ? null : value));
        }

        // Some programs save 0 for every formula, and ask the spreadsheet to work them out when the file is opened.
        var arePlaceholders = isCalculatedOnLoad && formulas.TrueForAll(formula => formula.Value is null or "0");
        foreach (var (place, _) in formulas.Where(formula => formula.Value is null || arePlaceholders))
            Cells[place] = UnsavedFormula;
    }
}
