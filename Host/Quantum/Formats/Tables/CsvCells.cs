using System.Globalization;
using System.Text.RegularExpressions;
using ApproxCounting.Core;
using CsvHelper;
using CsvHelper.Configuration;

namespace ApproxCounting.Quantum.Formats;

/// <summary>Cuts a table's text into trimmed cells.</summary>
internal static partial class CsvCells
{
    /// <summary>Every row, blank ones too, with the line of the file on which it ends. The text begins at <paramref name="firstLine"/>.</summary>
    public static IEnumerable<(int Line, string[] Cells)> Cut(string text, string delimiter, string name, int firstLine)
    {
        var options = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            TrimOptions = TrimOptions.Trim,
            IgnoreBlankLines = false,
            BadDataFound = bad =>
                throw new InputException(
                    $"{name}:{firstLine - 1 + bad.Context.Parser!.RawRow}: a quotation mark is not closed, or stands inside a cell"
                ),
        };
        using var parser = new CsvParser(new StringReader(text), options);
        while (parser.Read())
            yield return (firstLine - 1 + parser.RawRow, Array.ConvertAll(parser.Record!, cell => cell.Trim()));
    }

    /// <summary>Whether a line starts with '#'. A spreadsheet's #N/A or #REF! is a cell.</summary>
    public static bool IsComment(string line) => Comment().IsMatch(line);

    [GeneratedRegex(@"^\s*#(?!N/A|[A-Z/0]+[!?])")]
    private static partial Regex Comment();
}
