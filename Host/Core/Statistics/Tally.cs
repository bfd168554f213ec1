namespace ApproxCounting.Core;

/// <summary>The outcome of tossing a coin several times.</summary>
/// <param name="Shots">How many tosses were made.</param>
/// <param name="Marked">How many landed heads: a marked item was measured.</param>
public readonly record struct Tally(long Shots, long Marked)
{
    internal long Unmarked => Shots - Marked;

    /// <summary>How many of the unmarked shots had a work qubit that showed a fault, so that they say nothing of heads or tails.</summary>
    internal long Caught { get; init; }

    /// <summary>The same shots, with the caught ones counted as heads.</summary>
    internal Tally AtMost => new(Shots, Marked + Caught);

    /// <summary>These shots and more of the same circuit, as one tally.</summary>
    public Tally Plus(Tally other) => new(Shots + other.Shots, Marked + other.Marked) { Caught = Caught + other.Caught };

    /// <summary>Clopper and Pearson's interval, which misses the heads probability with a chance of at most <paramref name="delta"/>.</summary>
    public (double Low, double High) Interval(double delta) =>
        delta is > 0 and < 1
            ? BinomialInterval.Of(this, delta)
            : throw new InputException(FormattableString.Invariant($"delta must lie strictly between 0 and 1, and {delta} does not"));

    /// <summary>
    /// About the log-likelihood ratio of one chance of heads to another that a shot adds, if the first is true. It uses that a shot
    /// estimates asin √p with variance ¼.
    /// </summary>
    internal static double NatsBetween(double heads, double other) =>
        2 * Math.Pow(Math.Asin(Math.Sqrt(heads)) - Math.Asin(Math.Sqrt(other)), 2);

    /// <summary>Whether at least this share was marked. Decimals make 12 of 100 reach 0.12, free of rounding.</summary>
    internal bool Reaches(double share) => Marked >= Shots * (decimal)share;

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
