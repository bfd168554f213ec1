namespace ApproxCounting.Core;

/// <summary>
/// An interval of candidate values, with bounds on the log-likelihood that hold at every one of them.
/// Between its zeros a round's log-likelihood is concave in θ, so it lies under its tangent and above its ends.
/// </summary>
internal sealed class Cell
{
    // Rounds with no zero in the cell add up to one concave function. The others are bounded one by one.
    private double concaveAtMiddle;
    private double slopeAtMiddle;
    private double mostOfOthers;
    private bool hasZero;

    public Cell(double low, double high, Goal goal)
    {
        (Low, High) = (low, high);
        Angles = new AngleBounds(goal.Quantity.AngleOf(low), goal.Quantity.AngleOf(high));
        Candidates = (Rivals.PositionOf(low, goal), Rivals.PositionOf(high, goal));

        // An integer stands for all the values that round to it.
        var reach = goal.Quantity.IsInteger ? 0.5 : 0;
        AsRival = (Rivals.PositionOf(low - reach, goal), Rivals.PositionOf(high + reach, goal));
        AngleShare = goal.Quantity.AngleOf(high + reach) - goal.Quantity.AngleOf(low - reach);
    }

    public double Low { get; }

    public double High { get; }

    public AngleBounds Angles { get; }

    /// <summary>The positions of the first and last candidate.</summary>
    public (double Start, double End) Candidates { get; }

    /// <summary>The positions whose rival weight falls on this cell.</summary>
    public (double Start, double End) AsRival { get; }

    /// <summary>The cell's weight under a prior that is flat in θ.</summary>
    public double AngleShare { get; }

    public double LogAtLow { get; private set; }

    public double LogAtMiddle { get; private set; }

    public double LogAtHigh { get; private set; }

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
