namespace ApproxCounting.Core;

/// <summary>
/// Abrams and Williams' estimate of a mean (quant-ph/9908083). It keeps a guess that is under the mean by at most some width, makes the
/// difference an amplitude, amplifies that by about 1/width, and raises the guess. Each round's interval, at the level δ, is taken for
/// certain. Once a guess has passed the mean, the difference is negative, which no later round can see.
/// </summary>
public sealed class AbramsWilliams : Estimator
{
    private const int Shots = 100;

    /// <inheritdoc/>
    public override string Name => "abrams-williams";

    /// <inheritdoc/>
    public override RoundKind RoundKind => RoundKind.Difference;

    /// <inheritdoc/>
    protected override async Task<Conclusion> RunAsync(Experiment experiment)
    {
        var goal = experiment.Goal;
        var quantity = experiment.Goal.Quantity;
        var widest = Quadrant.First.Invert(new Tally(Shots, Shots / 2), goal.Accuracy.Delta).Width;
        var (low, high) = (quantity.Minimum, quantity.Maximum);
        while (true)
        {
            if (goal.TryConclude(low, high) is { } conclusion)
                return conclusion;

            // As far as the difference can be turned within a quadrant, and no further than the goal needs.
            var tolerance = Math.Max(goal.LeastTolerance, goal.RelativeTolerance * Math.Max(low, -high));
            var deepest = Math.PI / 2 / Math.Asin(Math.Min(1, (high - low) / quantity.Scale));
            var r = Math.Max(1, Odd.AtMost(Math.Min(deepest, 2 + 0.55 * widest * quantity.Scale / tolerance)));
            var tally = await experiment.TossDifferenceAsync(low, r, Shots, "refine").ConfigureAwait(false);

            var angles = new Quadrant(r, 0).Invert(tally, goal.Accuracy.Delta);
            high = Math.Min(high, low + quantity.Scale * Math.Sin(angles.Max));
            low = Math.Min(high, low + quantity.Scale * Math.Sin(angles.Min));
            experiment.Narrow(new AngleBounds(quantity.AngleOf(low), quantity.AngleOf(high)));
        }
    }
}
