namespace ApproxCounting.Core;

/// <summary>
/// The mean of the values above a quantile v. It is v + E[max(value − v, 0)] / P(value > v), so relative intervals for that excess and that
/// chance give one for the mean. A tail of negative values is measured down from its top instead, since that is the end nearer to 0.
/// </summary>
internal sealed class TailMean(ITail tail, Cut cut, Accuracy accuracy, StepLog log)
{
    // The numerator and the denominator each get this share of the allowed error. It is under a half, because relative errors multiply.
    private const double ErrorShare = 0.45;

    // An attempt that comes out too wide is repeated with an ε so many times smaller.
    private const double Refinement = 8;
    private const double LargestEpsilon = 0.2;
    private const double LeastRefinedEpsilon = 1e-8;

    // A mean that cannot be told from 0 by this share of the values' scale, or by so many roundings, needs no relative error.
    private const double FloorOfScale = 1e-6;
    private const double FloorOfRounding = 8;

    private readonly double rounding = tail.Rounding;

    // The tail is the values above Threshold, which run from Bottom to Top.
    private double Threshold => tail.Values[cut.Last];

    private double Bottom => tail.Values[cut.Last + 1];

    private double Top => tail.Values[^1];

    // A relative error is cheapest to reach from the end that is nearer to 0.
    private bool MayChooseEnd => accuracy.Kind == ErrorKind.Relative && tail is IKnownTail { MayChooseEnd: true };

    private bool IsFromTop => MayChooseEnd && Top <= 2 * rounding;

    // Where the excess is measured from. A negative quantile may be far from a tail that is not negative.
    private double Baseline => MayChooseEnd && Threshold < 0 && Bottom >= 0 ? Bottom : Threshold;

    // Measured from the top, even a small share of the last step is cheap to resolve.
    private double Floor => Math.Max(FloorOfScale * (Top - (IsFromTop ? tail.Values[^2] : Bottom)), FloorOfRounding * rounding);

    /// <summary>What its latest runs say of the expected shortfall.</summary>
    public Shortfall? Shortfall { get; private set; }

    /// <summary>Null if nothing lies above the quantile. It spends half of δ at most.</summary>
    public async Task<(double Value, double Lower, double Upper)?> RunAsync()
    {
        if (cut.Last + 1 == tail.Values.Count)
            return EmptyTail(mostChance: 0);
        if (accuracy.Kind == ErrorKind.Absolute)
            Goal.RequirePrecision(accuracy.Epsilon, Math.Max(Math.Abs(Threshold), Math.Abs(Top)));
        if (accuracy.ErrorAt(Math.Max(-Threshold, Top)) < rounding)
            throw TooWide($"the circuit's rounding is too much for this ε: use {Setting.TableCircuit}");

        // An attempt measures the chance, the mean and, if the cut is unclear, the share of the tail that is above it.
        var runs = cut.IsOneValue ? 2 : 3;
        var epsilon = FirstEpsilon();
        for (var attempt = 0; attempt == 0 || epsilon >= LeastRefinedEpsilon; attempt++)
        {
            var ofEachRun = Accuracy.Relative(epsilon, DeltaOfAttempt(attempt) / runs);
            var chance = await log.RunAsync("chance", Threshold, ofEachRun, tail.ChanceAsync).ConfigureAwait(false);
            if (chance.Status == RunStatus.BelowFloor)
                return EmptyTail(chance.Upper < (tail as IKnownTail)?.LeastChance ? 0 : chance.Upper!.Value);
            var mean = await RoundedMeanAsync(BoundsOf(chance), ofEachRun).ConfigureAwait(false);
            var share = await ShareAboveAsync(BoundsOf(chance), ofEachRun).ConfigureAwait(false);
            if (Conclude(Diluted(mean.Low, share.Low) - rounding, mean.High + rounding) is { } answer)
                return answer;

            // More shots would at best raise the lower end, and lower the upper end, to these.
            var bestLower = Diluted(mean.High, share.High) - rounding;
            var bestUpper = mean.Low + rounding;
            if (bestLower < bestUpper && Conclude(bestLower, bestUpper) is null)
                break;
            epsilon /= Refinement;
        }
        throw cut.IsOneValue
            ? TooWide($"the mean beyond the quantile is too near 0 for this ε, or too rare: use {Setting.Absolute}")
            : TooCrowded();
    }

    private static (double Low, double High) BoundsOf(Estimate run) => (run.Lower!.Value, run.Upper!.Value);

    private static StepLog.StoppedException TooWide(string advice) => new(RunStatus.TooWide, $"{advice}, or raise {Setting.Epsilon}");

    private StepLog.StoppedException TooCrowded()
    {
        var cure = rounding > 0 ? $"use {Setting.TableCircuit}" : "take away any large constant";
        return TooWide($"other values may lie too near the quantile to be told from it, and weigh too much for this ε: {cure}");
    }

    // With nothing above an unclear cut, the tail may still have points within it.
    private (double, double, double)? EmptyTail(double mostChance)
    {
        Shortfall = new(Threshold, (0, mostChance), (0, mostChance * (Top - Threshold)));
        return cut.IsOneValue ? null : throw TooCrowded();
    }

    // The shares of δ/2 add up to 0.9 + 0.1·(½ + ¼ + …) = 1.
    private double DeltaOfAttempt(int attempt) => attempt == 0 ? 0.9 * accuracy.Delta / 2 : Math.ScaleB(0.1 * accuracy.Delta / 2, -attempt);

    // The mean if only a share of the tail has it, and the rest has the lowest value in the cut.
    private double Diluted(double mean, double share) => mean - (1 - share) * (mean - tail.Values[cut.First]);

    // It supposes that the tail mean is at the end that it is not measured from, or, if the tail may hold 0, as large as the tail is wide.
    private double FirstEpsilon()
    {
        var mayHoldZero = Baseline < 0 && Top >= -rounding;
        var supposedMean =
            IsFromTop ? Threshold
            : mayHoldZero ? Top - Threshold
            : Top;
        var width = Top - (IsFromTop ? Threshold : Baseline);
        return width == 0 ? LargestEpsilon : Math.Clamp(ErrorShare * accuracy.ErrorAt(supposedMean) / width, 1e-10, LargestEpsilon);
    }

    // Bounds on the mean of the rounded values above the threshold.
    private async Task<(double Low, double High)> RoundedMeanAsync((double Low, double High) chance, Accuracy ofRun)
    {
        double InTail(double mean) => Math.Clamp(mean, Bottom, Top);
        void Note(double start, double low, double high) =>
            Shortfall = new(
                Threshold,
                chance,
                (Math.Max(0, (start - Threshold) * chance.Low + low), (start - Threshold) * chance.High + high)
            );
        if (Bottom == Top && (IsFromTop || Baseline == Top))
        {
            Note(Top, 0, 0);
            return (Top, Top);
        }
        if (!IsFromTop)
        {
            var excess = BoundsOf(await log.RunAsync("excess", Baseline, ofRun, tail.ExcessAsync).ConfigureAwait(false));
            Note(Baseline, excess.Low, excess.High);
            return (InTail(Baseline + excess.Low / chance.High), InTail(Baseline + excess.High / chance.Low));
        }

        // A gap to the top under this floor leaves the mean within ε of the top, or makes it 0.
        var floor = Top < -2 * rounding ? -Top * accuracy.Epsilon : Floor / 2;
        Task<Estimate> GapAsync(double bound, Accuracy asked, CancellationToken cancel) =>
            ((IKnownTail)tail).GapAsync(bound, floor * chance.Low, asked, cancel);
        var gap = BoundsOf(await log.RunAsync("gap", Threshold, ofRun, GapAsync).ConfigureAwait(false));
        Note(Top, -gap.High, -gap.Low);
        return (InTail(Top - gap.High / chance.Low), InTail(Top - gap.Low / chance.High));
    }

    // Of the points that may belong to the tail: bounds on the share that is above the threshold, and so surely does.
    private async Task<(double Low, double High)> ShareAboveAsync((double Low, double High) chance, Accuracy ofRun)
    {
        if (cut.IsOneValue)
            return (1, 1);
        if (cut.First == 0)
            return chance;
        var withCut = BoundsOf(await log.RunAsync("chance", tail.Values[cut.First - 1], ofRun, tail.ChanceAsync).ConfigureAwait(false));
        return (Math.Min(1, chance.Low / withCut.High), Math.Min(1, chance.High / withCut.Low));
    }

    // An answer within ε of every mean between two bounds, or else 0 if that lies between them and both are under the floor.
    private (double Value, double Lower, double Upper)? Conclude(double lower, double upper)
    {
        lower = Math.Clamp(lower, tail.Range.Least, tail.Range.Most);
        upper = Math.Clamp(upper, tail.Range.Least, tail.Range.Most);
        if (lower == upper)
            return (lower, lower, upper);
        if (accuracy.Balanced(lower, upper) is { } mean)
            return (Math.Clamp(mean, lower, upper), lower, upper);
        var isAroundZero = lower <= 0 && upper >= 0 && Math.Max(-lower, upper) <= Floor;
        return accuracy.Kind == ErrorKind.Relative && Threshold < 0 && isAroundZero ? (0, lower, upper) : null;
    }
}
