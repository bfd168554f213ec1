using static System.FormattableString;

namespace ApproxCounting.Core;

/// <summary>A quantity and the accuracy wanted of it: decides when bounds are narrow enough to answer.</summary>
public sealed class Goal
{
    private const double SmallestShareOfRange = 1e-13;

    // Integers are 1 apart, so a tolerance near one half already singles one out.
    private const double IntegerTolerance = 0.625;

    internal Goal(Quantity quantity, Accuracy accuracy)
    {
        Quantity = quantity;
        Accuracy = accuracy;
        if (accuracy.Kind == ErrorKind.Exact && !quantity.IsInteger)
            throw new InputException("only an unweighted count can be exact: ask for a small epsilon instead");
        if (accuracy.Kind != ErrorKind.Relative)
            RequirePrecision(LeastTolerance, quantity.Magnitude);
        if (quantity.Minimum < 0 && LeastTolerance < SmallestShareOfRange * quantity.Magnitude)
        {
            throw new InputException(
                $"double precision cannot honour this ε for a mean near 0: raise {Setting.Floor}, or use {Setting.Absolute}"
            );
        }
    }

    /// <summary>What is estimated.</summary>
    public Quantity Quantity { get; }

    /// <summary>The guarantee wanted.</summary>
    public Accuracy Accuracy { get; }

    /// <summary>ε if it is relative, else 0.</summary>
    internal double RelativeTolerance => Accuracy.Kind == ErrorKind.Relative ? Accuracy.Epsilon : 0;

    /// <summary>Whether the answer must be an integer.</summary>
    internal bool WantsInteger => Accuracy.WantsInteger && Quantity.IsInteger;

    /// <summary>The finest difference of values that the run may have to resolve.</summary>
    internal double LeastTolerance =>
        Math.Max(
            IntegerTolerance * Quantity.Step,
            Accuracy.Kind == ErrorKind.Relative ? Accuracy.Epsilon * Quantity.Floor : Accuracy.Epsilon
        );

    internal AngleBounds AllAngles => new(0, Quantity.AngleOf(Quantity.Maximum));

    /// <summary>The least that <see cref="AngleToleranceAt"/> can be, up to a small factor.</summary>
    internal double LeastAngleTolerance => Math.Min(AngleToleranceAt(Quantity.AngleOf(Quantity.Floor)), AngleToleranceAt(Math.PI / 4));

    /// <exception cref="InputException">A double cannot show an absolute error this small.</exception>
    internal static void RequirePrecision(double error, double magnitude)
    {
        if (error < SmallestShareOfRange * magnitude)
        {
            throw new InputException(
                Invariant($"double precision cannot honour an error of {error} in a value as large as {magnitude}: ")
                    + "ask for a relative error"
            );
        }
    }

    /// <summary>How far θ can move from <paramref name="theta"/> before the value has moved by the allowed error.</summary>
    public double AngleToleranceAt(double theta) => AngleTolerance(Quantity.ValueAt(theta), ToleranceAt(Quantity.ValueAt(theta)));

    /// <summary>The same for a planner to aim at. It is less where an integer is wanted, whose error is a whole number.</summary>
    internal double AngleAimAt(double theta) => AngleTolerance(Quantity.ValueAt(theta), AimAt(Quantity.ValueAt(theta)));

    /// <summary>The error that a planner should aim at, in the value's own units.</summary>
    internal double AimAt(double value) =>
        WantsInteger ? Math.Min(ToleranceAt(value), Math.Floor(ToleranceAt(value)) + IntegerTolerance) : ToleranceAt(value);

    /// <summary>An answer within ε of the value of every angle in the bounds, if they are narrow enough to have one.</summary>
    public Conclusion? TryConclude(AngleBounds bounds) => TryConclude(Quantity.ValueAt(bounds.Min), Quantity.ValueAt(bounds.Max));

    /// <summary>An answer within ε of every possible value in [<paramref name="low"/>, <paramref name="high"/>], if there is one.</summary>
    internal Conclusion? TryConclude(double low, double high)
    {
        (low, high) = PossibleValues(low, high);
        if (Accuracy.Kind != ErrorKind.Absolute && Math.Max(high, -low) < Quantity.Floor * (1 - 1e-12))
            return Conclusion.UnderFloor(Quantity);
        if (low == high)
            return Conclusion.Complete(low, low, high);
        if (Accuracy.Balanced(low, high) is not { } answer)
            return null;
        if (!WantsInteger)
            return Conclusion.Complete(answer, low, high);

        // If any integer will do, then one of the two beside the balanced answer will.
        double[] integers = [Math.Round(answer), Math.Floor(answer), Math.Ceiling(answer)];
        var allowed = Array.FindAll(integers, each => Accuracy.Allows(each, low, high));
        return allowed is [var integer, ..] ? Conclusion.Complete(integer, low, high) : null;
    }

    /// <summary>Whether a finished run kept the guarantee, given the true value.</summary>
    public bool IsMetBy(Estimate estimate, double truth) =>
        estimate switch
        {
            { Status: RunStatus.BelowFloor } => Math.Abs(truth) < Quantity.Floor,
            { Value: { } value } => Math.Abs(value - truth) <= Accuracy.ErrorAt(truth),
            _ => false,
        };

    /// <summary>A method's conclusion, moved to values that the data allow, and to an integer if one is wanted. No error grows past ε.</summary>
    internal Conclusion Settled(Conclusion conclusion)
    {
        if (conclusion is not { Lower: { } lower, Upper: { } upper, Value: var value })
            return conclusion;
        if (WantsInteger && value is { } fraction && !double.IsInteger(fraction))
        {
            (lower, upper) = PossibleValues(lower, upper);
            value = Math.Clamp(Math.Round(fraction), lower, upper);
        }

        double Possible(double each) => Math.Clamp(each, Quantity.Range.Least, Quantity.Range.Most);
        return new(conclusion.Status, value is null ? null : Possible(value.Value), Possible(lower), Possible(upper), conclusion.Reason);
    }

    /// <summary>The values of some angles, widened by the rounding of the sine, which must not cost a count its first or last integer.</summary>
    internal (double Low, double High) ValuesIn(AngleBounds bounds, double padding) =>
        PossibleValues(Quantity.ValueAt(bounds.Min * (1 - 1e-15), padding), Quantity.ValueAt(bounds.Max * (1 + 1e-15), padding));

    /// <summary>A count's interval shrinks to the integers in it, or if it has none, to the nearest.</summary>
    internal (double Low, double High) PossibleValues(double low, double high)
    {
        if (!Quantity.IsInteger)
            return (low, high);
        var (first, last) = Quantity.Within(low, high);
        return first <= last ? (first, last) : (Quantity.Nearest((low + high) / 2), Quantity.Nearest((low + high) / 2));
    }

    private double ToleranceAt(double value) => Math.Max(LeastTolerance, RelativeTolerance * Math.Abs(value));

    private double AngleTolerance(double value, double tolerance)
    {
        var low = Math.Max(Quantity.Minimum, Math.Min(value - tolerance, Quantity.Minimum + Quantity.Scale - 2 * tolerance));
        return (Quantity.AngleOf(low + 2 * tolerance) - Quantity.AngleOf(low)) / 2;
    }
}
