using System.IO.Compression;
using System.Text;
using System.Text.Unicode;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

/// <summary>The one place where input files become text: unpacked, decoded, and with "\n" for every line ending.</summary>
internal static class TextInput
{
    public const int MostBytes = 32 << 20;

    /// <summary>The path that stands for standard input.</summary>
    public const string StandardInput = "-";

    public static string NameOf(string path) => path == StandardInput ? "stdin" : path;

    public static string Read(string path)
    {
        var name = NameOf(path);
        try
        {
            if (Directory.Exists(path))
                throw new InputException($"{name}: this is a folder, not a file");
            using var stream = path == StandardInput ? Console.OpenStandardInput() : File.OpenRead(path);
            var bytes = Unpack(ReadAll(stream, name), name);
            ForeignFormats.RefuseByContent(bytes, name);
            return Decode(bytes, name);
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"{name}: no such file");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw new InputException($"{name}: cannot be read: {failure.Message}");
        }
    }

    /// <summary>Evens out line endings, and drops byte-order marks and the end-of-file mark of DOS.</summary>
    public static string Normalise(string text) =>
        text.Replace("\r\r\n", "\n", StringComparison.Ordinal)
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n')
            .Replace("\uFEFF", "", StringComparison.Ordinal)
            .TrimEnd('\u001A');

    /// <summary>A piece of input as messages show it.</summary>
    public static string Quote(ReadOnlySpan<char> text) => text.Length <= 40 ? $"'{text}'" : $"'{text[..37]}...'";

    private static byte[] ReadAll(Stream stream, string name)
    {
        var (all, buffer) = (new MemoryStream(), new byte[1 << 16]);
        for (int read; (read = stream.Read(buffer)) > 0;)
        {
            if (all.Length + read > MostBytes)
                throw new InputException($"{name}: the text is past the limit of {MostBytes >> 20} MiB");
            all.Write(buffer, 0, read);
        }
        return all.ToArray();
    }

    private static byte[] Unpack(byte[] bytes, string name)
    {
        if (
            bytes
            is [0xFD, (byte)'7', (byte)'z', ..]
                or [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..]
                or [(byte)'P', (byte)'K', 3, 4, ..]
                or [0xD0, 0xCF, 0x11, 0xE0, ..]
        )
        {
            throw new InputException(
                $"{name}: this is an archive or a workbook, and only gzip is unpacked: unpack it, or save it as text or CSV"
            );
        }

        if (bytes is not [0x1F, 0x8B, ..])
            return bytes;

        // GZipStream takes a file that is cut short for a whole one. A known last member only comes out if all before it were whole.
        var sentinel = "\0end of input\0"u8;
        var packed = new MemoryStream();
        packed.Write(bytes);
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            packer.Write(sentinel);
        packed.Position = 0;
        try
        {
            using var unpacker = new GZipStream(packed, CompressionMode.Decompress);
            var text = ReadAll(unpacker, name);
            return text.AsSpan().EndsWith(sentinel) ? text[..^sentinel.Length] : throw new InvalidDataException();
        }
        catch (InvalidDataException)
        {
            throw new InputException($"{name}: the gzip data is damaged or cut short");
        }
    }

    // Whatever is not Unicode is read as Latin-1: other letters can only be in comments and titles, where they do not matter.
    private static string Decode(byte[] bytes, string name)
    {
        var encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1,
        };
        var text = encoding.GetString(bytes);
        if (encoding is UnicodeEncoding && (bytes.Length % 2 == 1 || text.AsSpan().ContainsAny('\u0A0D', '\u0A00', '\u0D00')))
        {
            throw new InputException(
                $"{name}: the file starts as UTF-16 but is cut short or goes on in another encoding: save it again as UTF-8"
            );
        }

        return text.Contains('\0', StringComparison.Ordinal)
            ? throw new InputException($"{name}: this is not a text file: it holds NUL bytes")
            : Normalise(text);
    }
}
