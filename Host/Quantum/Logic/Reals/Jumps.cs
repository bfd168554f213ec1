using System.Numerics;
using Fractions;

namespace ApproxCounting.Quantum.Logic;

/// <summary>The functions that jump at whole numbers. <see cref="Reckoning.Floor"/> decides for all of them.</summary>
internal static class Jumps
{
    public static Real Down(this Reckoning reckoning, Real x) => x.IsFinite ? Real.Of(new Fraction(reckoning.Floor(x).Whole)) : x;

    public static Real Up(this Reckoning reckoning, Real x) => reckoning.Down(x.Negated).Negated;

    /// <summary>Halves go away from 0.</summary>
    public static Real Round(this Reckoning reckoning, Real x) =>
        x.IsMiddleNegative ? reckoning.Up(reckoning.Subtract(x, Real.Half)) : reckoning.Down(reckoning.Add(x, Real.Half));

    /// <summary>The remainder with the sign of b.</summary>
    public static Real Mod(this Reckoning reckoning, Real a, Real b)
    {
        if (!a.IsFinite || !b.IsFinite || reckoning.Sign(b) == 0)
            return Real.Undefined;
        if (a.Exact is { Denominator.IsOne: true } top && b.Exact is { Denominator.IsOne: true } bottom)
        {
            var rest = BigInteger.Remainder(top.Numerator, bottom.Numerator);
            return Real.Of(new Fraction(rest.Sign == -bottom.Numerator.Sign ? rest + bottom.Numerator : rest));
        }
        var (times, isMultiple) = reckoning.Floor(reckoning.Divide(a, b));
        return isMultiple ? Real.Zero : reckoning.Subtract(a, reckoning.Multiply(b, Real.Of(new Fraction(times))));
    }

    /// <summary>The remainder with the sign of a.</summary>
    public static Real Remainder(this Reckoning reckoning, Real a, Real b)
    {
        var size = reckoning.Mod(a.Abs, b.Abs);
        if (!a.IsMiddleNegative)
            return size;
        reckoning.HasNegativeRemainder |= a.Ball is not { Sign: 0 };
        return size.Negated;
    }
}
