using System.ComponentModel;
using System.Text;
using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>Formats that are not read, but are known, so that a refusal can name them and say how to convert them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class ForeignFormats
{
    private const int SniffedBytes = 1 << 16;
    private const string Show = "and list the inputs' variables in a line 'c p show … 0', so that only they are counted";

    private static readonly (string Name, string[] Extensions, Regex Look, string Way)[] All =
    [
        ("AIGER", [".aag", ".aig"], Aiger(), $"Convert it to DIMACS with the AIGER tools' aigtocnf, {Show}"),
        ("OPB", [".opb", ".pbo"], Opb(), $"Encode its constraints as DIMACS, for one with PBLib's pbencoder, {Show}"),
        ("BENCH", [".bench"], Bench(), $"Convert it with ABC's 'read FILE; strash; write_aiger OUT.aig' and then aigtocnf, {Show}"),
        ("PLA", [".pla"], Pla(), $"Convert it with ABC's 'read FILE; strash; write_aiger OUT.aig' and then aigtocnf, {Show}"),
    ];

    /// <summary>Refuses a file whose extension, under any ".gz", is that of one of them.</summary>
    /// <exception cref="InputException">It is.</exception>
    public static void RefuseByName(string path)
    {
        var plain = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path;
        foreach (var format in All.Where(format => format.Extensions.Contains(Path.GetExtension(plain), StringComparer.OrdinalIgnoreCase)))
            throw Refusal(path, format.Name, format.Way);
    }

    internal static void RefuseByContent(ReadOnlySpan<byte> bytes, string name)
    {
        var start = Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, SniffedBytes)]);
        foreach (var format in All.Where(format => format.Look.IsMatch(start)))
            throw Refusal(name, format.Name, format.Way);
    }

    /// <summary>Refuses JSON objects. A bare array of numbers is a list, and is read.</summary>
    internal static void RefuseJson(string text, string name, string way)
    {
        if (Json().IsMatch(text))
            throw Refusal(name, "JSON", way);
    }

    private static InputException Refusal(string name, string format, string way) =>
        new($"{name}: this is {format}, which is not read. {way}");

    // Python prints a dictionary with single quotes, and its keys may be numbers.
    [GeneratedRegex("""\A[\s\[]*\{\s*(?:"[^"\n]*"|'[^'\n]*'|[0-9]+)\s*:""")]
    private static partial Regex Json();

    [GeneratedRegex(@"\Aa[ai]g( [0-9]+){5}")]
    private static partial Regex Aiger();

    [GeneratedRegex(@"\A\* *#variable=|\A(?>\*.*\n|[ \t\r]*\n)*(min: *)?[-+]?[0-9]+ +~?x[0-9]+ .*;")]
    private static partial Regex Opb();

    [GeneratedRegex(@"\A(?>#.*\n|[ \t\r]*\n)*INPUT *\([^)\n]+\)")]
    private static partial Regex Bench();

    [GeneratedRegex(@"\A(?>[#.].*\n|[ \t\r]*\n)*\.i +[0-9]+")]
    private static partial Regex Pla();
}
