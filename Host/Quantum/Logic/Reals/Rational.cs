using System.Globalization;
using System.Numerics;
using Fractions;

namespace ApproxCounting.Quantum.Logic;

/// <summary>What <see cref="Fraction"/> lacks.</summary>
internal static class Rational
{
    /// <summary>A bound on an error that is not 0 is at least this, which double precision can hold.</summary>
    public const double LeastError = 1e-300;

    /// <summary>The very number that a finite double is.</summary>
    public static Fraction Of(double number)
    {
        if (double.IsInteger(number))
            return new Fraction(new BigInteger(number));
        var places = 52 - Math.ILogB(number);
        return new Fraction((long)Math.ScaleB(number, places), BigInteger.One << places);
    }

    /// <summary>Digits such as "-12.5", times a power of ten.</summary>
    public static Fraction OfDecimal(string digits, int exponent)
    {
        var point = digits.IndexOf('.', StringComparison.Ordinal);
        var whole = BigInteger.Parse(point < 0 ? digits : digits.Remove(point, 1), CultureInfo.InvariantCulture);
        exponent -= point < 0 ? 0 : digits.Length - 1 - point;
        var scale = BigInteger.Pow(10, Math.Abs(exponent));
        return exponent < 0 ? new Fraction(whole, scale) : new Fraction(whole * scale);
    }

    /// <summary>The very number that a text such as "-1.5e3" spells.</summary>
    public static Fraction OfDecimal(string text) =>
        text.Split('e', 'E') is [var digits, var exponent]
            ? OfDecimal(digits, int.Parse(exponent, CultureInfo.InvariantCulture))
            : OfDecimal(text, 0);

    public static Fraction Min(Fraction a, Fraction b) => a < b ? a : b;

    public static Fraction Max(Fraction a, Fraction b) => a > b ? a : b;

    /// <summary>A double near it. The library divides two doubles, which fails if either is too large.</summary>
    public static double Nearest(this Fraction number) => number.Length() < 1000 ? number.ToDouble() : Real.NearestTo(number);

    /// <summary>Its size, for a bound on an error: no number but 0 gives 0.</summary>
    public static double Size(this Fraction number) => number.IsZero ? 0 : Math.Max(LeastError, Math.Abs(number.Nearest()));

    /// <summary>The product of two such bounds, which does not vanish either.</summary>
    public static double Product(double a, double b) => a == 0 || b == 0 ? 0 : Math.Max(LeastError, a * b);

    /// <summary>The bits of its numerator or its denominator, whichever has more.</summary>
    public static long Length(this Fraction number) => Math.Max(number.Numerator.GetBitLength(), number.Denominator.GetBitLength());

    /// <summary>The whole part of a root of a positive number, by Newton's method from above.</summary>
    public static BigInteger Root(BigInteger number, int degree)
    {
        var dropped = (int)Math.Max(0, number.GetBitLength() / degree - 40);
        var leading = Math.Exp(BigInteger.Log(number >> (dropped * degree)) / degree);
        var root = new BigInteger(leading * (1 + 1e-12) + 2) << dropped;
        while (((degree - 1) * root + number / BigInteger.Pow(root, degree - 1)) / degree is var next && next < root)
            root = next;
        return root;
    }

    public static BigInteger Floor(this Fraction number) =>
        BigInteger.DivRem(number.Numerator, number.Denominator) is var (whole, rest) && rest.Sign < 0 ? whole - 1 : whole;

    public static BigInteger Ceiling(this Fraction number) => -(-number).Floor();

    public static BigInteger Rounded(this Fraction number) => (number + new Fraction(1, 2)).Floor();

    /// <summary>The largest number of which all these are whole multiples; 1 if they are all 0.</summary>
    public static Fraction CommonUnit(IEnumerable<Fraction> numbers)
    {
        var top = BigInteger.Zero;
        var bottom = BigInteger.One;
        foreach (var number in numbers)
        {
            top = BigInteger.GreatestCommonDivisor(top, number.Numerator);
            bottom *= number.Denominator / BigInteger.GreatestCommonDivisor(bottom, number.Denominator);
        }
        return top.IsZero ? 1 : new Fraction(top, bottom);
    }
}
