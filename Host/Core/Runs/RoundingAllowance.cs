using static System.FormattableString;

namespace ApproxCounting.Core;

/// <summary>
/// Keeps the guarantee for a mean whose circuit rounds the values. The method estimates the rounded mean with a smaller ε, and its
/// interval is then widened by the rounding.
/// </summary>
internal static class RoundingAllowance
{
    // Of a relative ε, the share that the method gets. Whether the rest covers the rounding shows only once the mean is known.
    private const double RelativeShare = 0.9;

    /// <summary>What the method is to aim at.</summary>
    /// <exception cref="InputException">The rounding takes up most of an absolute ε.</exception>
    public static Goal Tightened(Goal goal)
    {
        var rounding = goal.Quantity.Rounding;
        var accuracy = goal.Accuracy;
        if (rounding == 0)
            return goal;
        if (accuracy.Kind == ErrorKind.Absolute && rounding > accuracy.Epsilon / 2)
        {
            throw new InputException(
                Invariant(
                    $"the circuit rounds each value by up to {rounding:G2}, which is too much for this ε: raise {Setting.Epsilon}, or take fewer points"
                )
            );
        }

        var tighter =
            accuracy.Kind == ErrorKind.Absolute
                ? Accuracy.Absolute(accuracy.Epsilon - rounding, accuracy.Delta)
                : Accuracy.Relative(RelativeShare * accuracy.Epsilon, accuracy.Delta);
        return new Goal(goal.Quantity, tighter);
    }

    /// <summary>What the method's conclusion says of the true mean.</summary>
    public static Conclusion Widened(Conclusion conclusion, Goal goal)
    {
        var rounding = goal.Quantity.Rounding;
        if (rounding == 0 || conclusion is not { Lower: { } lower, Upper: { } upper })
            return conclusion;

        // The rounded mean is at least |value| / (1 + ε) in size, and the true one at most the rounding less.
        var epsilon = goal.Accuracy.Epsilon;
        var isKept =
            conclusion.Value is not { } value
            || goal.Accuracy.Kind == ErrorKind.Absolute
            || (
                conclusion.Status == RunStatus.Complete
                && rounding * (1 + epsilon) <= (1 - RelativeShare) * epsilon * Math.Abs(value) / (1 + epsilon)
            );

        // Moving a number into the true values' range brings it nearer to their mean.
        double Possible(double each) => Math.Clamp(each, goal.Quantity.TrueRange.Least, goal.Quantity.TrueRange.Most);
        (lower, upper) = (Possible(lower - rounding), Possible(upper + rounding));
        if (isKept)
            return new(conclusion.Status, conclusion.Value is { } found ? Possible(found) : null, lower, upper, conclusion.Reason);
        var reason = $"the mean is too near 0 for a relative error, beside the rounding of its values: use {Setting.Absolute}";
        return new(RunStatus.TooWide, null, lower, upper, reason);
    }
}
