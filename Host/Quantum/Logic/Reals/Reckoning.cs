using System.Numerics;
using Fractions;

namespace ApproxCounting.Quantum.Logic;

/// <summary>
/// Arithmetic on <see cref="Real"/>s at one precision. A continuous step passes the errors on. Every step that jumps goes through
/// <see cref="Sign"/>, which decides it, counts it as a tie, or throws <see cref="UndecidedException"/>.
/// </summary>
internal sealed class Reckoning(int bits)
{
    /// <summary>No tie is accepted with fewer bits.</summary>
    public const int BitsOfTie = 640;

    // A span that no error is tiny beside.
    private const long NoTie = 1L << 59;

    private readonly Memo repeats = new();
    private (object? Point, Memo Parts) latest;

    public int Bits => bits;

    /// <summary>The values of whole parts of an expression, at this precision.</summary>
    public Memo Parts { get; } = new();

    /// <summary>The largest difference that it may have taken for none.</summary>
    public double Tie { get; private set; }

    /// <summary>How many steps it has taken on balls.</summary>
    public long Steps { get; private set; }

    /// <summary>Whether the left side of a % has been negative, where programming languages disagree on the result.</summary>
    public bool HasNegativeRemainder { get; set; }

    /// <summary>The values of the parts that an expression reads more than once, which are kept until another point is asked for.</summary>
    public Memo PartsAt(object point) => (latest = ReferenceEquals(latest.Point, point) ? latest : (point, new Memo())).Parts;

    /// <summary>
    /// A number within its error of 0 counts as 0 only if that error is tiny beside all that it was computed from. Taking the third power
    /// allows for differences such as x − sin x.
    /// </summary>
    public bool IsNegligible(Real x) => bits >= BitsOfTie && x.Ball!.Value.Top < -3 * x.Span - 64;

    /// <summary>−1, 0 or 1. The number must not be NaN.</summary>
    public int Sign(Real x)
    {
        if (x.Ball is not { } ball)
            return x.Exact?.Numerator.Sign ?? Math.Sign(x.Value);
        if (ball.Sign != 0 || ball.IsZero)
            return ball.Sign;
        if (!IsNegligible(x))
            throw new UndecidedException();
        Tie = Math.Max(Tie, Math.Max(Rational.LeastError, Math.ScaleB(1, (int)Math.Max(int.MinValue, ball.Top))));
        return 0;
    }

    /// <summary>The sign of a − b. Both must be finite.</summary>
    public int Compare(Real a, Real b) => a.Exact is { } left && b.Exact is { } right ? left.CompareTo(right) : Sign(Subtract(a, b));

    /// <summary>The largest whole number that is not above a finite number, and whether the two are equal.</summary>
    public (BigInteger Whole, bool IsEqual) Floor(Real x)
    {
        if (x.Exact is { } exact)
            return (exact.Floor(), exact.Denominator.IsOne);
        var nearest = x.Ball!.Value.NearestWhole();
        var side = Compare(x, Real.Of(new Fraction(nearest)));
        return (side < 0 ? nearest - 1 : nearest, side == 0);
    }

    public Real Add(Real a, Real b) =>
        a.Exact is { } left && b.Exact is { } right ? Kept(left + right)
        : !a.IsFinite || !b.IsFinite ? Real.Of((a.IsFinite ? 0 : a.Value) + (b.IsFinite ? 0 : b.Value))
        : a.IsZero ? b
        : b.IsZero ? a
        : a.Split is null && b.Split is null ? Sum(a, b)
        : Add(Add(LevelOf(a), LevelOf(b)), Add(RestOf(a), RestOf(b)));

    public Real Subtract(Real a, Real b) => ReferenceEquals(a, b) && a.IsFinite ? Real.Zero : Add(a, b.Negated);

    public Real Multiply(Real a, Real b) =>
        a.Exact is { } left && b.Exact is { } right ? Kept(left * right)
        : !a.IsFinite || !b.IsFinite ? Real.Of(SignOrLimit(a) * SignOrLimit(b))
        : a.IsZero || b.IsZero ? Real.Zero
        : a.Split is var (level, rest) && HasLevel(b) ? Add(Multiply(level, b), Multiply(rest, b))
        : b.Split is not null && HasLevel(a) ? Multiply(b, a)
        : Made(static (x, y) => x * y, a, b);

    public Real Divide(Real a, Real b) =>
        !a.IsFinite || !b.IsFinite || Sign(b) == 0 ? Real.Of(SignOrLimit(a) / SignOrLimit(b))
        : a.Exact is { } left && b.Exact is { } right ? Kept(left / right)
        : a.IsZero ? Real.Zero
        : a.Split is not null && HasLevel(b) ? Multiply(a, Divide(Real.One, b))
        : b.Split is var (level, rest) && HasLevel(a) ? Multiply(Divide(a, level), Subtract(Real.One, Divide(rest, b)))
        : Made(static (x, y) => x / y, a, b);

    /// <summary>The larger of two numbers. It does not jump where they meet, so it needs no decision.</summary>
    public Real Max(Real a, Real b)
    {
        if (!a.IsFinite || !b.IsFinite)
            return a.IsUndefined || b.IsUndefined ? Real.Undefined : (a.IsFinite ? b.Value > 0 : a.Value < 0) ? b : a;
        if (a.Exact is { } left && b.Exact is { } right)
            return left < right ? b : a;
        var excess = Subtract(b, a);
        return excess.Ball is { Sign: 0 } ? Made(static (x, y) => x.Widened(y - x), a, b)
            : excess.IsMiddleNegative ? a
            : b;
    }

    /// <summary>A function of a finite number, by its series, whose cost is so many times that of the exponential's.</summary>
    public Real Apply(Func<Ball, Ball> function, Real x, int cost = 1) =>
        repeats.Of((function, x.Identity), () =>
        {
            Steps += cost * bits / 8;
            var result = function(BallOf(x));
            var isTooSmallForBall = result.Sign == 0 && result.Top < int.MinValue;
            return Real.Of(result, isTooSmallForBall ? NoTie : SpanOf(x));
        });

    private static bool HasLevel(Real x) => x.Exact is not null || x.Split is not null;

    private static Real LevelOf(Real x) => x.Split?.Level ?? (x.Exact is null ? Real.Zero : x);

    private static Real RestOf(Real x) => x.Split?.Remainder ?? (x.Exact is null ? x : Real.Zero);

    private Real Sum(Real a, Real b)
    {
        const int BitsApart = 60;
        var sum = Made(static (x, y) => x + y, a, b);
        var (level, rest) = a.Exact is null ? (b, a) : (a, b);
        if (level.Exact is not null && rest.Ball!.Value.Top < sum.Ball!.Value.Top - BitsApart)
            sum.Split = (level, rest);
        return sum;
    }

    private Ball BallOf(Real x) => x.Ball ?? Ball.Of(x.Exact!.Value, bits);

    // The same step on the same numbers gives the same object, which is then known to equal itself without any assumption.
    private Real Made(Func<Ball, Ball, Ball> step, Real a, Real b) =>
        repeats.Of((step, a.Identity, b.Identity), () =>
        {
            Steps++;
            return Real.Of(step(BallOf(a), BallOf(b)), Math.Max(SpanOf(a), SpanOf(b)));
        });

    // A number that is lost in its error must not come to look negligible by being multiplied.
    private long SpanOf(Real x) => x.Ball is { Sign: 0 } && !IsNegligible(x) ? NoTie : x.Span;

    // A fraction that has grown past the limits gives way to a ball.
    private Real Kept(Fraction exact) =>
        exact.Numerator.GetBitLength() <= Real.MostWholeBits && exact.Denominator.GetBitLength() <= Real.MostDenominatorBits
            ? Real.Of(exact)
            : Real.Of(Ball.Of(exact, bits), exact.Length());

    // Beside an infinity, only the sign of a finite factor matters.
    private double SignOrLimit(Real x) => x.IsFinite ? Sign(x) : x.Value;
}
