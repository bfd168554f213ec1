using static System.FormattableString;

namespace ApproxCounting.Core;

/// <summary>
/// Narrows a quantile down to a stated amount. A bisection may happen to test a value right beside the quantile, which takes very many
/// queries to decide. So this tests two values, a third and two thirds of the way. One of them is far from the quantile, and the tests are
/// made finer only while neither is decided.
/// </summary>
/// <param name="tail">The random value.</param>
/// <param name="search">What is asked for.</param>
/// <param name="delta">The chance that any of its tests is wrong.</param>
/// <param name="log">Where its runs go.</param>
internal sealed class CoarseSearch(ITail tail, QuantileSearch search, double delta, StepLog log)
{
    // Of the amount, the search may leave this share open. The rest is for rounding its answer to few digits.
    private const double OpenShare = 0.9;
    private const double Refinement = 4;

    private readonly IReadOnlyList<double> values = tail.Values;
    private readonly double within = search.Within!.Value;

    /// <summary>The quantile's index is at least this.</summary>
    public int Lowest { get; private set; }

    /// <summary>It is at most this.</summary>
    public int Highest { get; private set; } = tail.Values.Count - 1;

    private bool IsNarrow => Lowest == Highest || values[Highest] - values[Lowest] + 2 * tail.Rounding <= OpenShare * within;

    /// <summary>
    /// A short number within the amount of the quantile. It is on the tail's side, so that the values beyond it all belong to the tail.
    /// Null if the level falls on a step, or the amount is finer than the values are known.
    /// </summary>
    public async Task<double?> RunAsync()
    {
        // The shares of δ are 1/(1·2), 1/(2·3) and so on, which add up to 1.
        var tests = 0;
        var finest = search.Resolution / 2;
        var epsilon = Math.Max(finest, Math.Min(search.Level, 1 - search.Level) / Refinement);
        int IndexAt(double share) => Math.Min(Highest - 1, LastUpTo(values, values[Lowest] + share * (values[Highest] - values[Lowest])));
        async Task<bool> DecidesAsync(int index)
        {
            tests++;
            var reaches = await search.ReachesAsync(tail, index, epsilon, delta / tests / (tests + 1), log).ConfigureAwait(false);
            Highest = reaches == true ? index : Highest;
            Lowest = reaches == false ? index + 1 : Lowest;
            return reaches is not null;
        }

        while (!IsNarrow)
        {
            // If the two are one value, there is no easier test to be had.
            int[] indices = [.. new[] { IndexAt(1.0 / 3), IndexAt(2.0 / 3) }.Distinct()];
            epsilon = indices.Length == 1 ? finest : epsilon;
            if (await DecidesAsync(indices[0]).ConfigureAwait(false))
                continue;
            if (indices is [_, var second] && await DecidesAsync(second).ConfigureAwait(false))
                continue;
            if (epsilon == finest)
                return null;
            epsilon = Math.Max(finest, epsilon / Refinement);
        }
        return search.Tail == TailSide.Upper ? RoundedUp(values[Highest], values[Lowest]) : 0 - RoundedUp(-values[Lowest], -values[Highest]);
    }

    /// <summary>Where the values above a bound begin, in the tail or in its negative.</summary>
    public static Cut CutAt(ITail side, double bound)
    {
        if (bound > side.Range.Most)
            return new Cut(side.Values.Count - 1, side.Values.Count - 1);
        var last = LastUpTo(side.Values, bound + side.Rounding);
        if (side.Rounding == 0)
            return side.Values[last] == bound && side is IKnownTail known ? known.CutAt(last) : new Cut(last, last);

        // A candidate within one rounding of the bound may stand for values on both sides of it.
        var first = LastUpTo(side.Values, bound - side.Rounding) + 1;
        return first > last ? new Cut(last, last) : new Cut(first, last, IsOneValue: false);
    }

    private static int LastUpTo(IReadOnlyList<double> ascending, double bound)
    {
        var last = -1;
        for (var step = 1 << 30; step > 0; step /= 2)
            last += (long)last + step < ascending.Count && ascending[last + step] <= bound ? step : 0;
        return last;
    }

    private double? RoundedUp(double near, double far)
    {
        var places = (int)Math.Floor(Math.Log10((1 - OpenShare) * within));
        var end = near + 2 * tail.Rounding;
        var steps = Math.Round(end / Math.Pow(10, places));
        double At(double count) => double.Parse(Invariant($"{count:F0}e{places}"), System.Globalization.CultureInfo.InvariantCulture);
        if (!(Math.Abs(steps) < 1e14))
            return null;
        var bound = At(steps) >= end ? At(steps) : At(steps + 1);
        return bound - far + tail.Rounding <= within ? bound : null;
    }
}
