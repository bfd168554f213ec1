using System.Globalization;
using Fractions;

namespace ApproxCounting.Quantum.Values;

/// <summary>
/// The number of <see cref="ReleasedValues"/>: a fraction for as long as it is a short one, and otherwise a double that is compared to 15
/// digits. Journals depend on its every rounding, so it must not change.
/// </summary>
internal readonly struct ReleasedNumber
{
    // Past this size a fraction gives way to a double, which keeps every operation quick.
    private const int MostBits = 256;

    private readonly Fraction? exact;

    private ReleasedNumber(double value, Fraction? exact)
    {
        Value = value;
        this.exact = exact;
    }

    /// <summary>The nearest double.</summary>
    public double Value { get; }

    /// <summary>The fraction, or else the double as if it had no error.</summary>
    public Real Real => exact is { } fraction ? Real.Of(fraction) : Real.Of(Ball.Of(Value), span: 0);

    public static ReleasedNumber Exactly(Fraction fraction) => OfFraction(fraction, fraction.ToDouble());

    public static ReleasedNumber Inexact(double value) => new(value, null);

    /// <summary>The short decimal or the simple fraction that a double stands for, if there is one.</summary>
    public static ReleasedNumber Of(double value) =>
        !double.IsFinite(value) ? Inexact(value)
        : double.IsInteger(value) && Math.Abs(value) <= 1L << 53 ? new(value, new Fraction((long)value))
        : new(value, Decimal(value, 12) ?? SimpleFraction(value) ?? Decimal(value, 15));

    public static ReleasedNumber Add(ReleasedNumber a, ReleasedNumber b) => OfFraction(a.exact + b.exact, a.Value + b.Value);

    public static ReleasedNumber Subtract(ReleasedNumber a, ReleasedNumber b) => OfFraction(a.exact - b.exact, a.Value - b.Value);

    public static ReleasedNumber Multiply(ReleasedNumber a, ReleasedNumber b) => OfFraction(a.exact * b.exact, a.Value * b.Value);

    public static ReleasedNumber Divide(ReleasedNumber a, ReleasedNumber b) =>
        OfFraction(b.Value == 0 ? null : a.exact / b.exact, a.Value / b.Value);

    public static ReleasedNumber Remainder(ReleasedNumber a, ReleasedNumber b) =>
        OfFraction(b.Value == 0 ? null : a.exact % b.exact, a.Value % b.Value);

    public static ReleasedNumber Power(ReleasedNumber a, ReleasedNumber b) =>
        a.exact is { } fraction && (a.Value != 0 || b.Value > 0) && b.exact?.Denominator.IsOne == true && Math.Abs(b.Value) <= 64
            ? OfFraction(Fraction.Pow(fraction, (int)b.Value), Math.Pow(a.Value, b.Value))
            : Inexact(Math.Pow(a.Value, b.Value));

    /// <summary>Negative, 0 or positive, as a is under b, at it or above it. Both must be finite.</summary>
    public static int Compare(ReleasedNumber a, ReleasedNumber b) =>
        a.exact is { } left && b.exact is { } right ? left.CompareTo(right)
        : IsNear(a.Value, b.Value) && !(double.IsInteger(a.Value) && double.IsInteger(b.Value)) ? 0
        : a.Value.CompareTo(b.Value);

    public ReleasedNumber Negated() => new(-Value, -exact);

    public ReleasedNumber Floor() =>
        exact is { } fraction
            ? OfFraction(new Fraction(fraction.Floor()), Math.Floor(Value))
            : Inexact(IsNear(Value, Math.Round(Value)) ? Math.Round(Value) : Math.Floor(Value));

    private static bool IsNear(double a, double b) => Math.Abs(a - b) <= 1e-15 * Math.Abs(b);

    private static ReleasedNumber OfFraction(Fraction? exact, double otherwise) =>
        exact is { } fraction && fraction.Length() <= MostBits
            ? new((double)fraction.Numerator / (double)fraction.Denominator, fraction)
            : Inexact(otherwise);

    // A percentage or a point of a grid may be off by a rounding or two.
    private static bool StandsFor(double value, double meant) => Math.Abs(value - meant) <= 3e-16 * Math.Abs(value);

    private static Fraction? Decimal(double value, int digits)
    {
        var text = value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture);
        return StandsFor(value, double.Parse(text, CultureInfo.InvariantCulture)) ? Rational.OfDecimal(text) : null;
    }

    // The convergents of its continued fraction, up to a denominator of a million.
    private static Fraction? SimpleFraction(double value)
    {
        var earlier = (Top: 1.0, Bottom: 0.0);
        var latest = (Top: Math.Floor(value), Bottom: 1.0);
        var rest = value;
        while (latest.Bottom <= 1e6 && Math.Abs(value) < 1e6)
        {
            if (StandsFor(value, latest.Top / latest.Bottom))
                return new Fraction((long)latest.Top, (long)latest.Bottom);
            rest = 1 / (rest - Math.Floor(rest));
            var next = (Math.Floor(rest) * latest.Top + earlier.Top, Math.Floor(rest) * latest.Bottom + earlier.Bottom);
            earlier = latest;
            latest = next;
        }
        return null;
    }
}
