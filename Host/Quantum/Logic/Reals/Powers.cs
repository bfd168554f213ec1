using System.Numerics;
using Fractions;

namespace ApproxCounting.Quantum.Logic;

/// <summary>Powers, roots and logarithms. Where the result is a fraction, as for 1000^(1/3) or log(8, 2), it is exact.</summary>
internal static class Powers
{
    public static Real Exp(this Reckoning reckoning, Real x) =>
        !x.IsFinite ? Real.Of(Math.Exp(x.Value))
        : x.IsZero ? Real.One
        : reckoning.Apply(Series.Exp, x);

    public static Real Ln(this Reckoning reckoning, Real x) =>
        !x.IsFinite ? Real.Of(Math.Log(x.Value))
        : reckoning.Sign(x) is <= 0 and var sign ? Real.Of(Math.Log(sign))
        : x.Exact == Fraction.One ? Real.Zero
        : reckoning.Apply(Series.Ln, x);

    public static Real Log(this Reckoning reckoning, Real x, Real radix)
    {
        var divisor = reckoning.Ln(radix);
        if (!divisor.IsFinite || reckoning.Sign(divisor) == 0)
            return Real.Undefined;
        var log = reckoning.Divide(reckoning.Ln(x), divisor);
        if (log.Ball is null || x.Exact is null || !double.IsInteger(log.Value))
            return log;
        var whole = Real.Of(log.Value);
        return reckoning.Power(radix, whole).Exact == x.Exact ? whole : log;
    }

    public static Real Sqrt(this Reckoning reckoning, Real x) => x.IsFinite ? reckoning.Power(x, Real.Half) : Real.Of(Math.Sqrt(x.Value));

    public static Real Power(this Reckoning reckoning, Real x, Real exponent)
    {
        if (x.IsUndefined || exponent.IsUndefined)
            return Real.Undefined;
        if (exponent.Exact is { Denominator.IsOne: true } whole)
            return WholePower(reckoning, x, whole.Numerator);

        var sign = reckoning.Sign(x);
        if (sign == 0)
            return Real.Of(Math.Pow(0, reckoning.Sign(exponent)));
        if (sign < 0)
            return exponent.IsFinite && reckoning.Floor(exponent) is (var tied, true) ? WholePower(reckoning, x, tied) : Real.Undefined;
        if (x.Exact is { } fraction && exponent.Exact is { } ratio && RootOf(fraction, ratio.Denominator) is { } root)
            return WholePower(reckoning, Real.Of(root), ratio.Numerator);
        return x.IsFinite && exponent.Exact == Real.Half.Exact
            ? reckoning.Apply(static ball => ball.Sqrt(), x)
            : reckoning.Exp(reckoning.Multiply(exponent, reckoning.Ln(x)));
    }

    // By repeated squaring, so a fraction stays one for as long as it is within the limits.
    private static Real WholePower(Reckoning reckoning, Real x, BigInteger exponent)
    {
        if (exponent.Sign < 0)
            return reckoning.Divide(Real.One, WholePower(reckoning, x, -exponent));
        var power = Real.One;
        for (var bit = (int)exponent.GetBitLength() - 1; bit >= 0; bit--)
        {
            power = reckoning.Multiply(power, power);
            if (!(exponent >> bit).IsEven)
                power = power.Exact == Fraction.One ? x : reckoning.Multiply(power, x);
        }
        return power;
    }

    private static Fraction? RootOf(Fraction positive, BigInteger degree)
    {
        if (degree > positive.Length())
            return positive == Fraction.One ? positive : null;
        var numerator = Rational.Root(positive.Numerator, (int)degree);
        var denominator = Rational.Root(positive.Denominator, (int)degree);
        var isExact =
            BigInteger.Pow(numerator, (int)degree) == positive.Numerator
            && BigInteger.Pow(denominator, (int)degree) == positive.Denominator;
        return isExact ? new Fraction(numerator, denominator) : null;
    }
}
