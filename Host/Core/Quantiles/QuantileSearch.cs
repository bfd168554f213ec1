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

    /// <summary>Runs the search. One that is cancelled, or one of whose runs ends without an answer, returns the bounds reached.</summary>
    /// <exception cref="InputException">The method or the backend refuses the first run.</exception>
    public async Task<QuantileEstimate> RunAsync(ITail tail, CancellationToken cancel = default)
    {
        var values = tail.Values;
        var log = new StepLog(cancel);

        // Two bisections, and one test between them.
        var mostTests = 2 * Math.Ceiling(Math.Log2(values.Count)) + 1;
        var test = Accuracy.Absolute(Resolution / 2, Accuracy.Delta / 2 / mostTests) with { Threshold = 1 - Level };

        // The quantile's index is from lowest to highest, and all from undecided up may reach the level.
        var lowest = 0;
        var highest = values.Count - 1;
        var undecided = values.Count - 1;
        async Task<bool?> ReachesAsync(int index)
        {
            var above = await log.RunAsync("search", values[index], test, tail.ChanceAsync).ConfigureAwait(false);
            return above.Upper <= test.Threshold ? true
                : above.Lower > test.Threshold ? false
                : null;
        }

        var result = new QuantileEstimate { Defect = tail.Defect, Assumptions = [(tail as IKnownTail)?.Assumption] };
        var isOneValue = true;
        try
        {
            while (lowest < undecided)
            {
                var middle = lowest + (undecided - lowest) / 2;
                var reaches = await ReachesAsync(middle).ConfigureAwait(false);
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
                if (await ReachesAsync(next).ConfigureAwait(false) == true)
                    highest = next;
                else
                    undecided = next;
                next = undecided + (highest - undecided) / 2;
            }

            // The mean below a value is the negative of the mean above it, for the negated values.
            var isLower = Tail == TailSide.Lower;
            var side = isLower ? tail.Negated() : tail;
            var index = isLower ? values.Count - 1 - lowest : lowest;
            var cut = (side as IKnownTail)?.CutAt(index) ?? new Cut(index, index);
            result = result with { Value = values[lowest], Assumptions = [.. result.Assumptions, cut.Assumption] };
            isOneValue = cut.IsOneValue;
            log.AreBoundsNegated = isLower;
            if (await new TailMean(side, cut, Accuracy, log).RunAsync().ConfigureAwait(false) is var (mean, lower, upper))
                result = result with { TailMean = isLower ? (0 - mean, 0 - upper, 0 - lower) : (mean, lower, upper) };
        }
        catch (StepLog.StoppedException stop)
        {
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
            Lower = Possible(values[lowest] - tail.Rounding) - Spread(values[lowest]),
            Upper = Possible(values[highest] + tail.Rounding) + Spread(values[highest]),
            IsOnStep = result.Value < values[highest],
            IsRounded = tail.Rounding > 0 || !isOneValue,
            Steps = log.Steps,
        };
    }
}
