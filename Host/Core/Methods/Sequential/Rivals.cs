namespace ApproxCounting.Core;

/// <summary>
/// The distribution ν of rival values against which each candidate is tested. It is fixed before the first shot
/// and depends only on the distance from the candidate, in a coordinate whose unit is the allowed error.
/// </summary>
/// <remarks>
/// On each side of a candidate, a weight of 0.01 is spread evenly over the distances d under 1. From there on, the weight beyond d is
/// 0.245·(1/d + 1/d⁴). For a count, each integer gets the weight of all values that round to it. A candidate far from the truth has little
/// weight on the rivals that fit, so it takes more evidence to drop. But such candidates are dropped early, when rounds are cheap.
/// </remarks>
internal static class Rivals
{
    // The density rises once, at distance 1, and from there only falls: LeastWeight relies on that.
    // Nearer rivals are seldom of use, but without any, no amount of evidence could narrow the survivors to under 2 units.
    private const double NearShare = 0.02;

    // Of the rest, half falls as 1/d⁵, and decides the costly last rounds. The other half falls as 1/d², and rules out far candidates.
    private const double FarShare = 0.5;

    /// <summary>A value's coordinate: linear where the allowed error is constant, logarithmic where it is relative.</summary>
    public static double PositionOf(double value, Goal goal)
    {
        var least = goal.LeastTolerance;
        var relative = goal.RelativeTolerance;
        var allowed = Math.Abs(value) * relative;
        return allowed <= least ? value / least : Math.Sign(value) * (1 + Math.Log(allowed / least)) / relative;
    }

    /// <summary>A weight that every candidate in one cell gives, at least, to the rivals in another.</summary>
    /// <remarks>The density has one peak on each side, so the weight of a sliding window has one too, and is least at an end of the cell.</remarks>
    public static double LeastWeight(Cell candidates, Cell rivals)
    {
        var (first, last) = candidates.Candidates;
        var (start, end) = rivals.AsRival;
        return rivals.Low >= candidates.High ? Math.Min(Between(start - first, end - first), Between(start - last, end - last))
            : rivals.High <= candidates.Low ? Math.Min(Between(first - end, first - start), Between(last - end, last - start))
            : 0;
    }

    /// <summary>The weight that the candidate in the middle of one cell gives to the rivals in another, or in its own.</summary>
    public static double MiddleWeight(ValueRange candidates, ValueRange rivals)
    {
        var middle = (candidates.Candidates.Start + candidates.Candidates.End) / 2;
        var (start, end) = (rivals.AsRival.Start - middle, rivals.AsRival.End - middle);
        return Between(start, end) + Between(-end, -start);
    }

    /// <summary>The weight on one side of a candidate between two distances. Each side has one half in all.</summary>
    public static double Between(double near, double far) => Beyond(near) - Beyond(far);

    private static double Beyond(double distance)
    {
        if (distance <= 1)
            return (1 - NearShare * Math.Max(0, distance)) / 2;
        var ratio = 1 / distance;
        var square = ratio * ratio;
        return (1 - NearShare) * (FarShare * ratio + (1 - FarShare) * square * square) / 2;
    }
}
