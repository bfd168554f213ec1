using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ApproxCounting.Core;

/// <summary>Two-sided confidence intervals for a coin's heads probability.</summary>
internal static class BinomialInterval
{
    // Past this the incomplete beta function is slow and imprecise.
    private const long MostExactShots = 100_000;

    /// <summary>
    /// The Clopper–Pearson interval, which misses with probability at most <paramref name="level"/>.
    /// For very many shots it is widened by about one head on each side.
    /// </summary>
    public static (double Low, double High) Of(Tally tally, double level) =>
        (1 - UpperEnd(tally.Unmarked, tally.Shots, level / 2), UpperEnd(tally.Marked, tally.Shots, level / 2));

    private static double UpperEnd(long heads, long shots, double tail)
    {
        if (heads == shots)
            return 1;
        if (heads == 0)
            return -SpecialFunctions.Expm1(Math.Log(tail) / shots);
        if (shots > MostExactShots)
            return UpperEndByDivergence((heads + 1.0) / shots, shots, tail);
        return FirstWhere(p => SpecialFunctions.BetaRegularized(shots - heads, heads + 1, 1 - p) <= tail, from: 0);
    }

    // The Zubkov–Serov inequality: P(at most h heads) ≤ Φ(−√(2n·KL((h + 1) / n ‖ p))) for p above (h + 1) / n.
    private static double UpperEndByDivergence(double rate, long shots, double tail)
    {
        var needed = Math.Pow(Normal.InvCDF(0, 1, tail), 2) / (2.0 * shots);
        double DivergenceFrom(double p) =>
            -rate * SpecialFunctions.Log1p((p - rate) / rate) - (1 - rate) * SpecialFunctions.Log1p((rate - p) / (1 - rate));
        return FirstWhere(p => DivergenceFrom(p) >= needed, from: rate);
    }

    // Bisection to the last digit, ending on the safe side. A root finder stops at a small residual, which a tiny tail has everywhere.
    private static double FirstWhere(Func<double, bool> isRuledOut, double from)
    {
        var (low, high) = (from, 1.0);
        while ((low + high) / 2 is var middle && middle > low && middle < high)
        {
            if (isRuledOut(middle))
                high = middle;
            else
                low = middle;
        }
        return high;
    }
}
