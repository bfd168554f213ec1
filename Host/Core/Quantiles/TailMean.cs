namespace ApproxCounting.Core;

/// <summary>
/// The mean of the values above a quantile. The mean above v is v + E[max(value − v, 0)] / P(value > v), so relative intervals for those two
/// give one for it. A tail of negative values is measured down from its top instead, since that is the end nearer to 0.
/// </summary>
internal sealed class TailMean(ITail tail, Cut cut, Accuracy accuracy, StepLog log)
{
    // The numerator and the denominator each get this share of the allowed error. It is under a half, because relative errors multiply.
    private const double ErrorShare = 0.45;

    // A mean that cannot be told from 0 by this share of the values' scale, or by so many roundings, needs no relative error.
    private const double FloorOfScale = 1e-6;
    private const double FloorOfRounding = 8;

    private static string TooNearZero =>
        $"the mean beyond the quantile is too near 0 for this ε, or too rare: use {Setting.Absolute}, or raise {Setting.Epsilon}";
    private static string TooRounded => $"the circuit's rounding is too much for this ε: use {Setting.TableCircuit}, or raise {Setting.Epsilon}";

    private readonly double rounding = tail.Rounding;

    private string TooCrowded =>
        "other values may lie too near the quantile to be told from it, and weigh too much for this ε: "
        + $"{(rounding > 0 ? $"use {Setting.TableCircuit}" : "take away any large constant")}, or raise {Setting.Epsilon}";

    private double Bound => tail.Values[cut.Last];

    private double Next => tail.Values[cut.Last + 1];

    private double Most => tail.Values[^1];

    private bool MayChooseEnd => accuracy.Kind == ErrorKind.Relative && tail is IKnownTail { MayChooseEnd: true };

    private bool IsFromTop => MayChooseEnd && Most <= 2 * rounding;

    // Where the excess is measured from. A negative quantile may be far from a tail that is not negative.
    private double Start => MayChooseEnd && Bound < 0 && Next >= 0 ? Next : Bound;

    // Measured from the top, even a small share of the last step is cheap to resolve.
    private double Floor => Math.Max(FloorOfScale * (Most - (IsFromTop ? tail.Values[^2] : Next)), FloorOfRounding * rounding);

    /// <summary>Null if nothing lies above the quantile. It spends half of δ at most.</summary>
    public async Task<(double Value, double Lower, double Upper)?> RunAsync()
    {
        if (cut.Last + 1 == tail.Values.Count)
            return None();
        if (accuracy.Kind == ErrorKind.Absolute)
            Goal.RequirePrecision(accuracy.Epsilon, Math.Max(Math.Abs(Bound), Math.Abs(Most)));
        if (accuracy.ErrorAt(Math.Max(-Bound, Most)) < rounding)
            throw new StepLog.StoppedException(RunStatus.TooWide, TooRounded);

        var epsilon = FirstEpsilon();
        for (var attempt = 0; ; attempt++)
        {
            var each = Accuracy.Relative(epsilon, DeltaOf(attempt) / (cut.IsOneValue ? 2 : 3));
            var chance = await log.RunAsync("chance", Bound, each, tail.ChanceAsync).ConfigureAwait(false);
            if (chance.Status == RunStatus.BelowFloor)
                return None();
            var (low, high) = await RoundedMeanAsync(chance, each).ConfigureAwait(false);

            // At worst, all the points that may have the quantile's value belong to the tail, and pull its mean down.
            var (leastShare, mostShare) = await ShareAboveAsync(chance, each).ConfigureAwait(false);
            double Pulled(double mean, double share) => mean - (1 - share) * (mean - tail.Values[cut.First]);
            if (Conclude(Pulled(low, leastShare) - rounding, high + rounding) is { } mean)
                return mean;

            // No number of shots can make the interval narrower than this.
            var (lower, upper) = (Pulled(high, mostShare) - rounding, low + rounding);
            if ((lower < upper && Conclude(lower, upper) is null) || (epsilon /= 8) < 1e-8)
                throw new StepLog.StoppedException(RunStatus.TooWide, cut.IsOneValue ? TooNearZero : TooCrowded);
        }
    }

    private (double, double, double)? None() => cut.IsOneValue ? null : throw new StepLog.StoppedException(RunStatus.TooWide, TooCrowded);

    // The first attempt takes nine tenths of the half, and each later one half of what is left.
    private double DeltaOf(int attempt) => attempt == 0 ? 0.9 * accuracy.Delta / 2 : Math.ScaleB(0.1 * accuracy.Delta / 2, -attempt);

    // It supposes that the tail mean is at the end that it is not measured from, or, if the tail may hold 0, as large as the tail is wide.
    private double FirstEpsilon()
    {
        var supposed =
            IsFromTop ? Bound
            : Start >= 0 || Most < -rounding ? Most
            : Most - Bound;
        var width = Most - (IsFromTop ? Bound : Start);
        return width == 0 ? 0.2 : Math.Clamp(ErrorShare * accuracy.ErrorAt(supposed) / width, 1e-10, 0.2);
    }

    // Bounds on the mean of the rounded values above the bound.
    private async Task<(double Low, double High)> RoundedMeanAsync(Estimate chance, Accuracy each)
    {
        var (leastChance, mostChance) = (chance.Lower!.Value, chance.Upper!.Value);
        double Possible(double mean) => Math.Clamp(mean, Next, Most);
        if (Next == Most && (IsFromTop || Start == Most))
            return (Most, Most);
        if (!IsFromTop)
        {
            var excess = await log.RunAsync("excess", Start, each, tail.ExcessAsync).ConfigureAwait(false);
            return (Possible(Start + excess.Lower!.Value / mostChance), Possible(Start + excess.Upper!.Value / leastChance));
        }

        // A gap under this floor leaves the mean within ε of the top, or makes it 0.
        var floor = Most < -2 * rounding ? -Most * accuracy.Epsilon : Floor / 2;
        Task<Estimate> GapAsync(double bound, Accuracy asked, CancellationToken cancel) =>
            ((IKnownTail)tail).GapAsync(bound, floor * leastChance, asked, cancel);
        var gap = await log.RunAsync("gap", Bound, each, GapAsync).ConfigureAwait(false);
        return (Possible(Most - gap.Upper!.Value / leastChance), Possible(Most - gap.Lower!.Value / mostChance));
    }

    // Of the points that may belong to the tail: bounds on the share that is above the bound, and so surely does.
    private async Task<(double Least, double Most)> ShareAboveAsync(Estimate chance, Accuracy each)
    {
        if (cut.IsOneValue)
            return (1, 1);
        if (cut.First == 0)
            return (chance.Lower!.Value, chance.Upper!.Value);
        var wider = await log.RunAsync("chance", tail.Values[cut.First - 1], each, tail.ChanceAsync).ConfigureAwait(false);
        return (Math.Min(1, chance.Lower!.Value / wider.Upper!.Value), Math.Min(1, chance.Upper!.Value / wider.Lower!.Value));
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
        var isNearZero = accuracy.Kind == ErrorKind.Relative && Bound < 0 && lower <= 0 && upper >= 0 && Math.Max(-lower, upper) <= Floor;
        return isNearZero ? (0, lower, upper) : null;
    }
}
