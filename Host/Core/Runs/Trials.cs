namespace ApproxCounting.Core;

/// <summary>What many runs of one method on the ideal coin cost, and how often they failed. Means include the failed runs.</summary>
public sealed class Trials
{
    private Trials(IReadOnlyList<Run> runs)
    {
        Runs = runs.Count;
        Failures = runs.Count(run => run.HasFailed);
        Inconsistent = runs.Count(run => run.Status == RunStatus.Inconsistent);
        MeanQueries = runs.Average(run => run.Queries);
        P99Queries = runs.Select(run => run.Queries).Order().ElementAt((int)Math.Ceiling(0.99 * Runs) - 1);
        MeanGroverIterations = runs.Average(run => run.GroverIterations);
        MeanShots = runs.Average(run => run.Shots);
        MaxR = runs.Max(run => run.MaxR);
        MeanRounds = runs.Average(run => run.Rounds);
        MaxRounds = runs.Max(run => run.Rounds);
    }

    /// <summary>How many runs were finished.</summary>
    public int Runs { get; }

    /// <summary>The runs whose answer was further off than ε, or that had none.</summary>
    public int Failures { get; }

    /// <summary>Those of the failures whose outcomes fitted no θ.</summary>
    public int Inconsistent { get; }

    /// <summary>The mean of <see cref="Estimate.Queries"/>.</summary>
    public double MeanQueries { get; }

    /// <summary>The queries that 99% of the runs stayed within.</summary>
    public double P99Queries { get; }

    /// <summary>The mean of <see cref="Estimate.GroverIterations"/>.</summary>
    public double MeanGroverIterations { get; }

    /// <summary>The mean of <see cref="Estimate.Shots"/>.</summary>
    public double MeanShots { get; }

    /// <summary>The largest r of any run.</summary>
    public long MaxR { get; }

    /// <summary>The mean number of rounds.</summary>
    public double MeanRounds { get; }

    /// <summary>The most rounds of any run.</summary>
    public int MaxRounds { get; }

    /// <summary>Rehearses a request many times, in parallel. Each run has its own seed, so the result does not depend on the cores.</summary>
    /// <param name="request">The method and what it is asked for.</param>
    /// <param name="truth">The true value, which only the ideal coin is told.</param>
    /// <param name="runs">How many runs to make.</param>
    /// <param name="cancel">Ends the trials early, with the runs before the first unfinished one: as if fewer had been asked for.</param>
    /// <exception cref="OperationCanceledException">Not even the first run was finished.</exception>
    public static async Task<Trials> RunAsync(Request request, double truth, int runs, CancellationToken cancel = default)
    {
        var results = runs >= 1 ? new Run?[runs] : throw new InputException("a comparison needs at least one run");
        async ValueTask RehearseAsync(int index, CancellationToken stop)
        {
            var run = await (request with { Seed = Sampling.Derive(request.Seed, index) }).RehearseAsync(truth, stop).ConfigureAwait(false);
            if (run.Status != RunStatus.Interrupted)
                results[index] = new Run(run, hasFailed: !request.Goal.IsMetBy(run, truth));
        }

        try
        {
            await Parallel.ForAsync(0, runs, cancel, RehearseAsync).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            // The runs that were finished still count.
        }
        var finished = results.TakeWhile(run => run is not null).Select(run => run!.Value).ToList();
        return finished.Count > 0 ? new Trials(finished) : throw new OperationCanceledException(cancel);
    }

    // Millions of these may be held, so the rounds themselves are not.
    private readonly struct Run(Estimate estimate, bool hasFailed)
    {
        public bool HasFailed { get; } = hasFailed;

        public RunStatus Status { get; } = estimate.Status;

        public double Queries { get; } = (double)estimate.Queries;

        public double GroverIterations { get; } = (double)estimate.GroverIterations;

        public double Shots { get; } = (double)estimate.Shots;

        public long MaxR { get; } = estimate.MaxR;

        public int Rounds { get; } = estimate.Rounds.Count;
    }
}
