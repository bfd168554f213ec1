namespace ApproxCounting.Core;

/// <summary>What many runs of one method on the ideal coin cost, and how often they failed. Means include the failed runs, and failures the inconsistent ones.</summary>
internal sealed record Trials(
    int Runs,
    int Failures,
    int Inconsistent,
    double MeanQueries,
    double P99Queries,
    double MeanGroverIterations,
    double MeanShots,
    long MaxR,
    double MeanRounds,
    int MaxRounds
)
{
    /// <summary>Runs in parallel. Each run has its own seed, so the result does not depend on the number of cores.</summary>
    public static async Task<Trials> RunAsync(Request request, double truth, int runs, CancellationToken cancel)
    {
        var results = new (bool Failed, RunStatus Status, double Queries, double Iterations, double Shots, long MaxR, int Rounds)[runs];
        await Parallel
            .ForAsync(0, runs, cancel, async (index, stop) =>
            {
                var run = await (request with { Seed = Sampling.Derive(request.Seed, index) })
                    .RehearseAsync(truth, stop)
                    .ConfigureAwait(false);
                results[index] = (
                    !request.Goal.IsMetBy(run, truth),
                    run.Status,
                    (double)run.Queries,
                    (double)run.GroverIterations,
                    (double)run.Shots,
                    run.MaxR,
                    run.Rounds.Count
                );
            })
            .ConfigureAwait(false);
        cancel.ThrowIfCancellationRequested();
        return new Trials(
            runs,
            results.Count(run => run.Failed),
            results.Count(run => run.Status == RunStatus.Inconsistent),
            results.Average(run => run.Queries),
            results.Select(run => run.Queries).Order().ElementAt((int)Math.Ceiling(0.99 * runs) - 1),
            results.Average(run => run.Iterations),
            results.Average(run => run.Shots),
            results.Max(run => run.MaxR),
            results.Average(run => run.Rounds),
            results.Max(run => run.Rounds)
        );
    }
}
