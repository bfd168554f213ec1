using static System.FormattableString;

namespace ApproxCounting.Core;

/// <summary>
/// The paper's guarantee at a cost that a device can pay: Grover iterations only, no padding, and a likelihood-ratio
/// test that may be looked at after every shot.
/// </summary>
public sealed class Sequential : Estimator
{
    // The share of δ given to false alarms of the noise check.
    private const double NoiseCheckShare = 0.01;

    private readonly int batch;
    private readonly double largestR;

    /// <summary>Creates the method.</summary>
    /// <param name="batch">The fewest shots that a round asks for.</param>
    /// <param name="maxDepth">The most Grover iterations in one shot, if there is a limit.</param>
    public Sequential(int batch = 1, long? maxDepth = null)
    {
        this.batch = batch >= 1 ? batch : throw new InputException(Invariant($"a batch must hold at least one shot, not {batch}"));
        largestR = maxDepth is not < 0
            ? 2.0 * maxDepth + 1 ?? double.PositiveInfinity
            : throw new InputException(Invariant($"the depth must be 0 or more, not {maxDepth}"));
    }

    /// <inheritdoc/>
    public override string Name => "sequential";

    /// <inheritdoc/>
    public override bool IsProved => true;

    internal override string Settings => Invariant($"{Name}, batch {batch}, largest r {largestR}");

    internal override bool Offers(ErrorKind kind) => true;

    private protected override async Task<Conclusion> RunAsync(Experiment experiment)
    {
        var (goal, delta) = (experiment.Goal, experiment.Goal.Accuracy.Delta);
        var survivors = new Survivors(goal, (1 - NoiseCheckShare) * delta);
        var noise = new NoiseCheck(NoiseCheckShare * delta);
        var planner = new RoundPlanner(goal, batch, largestR);

        for (var stretches = survivors.Stretches(); ;)
        {
            if (goal.TryConclude(survivors.Cells[0].Low, survivors.Cells[^1].High) is { } conclusion)
                return experiment.IsNoiseless ? conclusion : await AuditAsync(experiment, noise).ConfigureAwait(false) ?? conclusion;

            var (r, shots) = planner.Choose(survivors, experiment.Rounds.Count);
            var tally = await experiment.TossUpToAsync("search", r, shots).ConfigureAwait(false);
            survivors.Observe(r, tally);
            if (survivors.Cells.Count == 0 || !(experiment.IsNoiseless || noise.FitsRound(stretches, r, tally)))
                return Misfit(r, tally);
            stretches = survivors.Stretches();
            experiment.Narrow(survivors.Hull, stretches);
        }
    }

    private async Task<Conclusion?> AuditAsync(Experiment experiment, NoiseCheck noise)
    {
        // A run without a Grover iteration has none that could have decayed.
        var deepest = experiment.Rounds.Select(round => round.R).DefaultIfEmpty().Max();
        if (deepest <= 1 || noise.Audit(experiment.Bounds, deepest) is not var (r, shots))
            return null;
        var tally = await experiment.TossAsync("audit", r, Math.Max(batch, shots)).ConfigureAwait(false);
        return noise.FitsAudit(experiment.Bounds, r, tally) ? null : Misfit(r, tally);
    }

    private static Conclusion Misfit(double r, Tally tally) =>
        Conclusion.Inconsistent(
            Invariant(
                $"the outcomes fit no value of θ ({tally.Marked} of {tally.Shots} shots were marked at r = {r}), as happens on a noisy device, so the guarantee does not apply"
            )
        );
}
