using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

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
        return Brent.FindRoot(p => SpecialFunctions.BetaRegularized(shots - heads, heads + 1, 1 - p) - tail, 0, 1, 1e-13, 300);
    }

    // The Zubkov–Serov inequality: P(at most h heads) ≤ Φ(−√(2n·KL((h + 1) / n ‖ p))) for p above (h + 1) / n.
    private static double UpperEndByDivergence(double rate, long shots, double tail)
    {
        var divergence = Math.Pow(Normal.InvCDF(0, 1, tail), 2) / (2.0 * shots);
        var (low, high) = (rate, 1.0);
        for (var middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2)
        {
            var gap = middle - rate;
            var reached = -rate * SpecialFunctions.Log1p(gap / rate) - (1 - rate) * SpecialFunctions.Log1p(-gap / (1 - rate));
            (low, high) = reached < divergence ? (middle, high) : (low, middle);
        }
        return high;
    }
}
