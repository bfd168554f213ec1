using static System.FormattableString;

namespace ApproxCounting.Core;

/// <summary>
/// Counting without adaptivity: every round is fixed before the first shot, so all can be submitted at once. The interval holds for every
/// true value, by the test of <see cref="Sequential"/> or of <see cref="Robust"/>. Only its width is left to chance.
/// </summary>
public sealed class Ladder : Estimator
{
    private readonly long? maxDepth;
    private readonly double largestR;
    private readonly double atLeast;
    private readonly bool allowsFaults;

    /// <summary>Creates the method.</summary>
    /// <param name="maxDepth">The most Grover iterations in one shot, if there is a limit.</param>
    /// <param name="atLeast">The least value that the schedule is to be fine enough for. The interval holds for smaller ones too.</param>
    /// <param name="allowsFaults">Whether to plan for the coin's <see cref="IGroverCoin.Faults"/>, and to keep the guarantee under them.</param>
    public Ladder(long? maxDepth = null, double atLeast = 0, bool allowsFaults = false)
    {
        this.maxDepth = maxDepth;
        largestR = new RoundLimits(1, maxDepth).LargestR;
        this.allowsFaults = allowsFaults;
        this.atLeast = atLeast >= 0 ? atLeast : throw new InputException(Invariant($"a lower bound must be 0 or more, not {atLeast}"));
    }

    /// <summary>The steady errors that it allows for. With any, it allows for the coin's faults too.</summary>
    public DriftAllowance Drift { get; init; } = DriftAllowance.None;

    /// <summary>Whether to plan for <see cref="Assumption.Decay"/> and judge by it, which needs no error rates.</summary>
    public bool FitsDecay { get; init; }

    /// <inheritdoc/>
    public override string Name => "ladder";

    /// <inheritdoc/>
    public override bool IsProved => true;

    /// <inheritdoc/>
    public override Assumption? Assumes =>
        FitsDecay ? Assumption.Decay
        : allowsFaults || Drift != DriftAllowance.None ? Assumption.Faults
        : null;

    /// <inheritdoc/>
    public override string Settings =>
        Invariant(
            $"{Name}, largest r {largestR}, at least {atLeast}{(Assumes is null ? "" : $", assuming {Assumes}".ToLowerInvariant())}{Drift.Settings}"
        );

    internal override bool IsRelativeToHeads => true;

    internal override Estimator? PlainSampling =>
        Assumes is not null && maxDepth != 0 ? new Ladder(0, atLeast, allowsFaults: true) { Drift = Drift } : null;

    internal override bool UsesChecks => Assumes == Assumption.Faults && maxDepth != 0;

    internal override DriftAllowance AllowedDrift => Drift;

    internal override Estimator? WithoutDrift => Drift == DriftAllowance.None ? null : new Ladder(maxDepth, atLeast, allowsFaults: true);

    /// <inheritdoc/>
    public override bool Offers(ErrorKind kind) => true;

    /// <summary>The rounds of a run, shallowest first.</summary>
    /// <param name="goal">What is estimated, and how well.</param>
    /// <param name="faults">Those of the coin, which matter if the method allows for them.</param>
    /// <param name="random">Shifts the deep rounds a little.</param>
    /// <exception cref="InputException">The goal is out of reach.</exception>
    public IReadOnlyList<(long R, long Shots)> ScheduleFor(Goal goal, FaultRates? faults, Random random)
    {
        CheckReach(goal, faults);
        var plannedFaults = Assumes == Assumption.Faults ? faults! with { Drift = Drift } : FaultRates.None;
        var planner = new LadderPlanner(goal, atLeast, plannedFaults, largestR);
        return FitsDecay ? new DecayPlanner(goal, planner.Cases, faults).Schedule(largestR) : planner.Schedule(random);
    }

    internal override string? CheckReach(Goal goal, FaultRates? faults)
    {
        Drift.RequireSuits(Assumes);
        if (FitsDecay)
        {
            DecayTest.RequireDepths(maxDepth);
            DecayTest.RequireContrast(faults);
        }
        return Assumes == Assumption.Faults ? Reach.Checked(goal, faults, Drift, largestR).ToString() : null;
    }

    /// <inheritdoc/>
    protected override async Task<Conclusion> RunAsync(Experiment experiment)
    {
        // What an earlier run submitted stands, whatever planned it.
        var goal = experiment.Goal;
        var paid = experiment.Recorded;
        var rest = ScheduleFor(goal, experiment.Faults, experiment.NewGenerator())
            .Skip(paid.Count)
            .Where(rung => paid is [] || rung.R >= paid[^1].R);
        var rounds = await experiment.TossTogetherAsync([.. paid, .. rest], "schedule").ConfigureAwait(false);

        double? FidelityAt(long r) => Assumes == Assumption.Faults ? experiment.FidelityAt(r) : 1;
        var rows = rounds.Select(round => new TallyRow(round.R, round.Tally, FidelityAt(round.R))).ToList();
        var sieve = Sieve.For(goal, !FitsDecay && rows.TrueForAll(row => row.Fidelity == 1) ? null : Assumes, Drift);
        foreach (var (index, row) in rows.Index())
        {
            if (!sieve.Observe(row))
            {
                return Conclusion.Inconsistent(
                    "the outcomes fit no value of θ, as happens with more noise than assumed, and by a chance of at most δ without"
                );
            }
            experiment.NarrowAfter(index, sieve.Survivors.Hull, sieve.Survivors.Stretches());
        }
        return sieve.Survivors.TryConclude()
            ?? sieve.Survivors.BoundsOnly(RunStatus.TooWide, "the interval came out wider than ε, and it alone is claimed");
    }
}
