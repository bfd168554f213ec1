using System.CommandLine;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary>A Boolean expression on the command line.</summary>
internal sealed class ExpressionFormat : FormatEntry
{
    public override string Name => "expression";

    public override string Noun => "an expression";

    public override Flag<string?> Inline { get; } = Flags.Text("--expression", "TEXT", "A Boolean expression, such as \"a & (b | !c)\".");

    public override Problem Parse(ParseResult parsed, string text) => BooleanExpression.Parse(text);
}
