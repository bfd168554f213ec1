using ApproxCounting.Quantum.Problems;
using MathNet.Numerics.Statistics;

namespace ApproxCounting.Pipeline;

/// <summary>
/// A random value as a classical sample of it has it, with ideal coins in place of its circuits. A search on it shows what a real one
/// would cost.
/// </summary>
/// <param name="problems">The real value's candidates and ranges.</param>
/// <param name="sample">The sample, ascending.</param>
/// <param name="method">The method of each run.</param>
/// <param name="seed">The seed from which each run gets its own.</param>
internal sealed class QuantileRehearsal(TailProblems problems, double[] sample, Estimator method, long seed) : ITail
{
    private long runs;

    public IReadOnlyList<double> Values => problems.Values;

    /// <summary>
    /// The larger of the search's two kinds of circuit, a request whose forecast is the whole search, and the shortfall that it supposes.
    /// </summary>
    public static async Task<(CoinCircuits, Request, Supposition)> PlanAsync(
        CoinCircuits mean,
        QuantileSearch search,
        Estimator method,
        CancellationToken cancel
    )
    {
        var value = mean.Problem.RandomValue!;
        var sample = Supposition.SampleOf(value, cancel)?.Order().ToArray()
            ?? throw new InputException("--level needs a table or variables: only its circuit knows this distribution");
        if (sample.Length * Math.Min(search.Level, 1 - search.Level) < 1)
        {
            throw new InputException(
                $"--level {search.Level} lies beyond a classical sample of {sample.Length:N0} points: cost the chance of passing a loss, with --expect"
            );
        }

        var problems = TailProblems.Of(value);
        var found = default(QuantileEstimate);
        var whole = await Supposition.TypicalAsync(async seed =>
        {
            found = await search.RunAsync(new QuantileRehearsal(problems, sample, method, seed), cancel);
            cancel.ThrowIfCancellationRequested();
            var rounds = found.Steps.SelectMany(step => step.Estimate.Rounds).ToList();
            return found.Value is null
                ? throw new InputException(found.Reason!)
                : new Estimate(Conclusion.Complete(0, 0, 0), found.Claim, rounds);
        });

        // Monte Carlo finds the tail mean as the quantile plus the mean excess over it, divided by the tail's share.
        var isLower = search.Tail == TailSide.Lower;
        var quantile = sample[(int)(search.Level * sample.Length)];
        var shares = Array.ConvertAll(sample, each =>
            quantile + (isLower ? Math.Min(each - quantile, 0) : Math.Max(each - quantile, 0)) / search.WorstShare
        );
        var source = $"the expected shortfall beyond a quantile near {Numbers.Short(quantile, 4)}, from {Supposition.InWords(sample)}";

        var bound = found!.Steps.LastOrDefault(step => step.Stage == "search")?.Bound ?? problems.Values[0];
        var larger = new[] { problems.Excess(bound), problems.IsAbove(bound) }.MaxBy(each =>
            each.Computation?.Gates * (each.Payoff is null ? 1 : 2) ?? each.Payoff!.Shares.Length
        )!;
        var request = new Request(method, larger.Quantity, search.Accuracy, seed: 0)
        {
            Supposed = (_, _) => Task.FromResult((quantile, whole)),
        };
        return (new CoinCircuits(larger, 1, mean.Options), request, new Supposition(shares.Mean(), shares.StandardDeviation(), source));
    }

    public ITail Negated() =>
        new QuantileRehearsal(problems.Negated(), [.. sample.Select(each => -each).Order()], method, Sampling.Derive(seed, runs++));

    // A value that was drawn once stands for many, so its share is spread over the gap below it.
    public Task<Estimate> ChanceAsync(double bound, Accuracy accuracy, CancellationToken cancel)
    {
        var upTo = sample.Count(each => each <= bound);
        var isSpread = upTo > 0 && upTo < sample.Length && sample.Count(each => each == sample[upTo]) == 1;
        var share = upTo + (isSpread ? (bound - sample[upTo - 1]) / (sample[upTo] - sample[upTo - 1]) : 0);
        return RehearseAsync(Quantity.Probability().WithFloor(0.1 / sample.Length), 1 - share / sample.Length, accuracy, cancel);
    }

    public Task<Estimate> ExcessAsync(double bound, Accuracy accuracy, CancellationToken cancel) =>
        RehearseAsync(Quantity.Mean(0, Values[^1] - bound), sample.Average(each => Math.Max(each - bound, 0)), accuracy, cancel);

    private Task<Estimate> RehearseAsync(Quantity quantity, double value, Accuracy accuracy, CancellationToken cancel) =>
        new Request(method, quantity, accuracy, Sampling.Derive(seed, runs++)).RehearseAsync(Math.Min(value, quantity.Maximum), cancel);
}
