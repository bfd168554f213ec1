using ApproxCounting.Simulator;

namespace ApproxCounting.Pipeline;

/// <summary><c>--backend qdk</c>.</summary>
internal sealed class QdkEntry : BackendEntry
{
    public override string Name => "qdk";

    public override IReadOnlyList<Flag> Takes => [MaxHours, .. CircuitFlags.All];

    public override int MostQubits => new QdkBackend().MostQubits;

    // This simulator stores only the amplitudes that are not 0, but an unweighted count has them all.
    public override void RequireRoom(UserRequest asked, Problem problem)
    {
        if (problem.Quantity.IsInteger)
            Machine.Local(default).Require(problem.Name, problem.Qubits, arrays: 1);
    }

    public override Backend Create(BackendOrder order)
    {
        var (asked, circuits, around, _) = order;
        if (asked.Has(Flags.Seed))
            around.Notify("Microsoft's simulator takes no seed, so this run is not repeatable");
        return new QdkBackend
        {
            Circuits = circuits,
            TimeLimit = TimeLimit(asked),
            Notify = around.Notify,
        };
    }
}
