namespace ApproxCounting.Pipeline;

/// <summary>Formulas. A file that nothing else explains is taken for one.</summary>
internal sealed class DimacsFormat : FormatEntry
{
    private static readonly Flag<bool> Simplify = Flags.Switch(
        "--simplify",
        "Take out forced, equivalent, unused and determined variables, as is done unasked if the formula is too large."
    );

    public override IReadOnlyList<Flag> Takes => [Simplify];

    public override string Name => "dimacs";

    public override string Noun => "a DIMACS file";

    public override IReadOnlyList<string> Extensions => [".cnf", ".dimacs"];

    public override bool IsImplied(UserRequest asked, Tasks tasks) => true;

    public override Statement Read(UserRequest asked, Tasks tasks, CancellationToken cancel)
    {
        var mayBeList = ExtensionOf(asked.Path!) == ".txt" && !asked.Has(Formats.Chooser);
        var problem = Dimacs.Read(asked.Path!, asked.Content, needsHeader: mayBeList);
        return asked.Get(Simplify) ? problem.Simplified() : problem;
    }
}
