namespace ApproxCounting.Core;

/// <summary>
/// ChebAE (Rall and Fuller, arXiv:2207.08628) at odd degrees, where the Chebyshev coin is the Grover coin.
/// It looks at one stage's interval many times, which the level δ / T does not cover.
/// </summary>
public sealed class ChebAe : Estimator
{
    private const int Shots = 100;
    private const double LateFactor = 8;

    /// <inheritdoc/>
    public override string Name => "chebae";

    /// <inheritdoc/>
    public override bool IsProved => false;

    /// <inheritdoc/>
    protected override async Task<Conclusion> RunAsync(Experiment experiment)
    {
        var goal = experiment.Goal;
        var stages = Math.Max(1, Math.Ceiling(Math.Log2(1 / (2 * goal.LeastAngleTolerance))));
        var level = goal.Accuracy.Delta / stages;
        var widestHalf =
            Enumerable
                .Range(0, Shots / 2 + 1)
                .Select(heads => BinomialInterval.Of(new Tally(Shots, heads), level))
                .Max(interval => interval.High - interval.Low) / 2;

        var quadrant = Quadrant.First;
        var tally = default(Tally);
        while (true)
        {
            var bounds = experiment.Bounds;
            if (goal.TryConclude(bounds) is { } conclusion)
                return conclusion;
            if (quadrant.Next(bounds) is { } next)
            {
                quadrant = next;
                tally = default;
            }

            // The gap keeps its sign, as in the authors' code: a falling branch always takes single shots.
            var gap = Math.Pow(Math.Sin(quadrant.R * bounds.Max), 2) - Math.Pow(Math.Sin(quadrant.R * bounds.Min), 2);
            var isLate = widestHalf * bounds.Width / gap < LateFactor * goal.AngleToleranceAt(bounds.Middle);
            tally = tally.Plus(await experiment.TossUpToAsync(quadrant.R, isLate ? 1 : Shots, "refine").ConfigureAwait(false));

            var found = quadrant.Invert(tally, level);
            experiment.Narrow(
                new AngleBounds(Math.Clamp(found.Min, bounds.Min, bounds.Max), Math.Clamp(found.Max, bounds.Min, bounds.Max))
            );
        }
    }
}
