using MathNet.Numerics.Distributions;

namespace ApproxCounting.Core;

/// <summary>
/// Maximum-likelihood amplitude estimation (Suzuki et al., arXiv:1904.10246): 100 shots at 0, 1, 2, 4, … iterations.
/// For absolute error the schedule is fixed in advance. For relative error it is extended until the interval is narrow enough.
/// </summary>
public sealed class Mlae : Estimator
{
    private const int Shots = 100;

    // Angles this far below the peak's log-likelihood are not searched again: they would need e⁴⁰ of luck.
    private const double HopelessNats = 40;
    private const int PointsPerDeviation = 8;

    /// <inheritdoc/>
    public override string Name => "mlae";

    /// <inheritdoc/>
    public override bool IsProved => false;

    /// <inheritdoc/>
    protected override async Task<Conclusion> RunAsync(Experiment experiment)
    {
        var goal = experiment.Goal;
        var z = -Normal.InvCDF(0, 1, goal.Accuracy.Delta / 2);
        var isFixed = goal.Accuracy.Kind == ErrorKind.Absolute;

        // An error of well under one item asks for the nearest integer, which is right if the peak is within one half.
        var isRounded = goal.Accuracy.Epsilon < goal.LeastTolerance;
        var tolerance = goal.LeastAngleTolerance * (isRounded ? 0.5 * goal.Quantity.Step / goal.LeastTolerance : 1);
        var levels = 1;
        while (isFixed && z * Deviation(levels) > tolerance)
            levels++;
        var schedule = Enumerable.Range(0, levels).Select(RAt);
        List<Tally> tallies = [.. await experiment.TossManyAsync(schedule, Shots, "schedule").ConfigureAwait(false)];

        List<AngleBounds> windows = [goal.AllAngles];
        for (var level = 1; ; level++)
        {
            if (level > tallies.Count)
                tallies.Add(await experiment.TossAsync(RAt(level - 1), Shots, "schedule").ConfigureAwait(false));
            var (peak, interval) = Search(ref windows, tallies[..level], z * z / 2);
            if (level < tallies.Count)
                continue;
            experiment.Narrow(interval);
            double ValueAt(double theta) => isRounded ? goal.Quantity.Nearest(goal.Quantity.ValueAt(theta)) : goal.Quantity.ValueAt(theta);
            if (isFixed)
                return Conclusion.Complete(ValueAt(peak), ValueAt(interval.Min), ValueAt(interval.Max));

            // A second peak may stand as high as the first however far the schedule goes. Once the first is twice as sharp as needed, it wins.
            var reach = z * Deviation(level);
            if ((goal.TryConclude(interval) ?? goal.TryConclude(new AngleBounds(peak - 2 * reach, peak + 2 * reach))) is { } conclusion)
                return conclusion;
        }
    }

    private static double RAt(int level) => level == 0 ? 1 : Math.ScaleB(1, level) + 1;

    // The Cramér–Rao deviation of θ: a shot's Fisher information is 4r².
    private static double Deviation(int levels) =>
        1 / Math.Sqrt(Enumerable.Range(0, levels).Sum(level => 4 * Shots * RAt(level) * RAt(level)));

    // Finds the highest of the likelihood's many peaks on a grid far finer than 1/r, and narrows the windows worth searching.
    private static (double Peak, AngleBounds Interval) Search(ref List<AngleBounds> windows, List<Tally> tallies, double intervalNats)
    {
        var step = Deviation(tallies.Count) / PointsPerDeviation;
        var points = windows
            .SelectMany(window =>
            {
                var steps = (int)Math.Ceiling(window.Width / step) + 1;
                return Enumerable.Range(0, steps + 1).Select(index => window.Min + window.Width * index / steps);
            })
            .Select(theta => (Theta: theta, Log: tallies.Select((tally, level) => tally.LogLikelihood(RAt(level) * theta)).Sum()))
            .ToList();
        var peak = points.MaxBy(point => point.Log);

        var all = new AngleBounds(windows[0].Min, windows[^1].Max);
        var kept = new List<AngleBounds>();
        foreach (var (theta, _) in points.Where(point => point.Log >= peak.Log - HopelessNats - intervalNats))
        {
            var around = new AngleBounds(Math.Max(all.Min, theta - step), Math.Min(all.Max, theta + step));
            if (kept.Count > 0 && around.Min <= kept[^1].Max)
                kept[^1] = kept[^1] with { Max = around.Max };
            else
                kept.Add(around);
        }
        windows = kept;

        // The interval's true ends lie between grid points, on average half a step further out.
        var likely = points.FindAll(point => point.Log >= peak.Log - intervalNats);
        return (peak.Theta, new AngleBounds(Math.Max(all.Min, likely[0].Theta - step / 2), Math.Min(all.Max, likely[^1].Theta + step / 2)));
    }
}
