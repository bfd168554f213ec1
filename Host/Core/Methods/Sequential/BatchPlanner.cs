namespace ApproxCounting.Core;

/// <summary>
/// Chooses r when every round has many shots. One such round narrows θ several times over, so taking the most informative r each time would
/// end far more precise than ε asks, and waste queries. This works backwards: it finds the smallest last r that reaches ε, and makes each
/// earlier r just large enough for the next to be unambiguous. The constants were tuned on the ideal coin, and only the cost depends on
/// them.
/// </summary>
internal static class BatchPlanner
{
    /// <summary>With fewer shots a round, <see cref="RoundPlanner"/> is as cheap.</summary>
    public const int LeastBatch = 30;

    // Ruling out a value takes a log-likelihood ratio of ln(1/δ) plus about this margin, for the mixture's weights.
    private const double SpareNats = 1.25;
    private const double LeastMissing = 0.05;

    // To narrow an interval x times takes about x^MissingPower times the information. The power would be 2, but for the test's margin.
    private const double MissingPower = 2.4;

    // Let σ be the standard deviation of θ so far. A round is unambiguous up to r = UnambiguousTurn/σ, and r grows by Ratio·√batch from one
    // round to the next. Rounds before the last use EarlierShare of that r.
    private const double UnambiguousTurn = 0.27;
    private const double Ratio = 0.35;
    private const double EarlierShare = 0.75;
    private const double MostStepsAhead = 4;

    // The search for r goes up to Window times the planned one, because at some r two surviving angles have the same sin²(rθ).
    private const double Window = 1.1;
    private const double PriceOfDepth = 1.6;

    /// <summary>The next r, or null if the end is far off, or no r near the planned one would gain half of what it should.</summary>
    /// <param name="posterior">The survivors.</param>
    /// <param name="tolerance">The allowed error in θ.</param>
    /// <param name="excess">The survivors' width, in units of the allowed one.</param>
    /// <param name="delta">The allowed chance of failure.</param>
    /// <param name="limits">The batch and the depth.</param>
    /// <param name="round">The rounds so far.</param>
    public static double? NextR(Posterior posterior, double tolerance, double excess, double delta, RoundLimits limits, int round)
    {
        // A shot's Fisher information is 4r².
        var deviations = Math.Sqrt(2 * (SpareNats - Math.Log(delta)));
        var missing = Math.Max(LeastMissing, 1 - Math.Pow(excess, -MissingPower));
        var last = deviations / tolerance * Math.Sqrt(missing / (4.0 * limits.Batch));

        var reach = UnambiguousTurn / posterior.Deviation;
        var ratio = Ratio * Math.Sqrt(limits.Batch);
        var steps = Math.Max(0, Math.Ceiling(Math.Log(last / reach, ratio)));
        if (!(steps <= MostStepsAhead) || last > limits.LargestR)
            return null;
        var planned = steps == 0 ? last : EarlierShare * last / Math.Pow(ratio, steps);
        var (r, gain) = RoundPlanner
            .Candidates(planned, Window * planned + 2, limits.LargestR, round)
            .Where(r => r > 1 || planned < 2)
            .Select(r => (R: r, Gain: posterior.ExpectedGain(r, limits.Batch, double.PositiveInfinity)))
            .MaxBy(choice => choice.Gain - PriceOfDepth * Math.Log(choice.R));
        var expected = Math.Log(1 + 4.0 * limits.Batch * Math.Pow(planned * posterior.Deviation, 2)) / 2;
        return gain > expected / 2 ? r : null;
    }
}
