namespace ApproxCounting.Core;

/// <summary>The outcome of tossing a coin several times.</summary>
/// <param name="Shots">How many tosses were made.</param>
/// <param name="Marked">How many landed heads: a marked item was measured.</param>
public readonly record struct Tally(long Shots, long Marked)
{
    internal long Unmarked => Shots - Marked;

    internal Tally Plus(Tally other) => new(Shots + other.Shots, Marked + other.Marked);

    /// <summary>Whether at least <paramref name="percent"/>% were marked, free of rounding.</summary>
    internal bool ReachesPercent(int percent) => (Int128)Marked * 100 >= (Int128)Shots * percent;

    /// <summary>The logarithm of this sequence's probability when heads has probability sin²(<paramref name="angle"/>).</summary>
    internal double LogLikelihood(double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return LogLikelihood(sin * sin, cos * cos);
    }

    /// <summary>The same from both probabilities, of which the smaller is the precise one.</summary>
    internal double LogLikelihood(double heads, double tails) =>
        (Marked == 0 ? 0 : Marked * LogOf(heads, tails)) + (Unmarked == 0 ? 0 : Unmarked * LogOf(tails, heads));

    private static double LogOf(double probability, double complement) =>
        complement < 1e-4 ? MathNet.Numerics.SpecialFunctions.Log1p(-complement) : Math.Log(probability);
}
