using System.Globalization;
using System.Numerics;
using Fractions;

namespace ApproxCounting.Quantum.Logic;

/// <summary>What <see cref="Fraction"/> lacks.</summary>
internal static class Rational
{
    /// <summary>The very number that a finite double is. The library takes −0 for a tiny number.</summary>
    public static Fraction Of(double number) => number == 0 ? Fraction.Zero : Fraction.FromDouble(number);

    /// <summary>Digits such as "-12.5", times a power of ten.</summary>
    public static Fraction OfDecimal(string digits, int exponent)
    {
        var point = digits.IndexOf('.', StringComparison.Ordinal);
        var whole = BigInteger.Parse(point < 0 ? digits : digits.Remove(point, 1), CultureInfo.InvariantCulture);
        exponent -= point < 0 ? 0 : digits.Length - 1 - point;
        var scale = BigInteger.Pow(10, Math.Abs(exponent));
        return exponent < 0 ? new Fraction(whole, scale) : new Fraction(whole * scale);
    }

    public static Fraction Min(Fraction a, Fraction b) => a < b ? a : b;

    public static Fraction Max(Fraction a, Fraction b) => a > b ? a : b;

    public static double Nearest(this Fraction number) => number.ToDouble();

    public static BigInteger Floor(this Fraction number) =>
        BigInteger.DivRem(number.Numerator, number.Denominator) is var (whole, rest) && rest.Sign < 0 ? whole - 1 : whole;

    public static BigInteger Ceiling(this Fraction number) => -(-number).Floor();

    public static BigInteger Rounded(this Fraction number) => (number + new Fraction(1, 2)).Floor();

    /// <summary>The largest number of which all these are whole multiples; 1 if they are all 0.</summary>
    public static Fraction CommonUnit(IEnumerable<Fraction> numbers)
    {
        var (top, bottom) = (BigInteger.Zero, BigInteger.One);
        foreach (var number in numbers)
        {
            top = BigInteger.GreatestCommonDivisor(top, number.Numerator);
            bottom *= number.Denominator / BigInteger.GreatestCommonDivisor(bottom, number.Denominator);
        }
        return top.IsZero ? 1 : new Fraction(top, bottom);
    }
}
