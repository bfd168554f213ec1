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

    private readonly RoundLimits limits;

    /// <summary>Creates the method.</summary>
    /// <param name="batch">The fewest shots that a round asks for.</param>
    /// <param name="maxDepth">The most Grover iterations in one shot, if there is a limit.</param>
    public Sequential(int batch = 1, long? maxDepth = null) => limits = new RoundLimits(batch, maxDepth);

    /// <inheritdoc/>
    public override string Name => "sequential";

    /// <inheritdoc/>
    public override bool IsProved => true;

    /// <inheritdoc/>
    public override string Settings => $"{Name}, {limits}";

    /// <inheritdoc/>
    public override bool Offers(ErrorKind kind) => true;

    /// <inheritdoc/>
    protected override async Task<Conclusion> RunAsync(Experiment experiment)
    {
        var goal = experiment.Goal;
        var survivors = new Survivors(goal, (1 - NoiseCheckShare) * goal.Accuracy.Delta);
        var noise = new NoiseCheck(NoiseCheckShare * goal.Accuracy.Delta);
        var planner = new RoundPlanner(goal, limits);

        var stretches = survivors.Stretches();
        while (true)
        {
            // What an earlier run paid for is taken in first, whatever planned it: the guarantee holds for any choice of rounds.
            var conclusion = survivors.TryConclude();
            if (conclusion is not null && (experiment.Recorded is [] || noise.IsAudit(experiment.Bounds, experiment.Recorded)))
                return experiment.IsNoiseless ? conclusion : await AuditAsync(experiment, noise).ConfigureAwait(false) ?? conclusion;

            (double r, double shots) = experiment.Recorded is [var paid, ..] ? paid : planner.Choose(survivors, experiment.Rounds.Count);
            var tally = await experiment.TossUpToAsync(r, shots, "search").ConfigureAwait(false);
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
        (double R, double Shots)? audit =
            experiment.Recorded is [var first, ..] ? first
            : deepest > 1 ? noise.Audit(experiment.Bounds, deepest)
            : null;
        if (audit is not var (r, shots))
            return null;

        var tally = default(Tally);
        while (experiment.Recorded is [var paid, ..])
            tally = tally.Plus(await experiment.TossUpToAsync(r, paid.Shots, "audit").ConfigureAwait(false));
        if (Math.Max(limits.Batch, shots) - tally.Shots is > 0 and var missing)
            tally = tally.Plus(await experiment.TossAsync(r, missing, "audit").ConfigureAwait(false));
        return noise.FitsAudit(experiment.Bounds, r, tally) ? null : Misfit(r, tally);
    }

    private static Conclusion Misfit(double r, Tally tally) =>
        Conclusion.Inconsistent(
            Invariant(
                $"the outcomes fit no value of θ ({tally.Marked} of {tally.Shots} shots were marked at r = {r}), as happens on a noisy device, so the guarantee does not apply"
            )
        );
}
