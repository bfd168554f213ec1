namespace ApproxCounting.Core;

/// <summary>The guarantee of <see cref="Sequential"/> on a noisy coin: a value is ruled out only if no allowed noise explains the outcomes.</summary>
public sealed class Robust : Estimator
{
    private readonly Assumption assumption;
    private readonly RoundLimits limits;
    private readonly long? maxDepth;

    /// <summary>Creates the method.</summary>
    /// <param name="assumption">What it takes for granted about the noise.</param>
    /// <param name="batch">The fewest shots that a round asks for. The larger it is, the faster the rounds grow.</param>
    /// <param name="maxDepth">The most Grover iterations in one shot, if there is a limit.</param>
    public Robust(Assumption assumption = Assumption.Faults, int batch = 1, long? maxDepth = null)
    {
        limits = new RoundLimits(batch, maxDepth);
        this.assumption = assumption;
        this.maxDepth = maxDepth;
        if (assumption == Assumption.Decay)
            DecayTest.RequireDepths(maxDepth);
    }

    /// <summary>The steady errors that it allows for beside the faults.</summary>
    public DriftAllowance Drift { get; init; } = DriftAllowance.None;

    /// <inheritdoc/>
    public override string Name => "robust";

    /// <inheritdoc/>
    public override bool IsProved => true;

    /// <inheritdoc/>
    public override Assumption? Assumes => assumption;

    /// <inheritdoc/>
    public override string Settings => $"{Name}, assuming {assumption.ToString().ToLowerInvariant()}, {limits}{Drift.Settings}";

    internal override Estimator PlainSampling => new Robust(Assumption.Faults, limits.Batch, maxDepth: 0) { Drift = Drift };

    internal override bool UsesChecks => assumption == Assumption.Faults && maxDepth != 0;

    internal override DriftAllowance AllowedDrift => Drift;

    internal override Estimator? WithoutDrift => Drift == DriftAllowance.None ? null : new Robust(assumption, limits.Batch, maxDepth);

    // Near the limit that faults set, the bounds of a sound run can stand still while its queries grow a thousandfold.
    // A run that cannot pass that limit is ended far sooner, by Reach.
    internal override double Patience => assumption == Assumption.Faults ? 10_000 : base.Patience;

    /// <inheritdoc/>
    public override bool Offers(ErrorKind kind) => true;

    internal override string? CheckReach(Goal goal, FaultRates? faults) => ReachOf(goal, faults)?.ToString();

    private Reach? ReachOf(Goal goal, FaultRates? faults)
    {
        Drift.RequireSuits(assumption);
        if (assumption == Assumption.Faults)
            return Reach.Checked(goal, faults, Drift, limits.LargestR);
        DecayTest.RequireContrast(faults);
        return null;
    }

    /// <inheritdoc/>
    protected override Task<Conclusion> RunAsync(Experiment experiment)
    {
        var goal = experiment.Goal;
        if (ReachOf(goal, experiment.Faults) is not { } reach)
            return NarrowAsync(experiment, new DecayTest(goal), () => null);
        var test = new FaultTest(goal, experiment.Faults! with { Drift = Drift });
        return NarrowAsync(experiment, test, () => reach.Catching(test.CaughtShare).LimitWithin(test.Hull, experiment.QueriesAtLastProgress));
    }

    private async Task<Conclusion> NarrowAsync<TCell>(Experiment experiment, NoisyTest<TCell> test, Func<string?> whyToStop)
        where TCell : NoisyCell
    {
        var planner = new NoisyPlanner<TCell>(test, limits);
        var survivors = test.Cells.ToList();
        try
        {
            while (true)
            {
                // What an earlier run paid for is taken in first, whatever planned it: the guarantee holds for any choice of rounds.
                if (experiment.Recorded is [])
                {
                    if (test.TryConclude() is { } conclusion)
                        return conclusion;
                    if (whyToStop() is { } limit)
                        return test.BoundsOnly(RunStatus.NoiseLimit, limit);
                }

                (double r, double shots) = experiment.Recorded is [var paid, ..] ? paid : planner.Choose();
                var tally = await experiment.TossUpToAsync(r, shots, "search").ConfigureAwait(false);
                test.Observe(new TallyRow((long)r, tally, experiment.FidelityAt((long)r)));
                if (test.Cells.Count == 0)
                    return Conclusion.Inconsistent($"the outcomes fit no value of θ, {test.Misfit}, so the guarantee does not apply");
                survivors = [.. test.Cells];
                planner.Note(r, tally);
                experiment.Narrow(test.Hull, test.Stretches());
            }
        }
        finally
        {
            experiment.SetBands(r => test.BandOf(survivors, r));
        }
    }
}
