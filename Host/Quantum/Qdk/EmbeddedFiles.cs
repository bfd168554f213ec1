using System.Text;

namespace ApproxCounting.Quantum.Qdk;

/// <summary>The files built into this assembly: the QDK, our Q# library and the standard OpenQASM gates.</summary>
internal static class EmbeddedFiles
{
    public static IReadOnlyList<SourceFile> QSharpLibrary { get; } =
    [
        .. typeof(EmbeddedFiles)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.EndsWith(".qs", StringComparison.Ordinal))
            .Select(name => new SourceFile(name.Replace('\\', '/'), Text(name)))
            .OrderBy(source => source.Name, StringComparer.Ordinal),
    ];

    public static string Text(string name) => Encoding.UTF8.GetString(Bytes(name));

    public static byte[] Bytes(string name)
    {
        using var stream = typeof(EmbeddedFiles).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
