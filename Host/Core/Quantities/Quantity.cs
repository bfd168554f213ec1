using static System.FormattableString;

namespace ApproxCounting.Core;

/// <summary>The kinds of <see cref="Quantity"/>.</summary>
public enum QuantityKind
{
    /// <summary>The number K of marked items: N·sin²θ.</summary>
    Count,

    /// <summary>The weight of the marked items: the total weight times sin²θ.</summary>
    WeightedCount,

    /// <summary>The amplitude a = sin θ.</summary>
    Amplitude,

    /// <summary>The probability a² = sin²θ.</summary>
    Probability,

    /// <summary>An expected value: the least value, plus the width of the values' range times sin²θ.</summary>
    Mean,
}

/// <summary>What is estimated, and how its value follows from the Grover angle θ.</summary>
public sealed record Quantity
{
    /// <summary>The amplitude under which a relative estimate is given up, unless another is chosen.</summary>
    public const double DefaultAmplitudeFloor = 1e-9;

    private const double JustAbove = 1 + 1e-11;

    private Quantity(QuantityKind kind, double scale, double maximum, double floor, bool isZeroBelowFloor)
    {
        Kind = kind;
        Scale = scale;
        Maximum = maximum;
        Floor = floor;
        IsZeroBelowFloor = isZeroBelowFloor;
    }

    /// <summary>Which kind of quantity this is.</summary>
    public QuantityKind Kind { get; }

    /// <summary>The least possible value, which is 0 for all but a mean.</summary>
    public double Minimum { get; private init; }

    /// <summary>The largest possible value.</summary>
    public double Maximum { get; }

    /// <summary>
    /// The least and the largest value that the data allow: <see cref="Minimum"/> and <see cref="Maximum"/>, unless it is
    /// <see cref="KnownBetween"/> closer ones.
    /// </summary>
    public (double Least, double Most) Range => KnownRange ?? (Minimum, Maximum);

    /// <summary>The value nearest to 0 that a search for a relative estimate must find.</summary>
    public double Floor { get; }

    /// <summary>Whether nothing lies between 0 and <see cref="Floor"/>, as for a count.</summary>
    internal bool IsZeroBelowFloor { get; }

    /// <summary>What sin θ = 1 adds to <see cref="Minimum"/>. It exceeds <see cref="Maximum"/> when items do not fill their register.</summary>
    public double Scale { get; }

    /// <summary>The largest absolute value.</summary>
    internal double Magnitude => Math.Max(-Minimum, Math.Abs(Maximum));

    /// <summary>Whether the floor lies so close above a positive least value that any mean under it is known to every ε.</summary>
    internal bool IsKnownBelowFloor => Minimum > 0 && Floor <= Minimum * JustAbove;

    /// <summary>A count is a whole multiple of this, which is 1 unless <see cref="Times"/> has made it more. It is 0 for all else.</summary>
    public double Step => IsInteger ? Unit : 0;

    /// <summary>The most by which the mean that the coin has differs from the true one, because its circuit rounds the values.</summary>
    public double Rounding { get; private init; }

    /// <summary>Bounds on the true values, which the rounded ones may pass.</summary>
    internal (double Least, double Most) TrueRange { get; init; } = (double.NegativeInfinity, double.PositiveInfinity);

    private double Unit { get; init; } = 1;

    private (double Least, double Most)? KnownRange { get; init; }

    internal bool IsInteger => Kind == QuantityKind.Count;

    /// <summary>θ itself, for tests that turn their survivors into values afterwards.</summary>
    internal static Quantity Angle { get; } =
        new(QuantityKind.Amplitude, Math.PI / 2, Math.PI / 2, DefaultAmplitudeFloor, false) { IsAngle = true };

    private bool IsAngle { get; init; }

    /// <summary>A count of marked items among <paramref name="items"/>.</summary>
    public static Quantity Count(long items) => Count(items, items);

    /// <summary>An amplitude. One under <paramref name="floor"/> may be reported as just that.</summary>
    public static Quantity Amplitude(double floor = DefaultAmplitudeFloor) =>
        floor is > 0 and <= 1
            ? new(QuantityKind.Amplitude, 1, 1, floor, false)
            : throw new InputException(Invariant($"the floor {floor} is not above 0 and at most 1"));

    /// <summary>The square of an amplitude. Its floor is the square of the amplitude's, unless <see cref="WithFloor"/> sets another.</summary>
    public static Quantity Probability() => new(QuantityKind.Probability, 1, 1, DefaultAmplitudeFloor * DefaultAmplitudeFloor, false);

    /// <summary>A count among <paramref name="items"/>, whose start state spans <paramref name="basisStates"/>.</summary>
    public static Quantity Count(long items, long basisStates)
    {
        if (items is < 1 or > 1L << 62)
            throw new InputException(Invariant($"the number of items, {items}, is not between 1 and 2^62"));
        if (basisStates < items)
            throw new InputException(Invariant($"{basisStates} basis states cannot hold {items} items"));
        return new(QuantityKind.Count, basisStates, items, 1, true);
    }

    /// <summary>
    /// A share of <paramref name="total"/> weight, in which no item of positive weight weighs less than <paramref name="lightest"/>.
    /// </summary>
    public static Quantity WeightedCount(double total, double lightest)
    {
        if (!(double.IsFinite(total) && total > 0 && lightest >= 0 && lightest <= total))
            throw new InputException(Invariant($"a total weight of {total} must be positive, and at least the lightest item's {lightest}"));
        var floor = Math.Max(lightest, total * DefaultAmplitudeFloor * DefaultAmplitudeFloor);
        return new(QuantityKind.WeightedCount, total, total, floor, floor == lightest);
    }

    /// <summary>
    /// The mean of values that lie between <paramref name="least"/> and <paramref name="most"/>. The narrower that is, the fewer the
    /// queries.
    /// </summary>
    public static Quantity Mean(double least, double most)
    {
        var width = most - least;
        if (!(width is > 1e-150 and < 1e150))
            throw new InputException(Invariant($"the values' range, {least} to {most}, must ascend, by between 1e-150 and 1e150"));

        // A range that starts at 0 can resolve very small means, since they are small amplitudes. In a range that straddles 0, a mean near
        // 0 is a difference of large numbers, so its floor is higher.
        var floor =
            least > 0 ? least * JustAbove
            : most < 0 ? -most
            : width * (least == 0 ? 1e-12 : 1e-6);
        return new(QuantityKind.Mean, width, most, floor, false) { Minimum = least };
    }

    /// <summary>The count or weight when each item stands for so many. A count's factor is a power of two, so that it stays exact.</summary>
    public Quantity Times(double factor)
    {
        if (
            !(IsInteger ? factor >= 1 && double.IsPow2(factor) : Kind == QuantityKind.WeightedCount && factor > 0)
            || factor * Scale is not (> 1e-280 and < 1e280)
        )
        {
            throw new InputException(Invariant($"a total of {Scale} cannot be multiplied by {factor}"));
        }

        return new(Kind, Scale * factor, Maximum * factor, Floor * factor, IsZeroBelowFloor)
        {
            Unit = Unit * factor,
            KnownRange = KnownRange is var (least, most) ? (least * factor, most * factor) : null,
        };
    }

    /// <summary>The same quantity with another floor.</summary>
    public Quantity WithFloor(double floor) =>
        floor > 0 && floor <= Magnitude
            ? new(Kind, Scale, Maximum, Math.Max(floor, Minimum * JustAbove), IsZeroBelowFloor && floor <= Floor)
            {
                Minimum = Minimum,
                Unit = Unit,
                KnownRange = KnownRange,
                Rounding = Rounding,
                TrueRange = TrueRange,
            }
            : throw new InputException(Invariant($"the floor {floor} is not above 0 and at most {Magnitude}"));

    /// <summary>
    /// The same quantity, whose estimate and interval are kept between two values. The mean of a constant has a coin, yet one possible
    /// value.
    /// </summary>
    public Quantity KnownBetween(double least, double most) =>
        Minimum <= least && least <= most && most <= Maximum
            ? this with { KnownRange = (least, most) }
            : throw new InputException(Invariant($"the range {least} to {most} does not lie within {Minimum} to {Maximum}"));

    /// <summary>The same mean, of values that the circuit rounds by up to this much. Its intervals and its ε then include that.</summary>
    public Quantity RoundedBy(double error) =>
        error == 0 || (error > 0 && double.IsFinite(error) && Kind == QuantityKind.Mean)
            ? this with { Rounding = error }
            : throw new InputException(Invariant($"only a mean can be rounded, by a positive amount, and this is {error}"));

    /// <summary>The value that an angle stands for, capped at <see cref="Maximum"/>.</summary>
    public double ValueAt(double theta, double padding = 1)
    {
        if (IsAngle)
            return Math.Clamp(theta, 0, Maximum);
        var amplitude = PortableAngles.Sin(Math.Clamp(theta, 0, Math.PI / 2)) / padding;
        return Math.Min(Maximum, Kind == QuantityKind.Amplitude ? amplitude : Minimum + Scale * amplitude * amplitude);
    }

    /// <summary>The Grover angle of a value.</summary>
    public double AngleOf(double value, double padding = 1)
    {
        value = Math.Clamp(value - Minimum, 0, Scale);
        if (Kind == QuantityKind.Amplitude)
            return IsAngle ? value : PortableAngles.Asin(value * padding);
        var marked = value * padding * padding;
        return PortableAngles.Atan2(Math.Sqrt(marked), Math.Sqrt(Scale - marked));
    }

    /// <summary>The nearest value that it can have.</summary>
    internal double Nearest(double value) => IsInteger ? Step * Math.Round(value / Step) : value;

    /// <summary>The first and the last value that it can have between two bounds. If there is none, the first is the larger.</summary>
    internal (double First, double Last) Within(double low, double high) =>
        IsInteger
            ? (Step * Math.Ceiling(low / Step * (1 - 1e-15)), Math.Min(Maximum, Step * Math.Floor(high / Step * (1 + 1e-15))))
            : (low, high);
}
