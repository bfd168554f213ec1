namespace ApproxCounting.Core;

/// <summary>
/// What a method concludes: an <see cref="Estimate"/> without its costs. <see cref="Goal.TryConclude(AngleBounds)"/> makes one from bounds
/// on θ.
/// </summary>
public sealed class Conclusion
{
    internal Conclusion(RunStatus status, double? value, double? lower, double? upper, string? reason = null)
    {
        Status = status;
        Value = value;
        Lower = lower;
        Upper = upper;
        Reason = reason;
    }

    internal RunStatus Status { get; }

    internal double? Value { get; }

    internal double? Lower { get; }

    internal double? Upper { get; }

    internal string? Reason { get; }

    /// <summary>An answer and its interval, in the quantity's own units.</summary>
    public static Conclusion Complete(double value, double lower, double upper) => new(RunStatus.Complete, value, lower, upper);

    /// <summary>The outcomes fit no θ, so there is no answer.</summary>
    public static Conclusion Inconsistent(string reason) => new(RunStatus.Inconsistent, null, null, null, reason);

    /// <summary>The value is under the floor, which for a count means 0.</summary>
    public static Conclusion UnderFloor(Quantity quantity) =>
        quantity.IsZeroBelowFloor
            ? Complete(0, 0, 0)
            : new(
                quantity.IsKnownBelowFloor ? RunStatus.Complete : RunStatus.BelowFloor,
                Math.Clamp(0, quantity.Minimum, quantity.Maximum),
                Math.Max(quantity.Minimum, -quantity.Floor),
                Math.Min(quantity.Maximum, quantity.Floor)
            );
}
