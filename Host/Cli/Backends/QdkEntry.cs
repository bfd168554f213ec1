using System.CommandLine;
using ApproxCounting.Quantum;
using ApproxCounting.Simulator;

namespace ApproxCounting.Cli;

/// <summary><c>--backend qdk</c>.</summary>
internal sealed class QdkEntry : CircuitBackendEntry
{
    public override string Name => "qdk";

    public override IReadOnlyList<Flag> Takes => [MaxHours, .. CircuitFlags.All];

    protected override int MostQubits(ParseResult parsed) => new QdkBackend().MostQubits;

    // This simulator stores only the amplitudes that are not 0, but an unweighted count has them all.
    protected override void RequireRoom(ParseResult parsed, Problem problem)
    {
        if (problem.Quantity.IsInteger)
            Machine.Local(default).Require(problem.Name, problem.Qubits, arrays: 1);
    }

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
