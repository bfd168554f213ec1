namespace ApproxCounting.Core;

/// <summary>Keeps the runs of one search for a quantile, and ends the search when one of them has no answer.</summary>
internal sealed class StepLog(CancellationToken cancel)
{
    public List<QuantileStep> Steps { get; } = [];

    /// <summary>Whether the runs from now on are of the negated value. Their bounds are kept with the value's own sign.</summary>
    public bool AreBoundsNegated { get; set; }

    /// <exception cref="StoppedException">The run has no answer.</exception>
    public async Task<Estimate> RunAsync(
        string stage,
        double bound,
        Accuracy accuracy,
        Func<double, Accuracy, CancellationToken, Task<Estimate>> run
    )
    {
        Estimate estimate;
        try
        {
            estimate = await run(bound, accuracy, cancel).ConfigureAwait(false);
        }
        catch (InputException refusal) when (Steps.Count > 0)
        {
            // What the earlier runs have shown is not lost.
            throw new StoppedException(RunStatus.BudgetSpent, refusal.Message);
        }
        Steps.Add(new QuantileStep(stage, AreBoundsNegated ? 0 - bound : bound, accuracy, estimate));
        var advice =
            estimate.Status != RunStatus.NoiseLimit ? ""
            : accuracy.Threshold is null ? $": the tail mean needs a larger {Setting.Epsilon}"
            : $": the noise hides on which side of the level a probability lies, and a larger {Setting.Resolution} leaves that undecided";
        return estimate.Value is null ? throw new StoppedException(estimate.Status, estimate.Reason + advice) : estimate;
    }

    internal sealed class StoppedException(RunStatus status, string reason) : Exception(reason)
    {
        public RunStatus Status => status;
    }
}
