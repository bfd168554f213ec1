namespace ApproxCounting.Core;

/// <summary>An interval of candidate values, which stand or fall together.</summary>
internal abstract class ValueRange(double low, double high, Goal goal)
{
    public double Low => low;

    public double High => high;

    public AngleBounds Angles { get; } = new(goal.Quantity.AngleOf(low), goal.Quantity.AngleOf(high));

    /// <summary>The positions of the first and last candidate.</summary>
    public (double Start, double End) Candidates { get; } = (Rivals.PositionOf(low, goal), Rivals.PositionOf(high, goal));

    /// <summary>The positions whose rival weight falls on this range. An integer stands for all the values that round to it.</summary>
    public (double Start, double End) AsRival { get; } =
        (Rivals.PositionOf(low - goal.Quantity.Step / 2, goal), Rivals.PositionOf(high + goal.Quantity.Step / 2, goal));

    /// <summary>Its weight under a prior that is flat in θ.</summary>
    public double AngleShare { get; } =
        goal.Quantity.AngleOf(high + goal.Quantity.Step / 2) - goal.Quantity.AngleOf(low - goal.Quantity.Step / 2);

    /// <summary>About how well it fits, as a logarithm. No guarantee rests on this.</summary>
    public abstract double LogFit { get; }
}
