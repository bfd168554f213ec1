namespace ApproxCounting.Core;

/// <summary>The mean beyond v is v + E[max(value − v, 0)] / P(value > v), so relative intervals for those two give one for it.</summary>
internal static class TailMean
{
    // The numerator and the denominator each get this share of the allowed error. It is under a half, because relative errors multiply.
    private const double ErrorShare = 0.45;

    /// <summary>The mean below a value is the negative of the mean above it, for the negated values.</summary>
    public static async Task<(double Value, double Lower, double Upper)?> BelowAsync(ITail tail, int index, Accuracy accuracy, StepLog log)
    {
        log.AreBoundsNegated = true;
        var above = await AboveAsync(tail.Negated(), tail.Values.Count - 1 - index, accuracy, log).ConfigureAwait(false);
        return above is var (value, lower, upper) ? (0 - value, 0 - upper, 0 - lower) : null;
    }

    /// <summary>Null if nothing lies above the value at this index. It spends half of δ at most.</summary>
    public static async Task<(double Value, double Lower, double Upper)?> AboveAsync(ITail tail, int index, Accuracy accuracy, StepLog log)
    {
        if (index + 1 == tail.Values.Count)
            return null;
        var (bound, next, most) = (tail.Values[index], tail.Values[index + 1], tail.Values[^1]);
        var rounding = tail.Rounding;
        var goal = new Goal(Quantity.Mean(bound - rounding, most + rounding), accuracy);

        // The first attempt supposes that the tail mean is the largest value, or, if the tail may hold 0, as large as the tail is wide.
        // Each later attempt asks for a smaller error.
        var allowed = accuracy.Epsilon * (accuracy.Kind == ErrorKind.Absolute ? 1 : Math.Abs(bound >= 0 || most < 0 ? most : most - bound));
        var epsilon = Math.Clamp(ErrorShare * allowed / (most - bound), 1e-10, 0.2);
        for (var (delta, attempt) = (0.9 * accuracy.Delta / 4, 1); ; delta = Math.ScaleB(0.1 * accuracy.Delta / 4, -attempt++))
        {
            var each = Accuracy.Relative(epsilon, delta);
            var chance = await log.RunAsync("chance", bound, each, tail.ChanceAsync).ConfigureAwait(false);
            if (chance.Status == RunStatus.BelowFloor)
                return null;
            var excess = await log.RunAsync("excess", bound, each, tail.ExcessAsync).ConfigureAwait(false);

            var lower = Math.Clamp(bound + excess.Lower!.Value / chance.Upper!.Value, next, most) - rounding;
            var upper = Math.Clamp(bound + excess.Upper!.Value / chance.Lower!.Value, next, most) + rounding;
            if (goal.TryConclude(lower, upper) is { Status: RunStatus.Complete, Value: { } value })
                return (Math.Clamp(value, lower, upper), lower, upper);
            if ((epsilon /= 8) < 1e-8)
            {
                throw new StepLog.StoppedException(
                    RunStatus.TooWide,
                    "the mean beyond the quantile is too near 0 for this ε, or too rare: use ‹Accuracy.Absolute›, or raise ‹epsilon›"
                );
            }
        }
    }
}
