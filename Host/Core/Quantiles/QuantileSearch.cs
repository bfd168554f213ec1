using static System.FormattableString;

namespace ApproxCounting.Core;

/// <summary>
/// The least value v with P(value ≤ v) ≥ level, by bisection, and the mean beyond it. Half of δ is split evenly over the most
/// tests that the bisection can take, and half goes to the mean. Each test uses fresh shots, so the union bound covers any path.
/// </summary>
public sealed class QuantileSearch
{
    /// <summary>Checks what is asked for.</summary>
    /// <param name="level">The probability, such as 0.95.</param>
    /// <param name="accuracy">ε is that of the mean beyond the quantile, and δ that of both.</param>
    /// <param name="resolution">A probability this near to the level may be left undecided; by default 10⁻⁴ of the smaller side.</param>
    /// <exception cref="InputException">One of them is out of range.</exception>
    public QuantileSearch(double level, Accuracy accuracy, double? resolution = null)
    {
        Level = level is >= 1e-9 and <= 1 - 1e-9
            ? level
            : throw new InputException(Invariant($"the level {level} is not a probability between 1e-9 and 1 − 1e-9, such as 0.95"));
        Accuracy =
            accuracy.Kind != ErrorKind.Exact ? accuracy : throw new InputException("a mean cannot be exact: ask for a small epsilon");
        Resolution = resolution ?? Math.Max(1e-12, (double)Math.Min((decimal)level, 1 - (decimal)level) / 1e4);
        if (!(Resolution is >= 1e-12 and < 1))
            throw new InputException(Invariant($"the resolution {Resolution} is not a probability from 1e-12 up"));
    }

    /// <summary>The probability.</summary>
    public double Level { get; }

    /// <summary>The guarantee wanted.</summary>
    public Accuracy Accuracy { get; }

    /// <summary>How near to the level a probability may be and yet be left undecided.</summary>
    public double Resolution { get; }

    /// <summary>The side of the quantile whose mean is estimated. The quantile itself is the same for both.</summary>
    public TailSide Tail { get; init; }

    /// <summary>If the quantile is wanted only to ± so much, that amount.</summary>
    internal double? Within
    {
        get;
        init =>
            field = value is null or > 0
                ? value
                : throw new InputException(Invariant($"the amount {value} to find a quantile within is not above 0"));
    }

    /// <summary>The share of the probability that the expected shortfall is the mean of.</summary>
    internal double WorstShare => Tail == TailSide.Upper ? (double)(1 - (decimal)Level) : Level;

    /// <summary>Runs the search. One that is cancelled, or one of whose runs ends without an answer, returns the bounds reached.</summary>
    /// <exception cref="InputException">The method or the backend refuses the first run.</exception>
    public async Task<QuantileEstimate> RunAsync(ITail tail, CancellationToken cancel = default)
    {
        var values = tail.Values;
        var log = new StepLog(cancel);

        // Two bisections, and one test between them. A coarse search takes half their δ, and may have to hand over to them.
        var mostTests = 2 * Math.Ceiling(Math.Log2(values.Count)) + 1;
        var delta = Accuracy.Delta / (Within is null ? 2 : 4);
        var coarse = Within is null ? null : new CoarseSearch(tail, this, delta, log);
        Task<bool?> TestAsync(int index) => ReachesAsync(tail, index, Resolution / 2, delta / mostTests, log);

        // The quantile's index is from lowest to highest.
        var lowest = 0;
        var highest = values.Count - 1;
        void TakeFromCoarse() => (lowest, highest) = (Math.Max(lowest, coarse?.Lowest ?? 0), Math.Min(highest, coarse?.Highest ?? highest));
        async Task BisectAsync()
        {
            // All from undecided up may reach the level.
            var undecided = highest;
            while (lowest < undecided)
            {
                var middle = lowest + (undecided - lowest) / 2;
                var reaches = await TestAsync(middle).ConfigureAwait(false);
                if (reaches == false)
                    lowest = middle + 1;
                else
                    undecided = middle;
                highest = reaches == true ? middle : highest;
            }

            // On a step, the next value nearly always reaches the level, so it is tried first.
            var next = lowest + 1;
            while (undecided + 1 < highest)
            {
                if (await TestAsync(next).ConfigureAwait(false) == true)
                    highest = next;
                else
                    undecided = next;
                next = undecided + (highest - undecided) / 2;
            }
        }

        var result = new QuantileEstimate { Defect = tail.Defect, Assumptions = [(tail as IKnownTail)?.Assumption] };
        var isOneValue = true;
        try
        {
            var near = coarse is null ? null : await coarse.RunAsync().ConfigureAwait(false);
            TakeFromCoarse();
            if (near is null)
                await BisectAsync().ConfigureAwait(false);

            // The mean below a value is the negative of the mean above it, for the negated values.
            var isLower = Tail == TailSide.Lower;
            var side = isLower ? tail.Negated() : tail;
            var index = isLower ? values.Count - 1 - lowest : lowest;
            var cut = near is { } bound
                ? CoarseSearch.CutAt(side, isLower ? -bound : bound)
                : (side as IKnownTail)?.CutAt(index) ?? new Cut(index, index);
            result = result with
            {
                Value = near ?? values[lowest],
                IsCoarse = near is not null,
                Assumptions = [.. result.Assumptions, cut.Assumption],
            };
            isOneValue = cut.IsOneValue || (near is not null && tail.Rounding > 0);
            log.AreBoundsNegated = isLower;

            var beyond = new TailMean(side, cut, Accuracy, log);
            (double, double, double)? Signed((double Value, double Lower, double Upper)? mean) =>
                isLower && mean is var (value, lower, upper) ? (0 - value, 0 - upper, 0 - lower) : mean;
            result = result with { TailMean = Signed(await beyond.RunAsync().ConfigureAwait(false)) };
            var quantile = isLower ? (-values[highest], -values[lowest]) : (values[lowest], values[highest]);
            result = result with { ExpectedShortfall = Signed(beyond.Shortfall!.Of(side, WorstShare, quantile)) };
        }
        catch (StepLog.StoppedException stop)
        {
            TakeFromCoarse();
            result = result with { Status = stop.Status, Reason = stop.Message };
        }

        // If no value moves by more than the rounding, then no quantile does.
        double Possible(double value) => Math.Clamp(value, tail.Range.Least, tail.Range.Most);

        // A double that stands for several values, or for a whole number with more digits than it holds, is not the exact quantile.
        double Spread(double value) =>
            !isOneValue || Math.Abs(value) >= 1L << 53 ? Math.BitIncrement(Math.Abs(value)) - Math.Abs(value) : 0;
        return result with
        {
            Value = result.Value is { } found ? Possible(found) : null,
            Lower = Possible(Math.Min(values[lowest] - tail.Rounding, result.Value ?? values[lowest])) - Spread(values[lowest]),
            Upper = Possible(Math.Max(values[highest] + tail.Rounding, result.Value ?? values[highest])) + Spread(values[highest]),
            IsOnStep = !result.IsCoarse && result.Value < values[highest],
            IsRounded = tail.Rounding > 0 || !isOneValue,
            Steps = log.Steps,
        };
    }

    /// <summary>Whether P(value ≤ the one at an index) reaches the level; null if it is within about ε of that.</summary>
    internal async Task<bool?> ReachesAsync(ITail tail, int index, double epsilon, double delta, StepLog log)
    {
        var test = Accuracy.Absolute(epsilon, delta) with { Threshold = 1 - Level };
        var above = await log.RunAsync("search", tail.Values[index], test, tail.ChanceAsync).ConfigureAwait(false);
        return above.Upper <= test.Threshold ? true
            : above.Lower > test.Threshold ? false
            : null;
    }
}
