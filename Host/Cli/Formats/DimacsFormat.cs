using System.CommandLine;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary>Formulas. A file that nothing else explains is taken for one.</summary>
internal sealed class DimacsFormat : FormatEntry
{
    public override string Name => "dimacs";

    public override string Noun => "a DIMACS file";

    public override IReadOnlyList<string> Extensions => [".cnf", ".dimacs"];

    public override bool IsImplied(ParseResult parsed, Tasks tasks) => true;

    public override Problem Read(ParseResult parsed, string path, Tasks tasks) =>
        Dimacs.Read(path, needsHeader: ExtensionOf(path) == ".txt" && !parsed.Has(Formats.Chooser));
}
