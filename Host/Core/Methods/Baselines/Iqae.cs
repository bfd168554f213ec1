namespace ApproxCounting.Core;

/// <summary>
/// Iterative amplitude estimation (Grinko, Gacon, Zoufal and Woerner, arXiv:1912.05559) with Clopper–Pearson intervals.
/// It looks at one stage's interval many times, which the level δ / T does not cover.
/// </summary>
/// <remarks>It works in at most T stages. For a relative error, T must be large enough for an answer as small as the floor.</remarks>
public sealed class Iqae : Estimator
{
    private const int Shots = 100;

    /// <inheritdoc/>
    public override string Name => "iqae";

    /// <inheritdoc/>
    public override bool IsProved => false;

    /// <inheritdoc/>
    protected override async Task<Conclusion> RunAsync(Experiment experiment)
    {
        var goal = experiment.Goal;
        var stages = Math.Max(1, Math.Ceiling(Math.Log2(Math.PI / (8 * goal.LeastAngleTolerance))));
        var level = goal.Accuracy.Delta / stages;
        var widest = Enumerable.Range(0, Shots / 2 + 1).Max(heads => Quadrant.First.Invert(new Tally(Shots, heads), level).Width);

        var quadrant = Quadrant.First;
        var tally = default(Tally);
        while (true)
        {
            // As published, ε bounds the error of θ itself. A relative error's ε follows the current interval.
            var isAbsolute = goal.Accuracy.Kind == ErrorKind.Absolute;
            var epsilon = isAbsolute ? goal.LeastAngleTolerance : goal.AngleToleranceAt(experiment.Bounds.Middle);
            if ((!isAbsolute || experiment.Bounds.Width <= 2 * epsilon) && goal.TryConclude(experiment.Bounds) is { } conclusion)
                return conclusion;
            if (quadrant.Next(experiment.Bounds) is { } next)
            {
                quadrant = next;
                tally = default;
            }

            // Late on, a full hundred shots would overshoot the accuracy asked for.
            var shots = 2 * quadrant.R > Math.Ceiling(widest / epsilon) ? Shots * widest / (20 * epsilon * quadrant.R) : Shots;
            tally = tally.Plus(await experiment.TossUpToAsync(quadrant.R, shots, "refine").ConfigureAwait(false));
            experiment.Narrow(quadrant.Invert(tally, level));
        }
    }
}
