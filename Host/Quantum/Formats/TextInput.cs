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

    /// <inheritdoc cref="ReadBytes"/>
    public static string Read(string path, byte[]? content = null) => Decode(ReadBytes(path, content), NameOf(path));

    /// <summary>The file, unpacked if it is gzip. If its <paramref name="content"/> is at hand, the path only names it.</summary>
    public static ArraySegment<byte> ReadBytes(string path, byte[]? content = null)
    {
        var name = NameOf(path);
        try
        {
            using var stream =
                content is not null ? new MemoryStream(content)
                : Directory.Exists(path) ? throw new InputException($"{name}: this is a folder, not a file")
                : path == StandardInput ? Console.OpenStandardInput()
                : File.OpenRead(path);
            return Unpack(ReadAll(stream, name), name);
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

    /// <summary>Whatever is not Unicode is read as Windows-1252, in which spreadsheets save "€". Other letters are only in comments and titles.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string name)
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
                $"{name}: this is an archive or a workbook that is not read: unpack it, or save it as text, or a table as CSV or plain .xlsx"
            );
        }
        ForeignFormats.RefuseByContent(bytes, name);

        var encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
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

    /// <summary>Evens out line endings, and drops byte-order marks and the end-of-file mark of DOS.</summary>
    public static string Normalise(string text)
    {
        if (!text.AsSpan().ContainsAny('\r', '\uFEFF'))
            return text.TrimEnd('\u001A');

        // One pass, since a copy of the largest text takes 64 MiB.
        var (plain, length) = (GC.AllocateUninitializedArray<char>(text.Length), 0);
        for (var place = 0; place < text.Length; place++)
        {
            if (text.AsSpan(place) is not (['\uFEFF', ..] or ['\r', '\n', ..] or ['\r', '\r', '\n', ..]))
                plain[length++] = text[place] == '\r' ? '\n' : text[place];
        }
        return new string(plain.AsSpan(0, length).TrimEnd('\u001A'));
    }

    /// <summary>A piece of input as messages show it.</summary>
    public static string Quote(ReadOnlySpan<char> text) => Excerpt.Of(text);

    // Pages that are never written take no memory, so one array of the largest size costs less than one that grows.
    private static ArraySegment<byte> ReadAll(Stream stream, string name)
    {
        var size = stream is { CanSeek: true, Length: > 0 and < MostBytes } ? (int)stream.Length : MostBytes;
        var buffer = GC.AllocateUninitializedArray<byte>(size + 1);
        var count = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        return count <= size
            ? new(buffer, 0, count)
            : throw new InputException($"{name}: the text is past the limit of {MostBytes >> 20} MiB");
    }

    private static ArraySegment<byte> Unpack(ArraySegment<byte> bytes, string name)
    {
        if (bytes.AsSpan() is not [0x1F, 0x8B, ..])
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
}
