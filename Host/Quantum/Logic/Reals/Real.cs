using System.Numerics;
using Fractions;

namespace ApproxCounting.Quantum.Logic;

/// <summary>
/// The one kind of number in a value: an exact fraction, or a <see cref="Logic.Ball"/> that holds it. Division by 0 and the like give an
/// infinity or NaN, which is neither.
/// </summary>
internal sealed class Real
{
    /// <summary>A whole number, or the numerator of a fraction, is exact up to so many bits.</summary>
    public const int MostWholeBits = 1 << 16;

    /// <summary>The same for a denominator.</summary>
    public const int MostDenominatorBits = 1 << 11;

    /// <summary>A ball's middle is cut to so many bits before it is used, so that two balls of one number give the same double.</summary>
    public const int UsedBits = 100;

    private double? value;
    private long span;

    private Real() { }

    public static Real Zero { get; } = 0;

    public static Real One { get; } = 1;

    public static Real Half { get; } = Of(new Fraction(1, 2));

    public static Real Undefined { get; } = Of(double.NaN);

    public Fraction? Exact { get; private init; }

    public Ball? Ball { get; private init; }

    /// <summary>Every number that it was computed from is 0, or between 2^−span and 2^span in size. For a fraction, these are its two parts.</summary>
    public long Span => Exact?.Length() ?? span;

    /// <summary>The same number as a fraction plus a rest that is too small to show in its ball, as 1 − e^−1000 is; if it was made so.</summary>
    public (Real Level, Real Remainder)? Split { get; set; }

    public bool IsFinite => Exact is not null || Ball is not null;

    public bool IsUndefined => !IsFinite && double.IsNaN(Value);

    public bool IsZero => Exact is { IsZero: true };

    /// <summary>The nearest double. That of a ball which holds 0 is 0.</summary>
    public double Value => value ??= Exact is { } exact ? NearestTo(exact) : NearestTo(Ball!.Value);

    /// <summary>Whether it is a whole number, or a decimal or fraction of up to about ten digits.</summary>
    public bool IsShort => Exact is { } own && (own.Denominator.IsOne || (own.Numerator * own.Denominator).GetBitLength() <= 67);

    /// <summary>For a step that is continuous at 0, so that either answer will do for a number that may be 0.</summary>
    public bool IsMiddleNegative => Exact?.IsNegative ?? (Ball is { } ball ? ball.Middle.Sign < 0 : Value < 0);

    public Real Negated
    {
        get =>
            field ??=
                Exact is { } exact ? Of(-exact)
                : Ball is { } ball ? new Real { Ball = -ball, span = span, Split = NegatedSplit, Negated = this }
                : Of(-Value);
        private init;
    }

    public Real Abs => IsMiddleNegative ? Negated : this;

    /// <summary>A key that is equal only for numbers that are.</summary>
    public object Identity => Exact ?? (object)this;

    private (Real, Real)? NegatedSplit => Split is var (level, rest) ? (level.Negated, rest.Negated) : null;

    public static implicit operator Real(int whole) => Of(new Fraction(whole));

    public static Real Of(Fraction exact) => new() { Exact = exact };

    /// <summary>The very number that a double is.</summary>
    public static Real Of(double number) => new() { Exact = double.IsFinite(number) ? Rational.Of(number) : null, value = number };

    public static Real Of(Ball ball, long span) => new() { Ball = ball, span = ball.Sign == 0 ? span : Math.Max(span, Math.Abs(ball.Top)) };

    public static double NearestTo(Ball ball)
    {
        if (ball.Sign == 0)
            return 0;
        var size = BigInteger.Abs(ball.Middle);
        var dropped = (int)Math.Max(0, size.GetBitLength() - UsedBits);
        return ball.Sign * Rounded((size + (BigInteger.One << dropped >> 1)) >> dropped, ball.Exponent + dropped);
    }

    /// <summary>A fraction, and a bound on how far the number is from it. The number must be within the range of a double.</summary>
    public (Fraction Near, double Error) Approximated()
    {
        const int LeastTop = -1000;
        if (Exact is { } exact)
            return (exact, 0);
        var ball = Ball!.Value.To(UsedBits);
        if (ball.Top < LeastTop && !ball.IsZero)
            return (0, Rational.LeastError);
        var error = ball.Radius.IsZero ? 0 : Math.Max(Rational.LeastError, Math.ScaleB(1, (int)ball.Error.Top));
        return (ball.ToFraction(), error);
    }

    public static double NearestTo(Fraction number)
    {
        if (number.Length() <= 53)
            return (double)number.Numerator / (double)number.Denominator;
        var shift = 64 + (int)number.Denominator.GetBitLength();
        var (quotient, rest) = BigInteger.DivRem(BigInteger.Abs(number.Numerator) << shift, number.Denominator);
        return number.Numerator.Sign * Rounded(quotient | rest.Sign, -shift);
    }

    // The lowest bit that is kept says whether any that were dropped is 1, so a number just past a half is not taken for one.
    private static double Rounded(BigInteger size, long exponent)
    {
        var dropped = (int)Math.Max(0, size.GetBitLength() - 62);
        var kept = (long)(size >> dropped) | (BigInteger.TrailingZeroCount(size) < dropped ? 1L : 0);
        return Math.ScaleB(kept, (int)Math.Clamp(exponent + dropped, -2000, 2000));
    }
}
