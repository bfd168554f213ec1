namespace ApproxCounting.Core;

/// <summary>
/// An interval of candidate values, with bounds on the log-likelihood that hold at every one of them.
/// Between its zeros a round's log-likelihood is concave in θ, so it lies under its tangent and above its ends.
/// </summary>
internal sealed class Cell(double low, double high, Goal goal) : ValueRange(low, high, goal)
{
    // Rounds with no zero in the cell add up to one concave function. The others are bounded one by one.
    private double concaveAtMiddle;
    private double slopeAtMiddle;
    private double mostOfOthers;
    private bool hasZero;

    public double LogAtLow { get; private set; }

    public double LogAtMiddle { get; private set; }

    public double LogAtHigh { get; private set; }

    public override double LogFit => LogAtMiddle;

    /// <summary>No candidate in the cell has a greater log-likelihood.</summary>
    public double MostLog => concaveAtMiddle + Math.Abs(slopeAtMiddle) * Angles.Width / 2 + mostOfOthers;

    /// <summary>No candidate in the cell has a smaller log-likelihood.</summary>
    public double LeastLog => hasZero ? double.NegativeInfinity : Math.Min(LogAtLow, LogAtHigh);

    public void Observe(double r, Tally tally)
    {
        var (sin, cos) = Math.SinCos(r * Angles.Middle);
        var atMiddle = tally.LogLikelihood(sin * sin, cos * cos);
        LogAtLow += tally.LogLikelihood(r * Angles.Min);
        LogAtMiddle += atMiddle;
        LogAtHigh += tally.LogLikelihood(r * Angles.Max);

        var turn = Turn.Of(r, Angles);
        if (turn.RulesOut(tally))
        {
            hasZero = true;
            mostOfOthers += turn.MostLogLikelihood(tally);
            return;
        }
        concaveAtMiddle += atMiddle;
        slopeAtMiddle +=
            2 * r * ((tally.Marked == 0 ? 0 : tally.Marked * cos / sin) - (tally.Unmarked == 0 ? 0 : tally.Unmarked * sin / cos));
    }
}
