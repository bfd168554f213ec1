using MathNet.Numerics.Statistics;

namespace ApproxCounting.Pipeline;

/// <summary>
/// The answer at which <c>resources</c> costs a run: the user's own, or that of a seeded classical sample of the model. It serves only that
/// command, which estimates nothing.
/// </summary>
/// <param name="Value">The answer.</param>
/// <param name="Deviation">The standard deviation of one classical sample, if it is known. Otherwise only the range bounds it.</param>
/// <param name="Source">Where they come from, in words.</param>
internal sealed record Supposition(double Value, double? Deviation, string Source)
{
    // With fewer values than this beside the commonest, a sample says too little of a mean.
    public const int LeastHits = 10;

    // A large model gets a smaller sample: so many values of variables are drawn in all. An odd size leaves no usual level on a step.
    private const int Drawn = 400_000;
    private const int LeastSample = 2_003;
    private const int MostSample = 20_011;
    private const int Rehearsals = 9;

    /// <summary>Null if only a circuit knows the distribution.</summary>
    public static double[]? SampleOf(RandomValue? value, CancellationToken cancel)
    {
        var count = Math.Clamp(Drawn / (value?.Variables.Count ?? 1), LeastSample, MostSample) | 1;
        var sample = value?.Sample?.Invoke(count).TakeWhile(_ => !cancel.IsCancellationRequested).ToArray();
        cancel.ThrowIfCancellationRequested();
        return sample;
    }

    public static string InWords(double[] sample) => $"a seeded classical sample of {sample.Length:N0} points, which no estimate uses";

    /// <summary>Null if nothing is known of the answer.</summary>
    public static Supposition? Of(Problem problem, Quantity quantity, double? expected, Action<string> warn, CancellationToken cancel)
    {
        var (least, most) = quantity.Range;
        if (expected < least || expected > most)
            throw new InputException($"--expect {expected} is not a possible answer: those lie from {Numbers.Span(least, most)}");

        // The deviation of a value that is 0 or 1 follows from its mean.
        var isCondition = problem.RandomValue?.IsCondition == true;
        var sample = isCondition && expected is not null ? null : SampleOf(problem.RandomValue, cancel);
        if (sample is not null && least < most && sample.Length - sample.CountBy(value => value).Max(each => each.Value) < LeastHits)
        {
            if (expected is null)
                warn($"all or nearly all of {sample.Length:N0} sampled values are the same, so give the answer with --expect");
            sample = null;
        }

        var deviation = isCondition ? null : sample?.StandardDeviation();
        return expected is { } value
                ? new(quantity.Nearest(value), deviation, deviation is null ? "from --expect" : $"from --expect and {InWords(sample!)}")
            : sample is not null ? new(Math.Clamp(sample.Mean(), least, most), deviation, $"from {InWords(sample)}")
            : null;
    }

    /// <summary>Of several rehearsals that differ only in their luck, the one in the middle by its queries.</summary>
    public static async Task<Estimate> TypicalAsync(Func<long, Task<Estimate>> rehearse)
    {
        var runs = new List<Estimate>();
        for (var seed = 0; seed < Rehearsals; seed++)
            runs.Add(await rehearse(seed));
        return runs.OrderBy(run => run.Queries).ElementAt(Rehearsals / 2);
    }

    /// <summary>The request, to be forecast at this answer alone.</summary>
    public Request For(Request request) =>
        request with
        {
            Supposed = async (asked, cancel) =>
                (Value, await TypicalAsync(seed => (asked with { Seed = seed }).RehearseAsync(Value, cancel))),
        };
}
