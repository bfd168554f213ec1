namespace ApproxCounting.Quantum.Values;

/// <summary>
/// A comparison whose circuit takes a difference of up to twice a margin for none. It is right if the two sides never come that near
/// without being equal. Where the points are few the host looks at them all. Otherwise it searches for one that shows the opposite.
/// </summary>
/// <param name="Comparison">The comparison.</param>
/// <param name="Margin">The most by which the circuit's difference is off.</param>
/// <param name="IsPlainlyDoubtful">Whether the margin is too near the sizes of the numbers for anything to be assumed.</param>
internal sealed record RoundedComparison(Term Comparison, double Margin, bool IsPlainlyDoubtful)
{
    // The search draws this many values of variables in all, and at least so many times goes from a point on one side to one on the other.
    private const int Drawn = 20_000;
    private const int FewestCrossings = 20;

    private readonly Term difference = new("Minus", Comparison.Parts);

    private enum Side
    {
        Below,
        Above,
        Level,
        TooNear,
    }

    /// <summary>False if the circuit may be wrong. What had to be assumed to find it right is added to the reading.</summary>
    public bool Holds(ValueExpression whole, JointPoints points, Reading reading)
    {
        Side SideOf(Point point) =>
            points.CanOccur(point) ? reading.Decide(whole, difference, point, reckoning => SideAt(reckoning, point)) : Side.Level;
        if (points.AreFew)
            return points.All().All(point => SideOf(point) != Side.TooNear);
        if (IsPlainlyDoubtful)
            return false;

        var variables = points.Places.Count;
        var sample = points.Sample(Math.Max(500, Drawn / variables), byProbability: false).ToList();
        var sides = sample.ToLookup(SideOf);
        var areWhole = sample.TrueForAll(point => reading.At(whole, difference, point).Exact is { Denominator.IsOne: true });
        if (areWhole || sides[Side.TooNear].Any())
            return areWhole && 2 * Margin < 1 && Assumed(reading);
        var pairs = sides[Side.Below].Zip(sides[Side.Above]).Take(Math.Max(FewestCrossings, Drawn / (variables * variables)));
        return pairs.All(pair => IsClearBetween(pair.First, pair.Second, points, SideOf)) && Assumed(reading);
    }

    // One variable after another takes its step from the second point. The one that changes the side is then bisected.
    private static bool IsClearBetween(Point below, Point above, JointPoints points, Func<Point, Side> sideOf)
    {
        foreach (var place in points.Places)
        {
            var moved = below.With(place, above.StepOf(place));
            if (sideOf(moved) == Side.Below)
            {
                below = moved;
                continue;
            }
            var (inside, outside) = (below.StepOf(place), above.StepOf(place));
            while (Math.Abs(inside - outside) > 1)
            {
                var middle = (inside + outside) / 2;
                if (sideOf(below.With(place, middle)) == Side.Below)
                    inside = middle;
                else
                    outside = middle;
            }
            var edge = below.With(place, outside);
            return points.Beside(edge).Append(edge).All(point => sideOf(point) != Side.TooNear);
        }
        return true;
    }

    private bool Assumed(Reading reading)
    {
        reading.Tie = Math.Max(reading.Tie, 2 * Margin);
        return true;
    }

    // A branch that is not taken need not be finite.
    private Side SideAt(Reckoning reckoning, Point point)
    {
        var gap = reckoning.At(difference, point);
        if (!gap.IsFinite || reckoning.Sign(gap) == 0)
            return Side.Level;
        return reckoning.Compare(gap.Abs, Real.Of(2 * Margin)) <= 0 ? Side.TooNear
            : gap.IsMiddleNegative ? Side.Below
            : Side.Above;
    }
}
