using System.CommandLine;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary><c>--backend qdk</c>.</summary>
internal sealed class QdkEntry : CircuitBackendEntry
{
    public override string Name => "qdk";

    public override IReadOnlyList<Flag> Takes => [MaxHours, .. CircuitFlags.All];

    protected override int MostQubits(ParseResult parsed) => new QdkBackend().MostQubits;

    protected override Backend Create(RunOrder order, CircuitOptions circuits, CancellationToken cancel)
    {
        var (parsed, _, _, terminal) = order;
        if (parsed.Has(Flags.Seed))
            terminal.Notify("Microsoft's simulator takes no seed, so this run is not repeatable");
        return new QdkBackend
        {
            Circuits = circuits,
            TimeLimit = TimeLimit(parsed),
            Notify = terminal.Notify,
        };
    }
}
