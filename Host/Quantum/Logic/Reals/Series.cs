using System.Collections.Concurrent;
using MathNet.Numerics;

namespace ApproxCounting.Quantum.Logic;

/// <summary>The elementary functions of a <see cref="Ball"/>, to any number of bits. Each adds what its series leaves out to the radius.</summary>
internal static class Series
{
    private static readonly ConcurrentDictionary<int, Ball> Pis = [];
    private static readonly ConcurrentDictionary<int, Ball> RootsOfPi = [];
    private static readonly ConcurrentDictionary<int, Ball> LogsOfTwo = [];

    public static Ball Pi(int bits) => Pis.GetOrAdd(bits, bits => Atan(One(bits + 16)).Scaled(2).To(bits));

    /// <summary>The series is summed for x/2ⁿ, and the sum squared n times.</summary>
    public static Ball Exp(Ball x)
    {
        const int MostTop = 50;
        if (x.Top > MostTop)
            return x.Sign < 0 && x.SureBits > 8 ? new Ball(0, 1, -1L << (MostTop - 1), x.Bits) : throw new UndecidedException();
        var halvings = (int)Math.Max(0, x.Top + 6);
        var small = x.Scaled(-halvings).To(x.Bits + halvings);
        var power = Sum(One(small.Bits), (term, n) => term * small / n);
        for (var step = 0; step < halvings; step++)
            power *= power;
        return power.To(x.Bits);
    }

    /// <summary>With x = m·2ⁿ and m near 1, ln x = n·ln 2 + 2·atanh((m − 1)/(m + 1)).</summary>
    public static Ball Ln(Ball x)
    {
        var power = (x * 3).Top - 2;
        var near = x.Scaled(-power);
        var logOfTwo = LogsOfTwo.GetOrAdd(x.Bits, bits => OddPowers(One(bits) / 3, sign: 1).Scaled(1));
        return power * logOfTwo + OddPowers((near - 1) / (near + 1), sign: 1).Scaled(1);
    }

    /// <summary>The angle is halved three times, which makes any tangent small.</summary>
    public static Ball Atan(Ball x)
    {
        for (var step = 0; step < 3; step++)
            x /= 1 + (1 + x * x).Sqrt();
        return OddPowers(x, sign: -1).Scaled(3);
    }

    public static Ball Sin(Ball x)
    {
        var halfTurns = (x / Pi(x.Bits)).NearestWhole();
        var rest = Under(x - new Ball(halfTurns, 0, 0, 0) * Pi(x.Bits), top: 1);
        var square = -rest * rest;
        var sine = Sum(rest, (term, n) => term * square / (2 * n * (2 * n + 1)));
        return halfTurns.IsEven ? sine : -sine;
    }

    public static Ball Cos(Ball x) => Sin(x + Pi(x.Bits).Scaled(-1));

    /// <summary>1 − erf x, for a ball whose middle is not negative. It is taken at the middle, and widened by the slope.</summary>
    public static Ball Erfc(Ball x)
    {
        var slope = SlopeOfErf(x);
        var square = Real.NearestTo(x.Centre * x.Centre);
        var atMiddle = square > 0.8 * x.Bits ? FarErfc(x.Centre) : NearErfc(x.Centre.To(x.Bits + (int)(1.5 * square)));
        return atMiddle.To(x.Bits).Widened(slope * x.Error);
    }

    /// <summary>The x at which erfc x is a number from 0 to 1. Newton's method on the logarithm finds it, and the slope then bounds its error.</summary>
    public static Ball InverseErfc(Ball tail)
    {
        const int MostSteps = 40;
        var inDoubles = Real.NearestTo(tail);
        var guess = inDoubles > 1e-300 ? SpecialFunctions.ErfcInv(inDoubles) : Math.Sqrt(-tail.Top * Math.Log(2));
        var x = Ball.Of(guess).To(tail.Bits);
        for (var step = 0; step < MostSteps; step++)
        {
            var reached = Erfc(x);
            var move = (Ln(reached / tail) * reached / SlopeOfErf(x)).Centre;
            x = (x + move).Centre.Abs();
            if (move.Top < -tail.Bits / 2)
                break;
        }

        // Over so short a distance the slope cannot fall by half.
        var distance = ((Erfc(x) - tail) / SlopeOfErf(x)).Scaled(1);
        Under(distance * (x + 1), top: -4);
        return x.Widened(distance);
    }

    private static Ball One(int bits) => new(1, 0, 0, bits);

    private static Ball Under(Ball x, int top) => x.Top <= top ? x : throw new UndecidedException();

    private static Ball SlopeOfErf(Ball x) => Exp(-x * x).Scaled(1) / RootsOfPi.GetOrAdd(x.Bits, bits => Pi(bits).Sqrt());

    // erf x is its slope times x + 2x³/3 + 4x⁵/15 + …
    private static Ball NearErfc(Ball x)
    {
        var twiceSquare = (x * x).Scaled(1);
        return 1 - SlopeOfErf(x) * Sum(x, (term, n) => term * twiceSquare / (2 * n + 1));
    }

    // The asymptotic series alternates, and is off by less than the first term left out. Its least term is about e^(−x²).
    private static Ball FarErfc(Ball x)
    {
        var ratio = -1 / (x * x).Scaled(1);
        return SlopeOfErf(x) * Sum(1 / x.Scaled(1), (term, n) => term * ratio * (2 * n - 1));
    }

    // x ± x³/3 + x⁵/5 ± …, which is atanh x or atan x.
    private static Ball OddPowers(Ball x, int sign)
    {
        var square = sign * Under(x, top: -1) * x;
        return Sum(x, (term, n) => term * square * (2 * n - 1) / (2 * n + 1));
    }

    // What is left out must be at most twice the first negligible term, as it is if each later one is at most half the one before.
    private static Ball Sum(Ball first, Func<Ball, long, Ball> next)
    {
        if (first.IsZero)
            return first;
        var negligible = first.Top - first.Bits;
        var sum = first;
        var term = next(first, 1);
        for (var n = 2; term.Top > negligible; n++)
        {
            sum += term;
            term = next(term, n);
        }
        return sum.Widened(term.Scaled(1));
    }
}
