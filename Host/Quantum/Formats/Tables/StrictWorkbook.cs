using System.IO.Compression;

namespace ApproxCounting.Quantum.Formats;

/// <summary>Excel's "Strict Open XML" has the usual parts under other namespaces. ExcelDataReader would find no sheet in it.</summary>
internal static class StrictWorkbook
{
    private const string Strict = "http://purl.oclc.org/ooxml/";
    private const string Usual = "http://schemas.openxmlformats.org/";

    public static bool Is(ZipArchive archive) =>
        archive.GetEntry("xl/workbook.xml") is { } book && TextOf(book).Contains($"{Strict}spreadsheetml", StringComparison.Ordinal);

    /// <summary>The same workbook with the usual namespaces.</summary>
    public static MemoryStream Respelled(IEnumerable<ZipArchiveEntry> parts)
    {
        var bytes = new MemoryStream();
        using (var copy = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var part in parts)
            {
                using var writer = new StreamWriter(copy.CreateEntry(part.FullName, CompressionLevel.NoCompression).Open());
                var text = TextOf(part)
                    .Replace($"{Strict}spreadsheetml/", $"{Usual}spreadsheetml/2006/", StringComparison.Ordinal)
                    .Replace($"{Strict}officeDocument/", $"{Usual}officeDocument/2006/", StringComparison.Ordinal);
                writer.Write(text);
            }
        }
        bytes.Position = 0;
        return bytes;
    }

    private static string TextOf(ZipArchiveEntry part)
    {
        using var reader = new StreamReader(part.Open());
        return reader.ReadToEnd();
    }
}
