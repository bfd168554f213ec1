namespace ApproxCounting.Pipeline;

/// <summary>All that a backend is made from.</summary>
/// <param name="Asked">The request, whose options are known to suit the backend.</param>
/// <param name="Circuits">How the plan builds its circuits.</param>
/// <param name="Around">Where notes go, and who agrees to a price.</param>
/// <param name="Cancel">Stops the wait for that.</param>
internal sealed record BackendOrder(UserRequest Asked, CircuitOptions Circuits, Surroundings Around, CancellationToken Cancel)
{
    /// <summary>What the run's jobs were billed, once it has ended.</summary>
    public Bills Bills { get; } = new();
}

/// <summary>A line of <see cref="Backends.Table"/>: what a plan must know of a backend that runs circuits, and how to make it.</summary>
internal abstract class BackendEntry : Entry
{
    protected static Flag<double?> MaxHours { get; } =
        Flags.Real(
            "--max-hours",
            "H",
            "The longest run allowed, where every iteration is applied; or the longest wait for a runner's reply. [default: 4]"
        );

    /// <summary>Whether it sees by itself that a user's circuit is faulty. If not, the simulator looks first.</summary>
    public virtual bool ChecksCircuits => false;

    /// <inheritdoc cref="Backend.MostQubits"/>
    public virtual int MostQubits => int.MaxValue;

    /// <summary>The target that its rounds would queue for, if the options name one.</summary>
    public virtual Target? TargetOf(UserRequest asked) => null;

    /// <summary>Refuses a problem that is too wide whatever is asked of it, so that no refusal of the request gives vain advice.</summary>
    public virtual void RequireRoom(UserRequest asked, Problem problem) { }

    public abstract Backend Create(BackendOrder order);

    /// <summary>What a run would cost, which <c>--dry-run</c> prints.</summary>
    public virtual Task<CostPreview> PreviewAsync(BackendOrder order, CoinCircuits circuits, Request request) =>
        CostPreview.OfAsync(circuits, request, TargetOf(order.Asked), order.Cancel);

    protected static TimeSpan TimeLimit(UserRequest asked) =>
        asked.Get(MaxHours) switch
        {
            null => TimeBudget.DefaultLimit,
            > 0 and <= 1e6 and var hours => TimeSpan.FromHours(hours),
            _ => throw new InputException("--max-hours must be above 0 and at most 1e6"),
        };
}
