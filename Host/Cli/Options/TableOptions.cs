using System.CommandLine;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary>The options of every command that reads a table.</summary>
internal static class TableOptions
{
    private static readonly Flag<string?> Sheet = Flags.Text("--sheet", "NAME", "The sheet of an .xlsx workbook, if several hold data.");
    private static readonly Flag<bool> SkipMissing = Flags.Switch(
        "--skip-missing",
        "Leave out a table's rows whose value is missing, and say how many."
    );

    public static IReadOnlyList<Flag> All => [Sheet, SkipMissing];

    public static TableFile FileIn(ParseResult parsed, string path) =>
        new(path) { Sheet = parsed.Get(Sheet), SkipsMissing = parsed.Get(SkipMissing) };
}
