using MathNet.Numerics.Distributions;

namespace ApproxCounting.Core;

/// <summary>
/// Phase estimation of G with the QFT (Brassard, Høyer, Mosca and Tapp, quant-ph/0005055), which the paper simplifies.
/// With m bits, one shot finds θ within π / 2^m with probability 8/π²; the median of several does so with probability 1 − δ.
/// </summary>
public sealed class Bhmt : Estimator
{
    private const double ShotSuccess = 8 / (Math.PI * Math.PI);

    /// <inheritdoc/>
    public override string Name => "bhmt";

    /// <inheritdoc/>
    public override RoundKind RoundKind => RoundKind.Phase;

    /// <inheritdoc/>
    public override bool IsProved => true;

    /// <inheritdoc/>
    protected override async Task<Conclusion> RunAsync(Experiment experiment)
    {
        var goal = experiment.Goal;
        var isRelative = goal.Accuracy.Kind == ErrorKind.Relative;

        // The bits that relative error needs depend on θ, so they grow until they suffice.
        // The attempts that can be foreseen share 99% of δ, and any later ones the rest.
        var planned = isRelative ? BitsFor(goal.LeastAngleTolerance) - BitsFor(goal.AngleToleranceAt(goal.AllAngles.Max)) + 2 : 1;
        var bits = 0;
        for (var attempt = 1; ; attempt++)
        {
            bits = Math.Max(bits + 1, BitsFor(isRelative ? goal.AngleToleranceAt(experiment.Bounds.Max) : goal.LeastAngleTolerance));
            var late = attempt - planned;
            var share = late <= 0 ? 0.99 / planned : 0.01 / (late * (late + 1));
            var phases = await experiment.MeasurePhaseAsync(bits, ShotsFor(goal.Accuracy.Delta * share), "phase").ConfigureAwait(false);

            var step = Math.ScaleB(Math.PI, -bits);
            var median = step * phases.Select(y => Math.Min(y, (1L << bits) - y)).Order().ElementAt(phases.Count / 2);
            experiment.Narrow(new AngleBounds(Math.Max(0, median - step), Math.Min(Math.PI / 2, median + step)));
            if (goal.TryConclude(experiment.Bounds) is { } conclusion)
                return conclusion;
        }
    }

    private static int BitsFor(double angleTolerance) => Math.Max(1, (int)Math.Ceiling(Math.Log2(Math.PI / angleTolerance)));

    // The median is off only if most shots are.
    private static int ShotsFor(double delta)
    {
        var shots = 1;
        while (Binomial.CDF(ShotSuccess, shots, shots / 2) > delta)
            shots += 2;
        return shots;
    }
}
