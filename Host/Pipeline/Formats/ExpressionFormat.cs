namespace ApproxCounting.Pipeline;

/// <summary>A Boolean expression.</summary>
internal sealed class ExpressionFormat : FormatEntry
{
    private static readonly Flag<string?> Expression = Flags.Text("--expression", "TEXT", "A Boolean expression, such as \"a & (b | !c)\".");

    public override string Name => "expression";

    public override string Noun => "an expression";

    public override IReadOnlyList<Flag> StatedBy => [Expression];

    public override Statement Read(UserRequest asked, Tasks tasks, CancellationToken cancel) => BooleanExpression.Parse(asked.Get(Expression)!);
}
