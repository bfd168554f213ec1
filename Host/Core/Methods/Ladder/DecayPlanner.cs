using MathNet.Numerics.LinearAlgebra;

namespace ApproxCounting.Core;

/// <summary>
/// Chooses a schedule for <see cref="Assumption.Decay"/>: about ten depths with equal shots. The model has four unknowns beside θ, so the
/// shots follow from Fisher's information on all five. Only the interval's width depends on this plan.
/// </summary>
internal sealed class DecayPlanner(Goal goal, IReadOnlyList<(double Theta, double Tolerance)> cases, FaultRates? known)
{
    private const int Depths = 10;
    private const double LeastShots = 100;
    private const double MostShots = 1e9;

    // Near θ = 0, π/4 and π/2 a decay looks like another θ, and no affordable schedule serves those values.
    private const double ServedShare = 0.85;

    // Ruling out a value takes a log-likelihood ratio of ln(1/δ), and about this much more for learning the decay.
    private const double SpareNats = 16;

    // The variance of an unknown that has only its limits, which leave it about a quarter.
    private const double OpenVariance = 0.02;

    // Without error rates, it plans for a small circuit on one of today's better devices.
    private readonly FaultRates faults = known is null || known == FaultRates.None ? new(perShot: 0.03, perIteration: 0.1) : known;

    public List<(long R, long Shots)> Schedule(double largestR)
    {
        var deepest = Math.Min(
            (largestR - 1) / 2,
            Math.Clamp(Math.Min(2 / faults.PerIteration, 0.4 / cases.Min(each => each.Tolerance)), 5, 1e6)
        );
        var tops = Enumerable
            .Range(0, 5)
            .Select(step => Math.Round(deepest / Math.Pow(1.5, step)))
            .Where((top, step) => step == 0 || top >= 5);
        var (depths, shots) = tops.Select(DepthsUpTo)
            .Select(each => (each, ShotsFor(each)))
            .MinBy(plan => plan.Item2 * plan.each.Sum(k => k + 1));
        return shots < MostShots
            ? [.. depths.Select(k => (2 * (long)k + 1, (long)Math.Ceiling(shots)))]
            : throw new InputException(
                $"a fixed schedule for this needs over 1e9 shots of each circuit: raise {Setting.Epsilon}, or give a lower bound with {Setting.AtLeast}"
            );
    }

    // Spaced evenly in log(k + 1), so that each depth tells the next one's look-alikes apart.
    private static double[] DepthsUpTo(double top)
    {
        var count = Math.Max(Depths, (int)(2 * Math.Log2(top + 1)));
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(step => Math.Min(top, Math.Max(step, Math.Round(Math.Pow(top + 1, step / (count - 1.0)) - 1))))
                .Distinct(),
        ];
    }

    private double ShotsFor(double[] depths)
    {
        var errors = Math.Sqrt(2 * (SpareNats - Math.Log(goal.Accuracy.Delta)));
        var open = Matrix<double>.Build.DenseOfDiagonalArray([0, 1 / OpenVariance, 1 / OpenVariance, 1 / OpenVariance, 1 / OpenVariance]);
        double Needed((double Theta, double Tolerance) each)
        {
            var information = depths.Select(k => InformationOf(k, each.Theta)).Aggregate((sum, next) => sum + next);
            var shots = LeastShots;
            while (shots < MostShots && !(errors * Math.Sqrt((shots * information + open).Inverse()[0, 0]) <= each.Tolerance))
                shots *= 1.25;
            return shots;
        }
        return cases.Select(Needed).Order().ElementAt((int)(ServedShare * cases.Count));
    }

    // A shot is heads with probability V·dᵏ·s + u·(1 − dᵏ) + c. The slopes are by θ, V, ln d, u and c, where faulty shots are fair.
    private Matrix<double> InformationOf(double k, double theta)
    {
        var r = 2 * k + 1;
        var contrast = 1 - faults.PerShot;
        var kept = Math.Pow(1 - faults.PerIteration, k);
        var ideal = Math.Pow(Math.Sin(r * theta), 2);
        var heads = Math.Clamp(0.5 + contrast * kept * (ideal - 0.5), 0.01, 0.99);
        var slopes = Vector<double>.Build.Dense([
            contrast * kept * r * Math.Sin(2 * r * theta),
            kept * ideal,
            contrast * k * kept * (ideal - 0.5),
            1 - kept,
            1,
        ]);
        return slopes.OuterProduct(slopes) / (heads * (1 - heads));
    }
}
