namespace ApproxCounting.Core;

/// <summary>What <see cref="Robust"/> takes for granted about a noisy coin.</summary>
public enum Assumption
{
    /// <summary>Faults are no more frequent than <see cref="IGroverCoin.Faults"/> says. A faulty shot may say anything.</summary>
    Faults,

    /// <summary>The contrast decays steadily with depth, at an unknown rate and to an unknown level.</summary>
    Decay,
}

/// <summary>The guarantee of <see cref="Sequential"/> on a noisy coin: a value is ruled out only if no allowed noise explains the outcomes.</summary>
public sealed class Robust : Estimator
{
    private readonly RoundLimits limits;

    /// <summary>Creates the method.</summary>
    /// <param name="assumption">What it takes for granted about the noise.</param>
    /// <param name="batch">The fewest shots that a round asks for. The larger it is, the faster the rounds grow.</param>
    /// <param name="maxDepth">The most Grover iterations in one shot, if there is a limit.</param>
    public Robust(Assumption assumption = Assumption.Faults, int batch = 1, long? maxDepth = null)
    {
        limits = new RoundLimits(batch, maxDepth);
        Assumption = assumption;
        if (assumption == Assumption.Decay && maxDepth < 3)
            throw new InputException("--assume decay learns the noise from several depths: it needs a --max-depth of 3 or more");
    }

    /// <summary>What it takes for granted about the noise.</summary>
    public Assumption Assumption { get; }

    /// <inheritdoc/>
    public override string Name => "robust";

    /// <inheritdoc/>
    public override bool IsProved => true;

    /// <inheritdoc/>
    public override string NoiseAssumption =>
        Assumption == Assumption.Faults
            ? "faults are no more frequent than the error rates say; a faulty shot may say anything"
            : "the contrast starts above ¾ and falls by one factor, above ½, with each iteration; nothing over-rotates";

    /// <inheritdoc/>
    public override string Settings => $"{Name}, assuming {Assumption.ToString().ToLowerInvariant()}, {limits}";

    /// <summary>The same rounds without any Grover iteration.</summary>
    internal Robust PlainSampling => new(Assumption.Faults, limits.Batch, maxDepth: 0);

    /// <inheritdoc/>
    public override bool Offers(ErrorKind kind) => true;

    /// <summary>The accuracy that a coin's faults allow, if they limit it.</summary>
    /// <exception cref="InputException">The goal is out of reach, or the faults do not suit the assumption.</exception>
    internal Reach? CheckReach(Goal goal, FaultRates? faults)
    {
        if (Assumption == Assumption.Decay)
        {
            return faults is { PerShot: > 1 - DecayTest.LeastContrast } or { PerIteration: > 1 - DecayTest.LeastFactor }
                ? throw new InputException(
                    "--assume decay needs ¾ of the shots to pass preparation and measurement without a fault, and half to pass an iteration. "
                        + "At these error rates fewer do: use --assume faults"
                )
                : null;
        }
        if (faults is null)
            throw new InputException("--assume faults needs error rates, and none are known here: give --noise, or use --assume decay");
        var reach = new Reach(goal, faults, limits.LargestR);
        return reach.Refusal is { } refusal ? throw new InputException(refusal) : reach;
    }

    /// <inheritdoc/>
    protected override Task<Conclusion> RunAsync(Experiment experiment)
    {
        var goal = experiment.Goal;
        return CheckReach(goal, experiment.Faults) is { } reach
            ? NarrowAsync(experiment, new FaultTest(goal, experiment.Faults!), reach)
            : NarrowAsync(experiment, new DecayTest(goal), null);
    }

    private async Task<Conclusion> NarrowAsync<TCell>(Experiment experiment, NoisyTest<TCell> test, Reach? reach)
        where TCell : NoisyCell
    {
        var (planner, survivors) = (new NoisyPlanner<TCell>(test, limits), test.Cells.ToList());
        try
        {
            while (true)
            {
                // What an earlier run paid for is taken in first, whatever planned it: the guarantee holds for any choice of rounds.
                if (experiment.Recorded is [])
                {
                    if (test.TryConclude() is { } conclusion)
                        return conclusion;
                    if ((reach?.LimitWithin(test.Hull) ?? planner.Stall) is { } limit)
                        return experiment.Stopped(RunStatus.NoiseLimit, limit);
                }

                (double r, double shots) = experiment.Recorded is [var paid, ..] ? paid : planner.Choose();
                var tally = await experiment.TossUpToAsync(r, shots, "search").ConfigureAwait(false);
                test.Observe(r, tally);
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
