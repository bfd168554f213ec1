using MathNet.Numerics.Distributions;

namespace ApproxCounting.Core;

/// <summary>Plain sampling, at r = 1 only, with the same guarantee: Θ((N/K) / ε²) queries.</summary>
/// <remarks>
/// For an absolute error it gives one Clopper–Pearson interval, from the fewest shots that are enough for every answer. Past a million
/// heads, the number to wait for comes from a normal approximation to the gamma distribution, whose error is of order 1/heads.
/// </remarks>
public sealed class Classical : Estimator
{
    // The share of δ spent on mistaking a value at the floor for one below it.
    private const double FloorShare = 0.05;

    /// <inheritdoc/>
    public override string Name => "classical";

    /// <inheritdoc/>
    public override bool IsProved => true;

    internal override bool IsRelativeToHeads => true;

    /// <inheritdoc/>
    protected override Task<Conclusion> RunAsync(Experiment experiment) =>
        experiment.Goal.Accuracy.Kind == ErrorKind.Relative ? WaitForHeadsAsync(experiment) : SampleOnceAsync(experiment);

    /// <summary>
    /// Huber's gamma scheme. If each shot takes an exponential time, the wait for the k-th head is Gamma(k) / p whatever p is,
    /// so one k gives every p the same relative accuracy.
    /// </summary>
    private static async Task<Conclusion> WaitForHeadsAsync(Experiment experiment)
    {
        var goal = experiment.Goal;
        var random = experiment.NewGenerator();
        var quantity = goal.Quantity;
        var delta = goal.Accuracy.Delta;
        var power = quantity.Kind == QuantityKind.Amplitude ? 2 : 1;

        // An answer within ε/2 of K rounds to K itself if εK < 1, and otherwise moves by at most ½ ≤ εK/2.
        var epsilon = goal.Accuracy.Epsilon / (goal.WantsInteger ? 2 : 1);
        var (under, over) = (Math.Pow(1 - epsilon, power), Math.Pow(1 + epsilon, power));
        var k = Smallest(2, heads =>
            GammaTail(heads, (heads - 1) / over) + GammaTail(heads, (heads - 1) / under) <= (1 - FloorShare) * delta
        );
        var patience = Math.Log(1 / (FloorShare * delta)) / Math.Pow(Math.Sin(quantity.AngleOf(quantity.Floor)), 2);

        var total = default(Tally);
        while (true)
        {
            if (total.Marked == 0 && total.Shots >= patience)
                return Conclusion.UnderFloor(quantity);
            // Aim at half the missing heads, so that few shots are taken after the k-th.
            var shots = Math.Max(1, Math.Min(total.Shots, (k - total.Marked) / 2 * total.Shots / (total.Marked + 1)));
            var planned = total.Marked == 0 ? Math.Min(shots, patience - total.Shots) : shots;

            // The wait is the same however it is cut into rounds, so those that an earlier run paid for are taken as they are.
            var tally = await experiment
                .TossUpToAsync(1, experiment.Recorded is [var paid, ..] ? paid.Shots : planned, "sample")
                .ConfigureAwait(false);
            var missing = k - total.Marked;
            if (tally.Marked >= missing)
            {
                // A tally has no order, and every order is as likely: draw how many tails came before the k-th head.
                var tailsBefore = Sampling.Binomial(random, tally.Unmarked, Beta.Sample(random, missing, tally.Marked - missing + 1));
                var p = (k - 1) / Gamma.Sample(random, total.Shots + missing + tailsBefore, 1);
                experiment.Narrow(new AngleBounds(AngleOf(p / over), AngleOf(p / under)));
                return Conclusion.Complete(
                    quantity.ValueAt(AngleOf(p)),
                    quantity.ValueAt(experiment.Bounds.Min),
                    quantity.ValueAt(experiment.Bounds.Max)
                );
            }
            total = total.Plus(tally);
        }
    }

    /// <summary>
    /// The fewest shots whose Clopper–Pearson interval is narrow enough where it is widest: near no heads, or near half.
    /// Should it be too wide all the same, or for an integer, the last 1% of δ pays for fresh tries with more shots.
    /// </summary>
    private static async Task<Conclusion> SampleOnceAsync(Experiment experiment)
    {
        var goal = experiment.Goal;
        var unrounded = new Goal(goal.Quantity, goal.Accuracy with { WantsInteger = false });
        for (var attempt = 0; ; attempt++)
        {
            // The shares of δ add up to 0.99 + 0.01·(½ + ¼ + …) = 1.
            var level = attempt == 0 ? 0.99 * goal.Accuracy.Delta : Math.ScaleB(0.01 * goal.Accuracy.Delta, -attempt);
            bool Suffices(double shots) =>
                shots > 9e18
                || Enumerable
                    .Range(0, 16)
                    .Select(heads => (long)Math.Min(heads, shots))
                    .Append((long)(shots / 2))
                    .All(heads => unrounded.TryConclude(Quadrant.First.Invert(new Tally((long)shots, heads), level)) is not null);
            var tally = await experiment.TossAsync(1, Math.ScaleB(Smallest(1, Suffices), attempt), "sample").ConfigureAwait(false);
            experiment.Narrow(Quadrant.First.Invert(tally, level));
            if (goal.TryConclude(experiment.Bounds) is { } conclusion)
                return conclusion;
        }
    }

    private static double AngleOf(double probability) => Math.Asin(Math.Sqrt(Math.Min(1, probability)));

    // The chance that Gamma(k) falls beyond x, away from its bulk. For large k, Wilson and Hilferty's normal form is off by O(1/k).
    private static double GammaTail(double k, double x)
    {
        if (k > 1e6)
            return Normal.CDF(0, 1, -Math.Abs(Math.Cbrt(x / k) - 1 + 1 / (9 * k)) * Math.Sqrt(9 * k));
        return x < k - 1
            ? MathNet.Numerics.SpecialFunctions.GammaLowerRegularized(k, x)
            : MathNet.Numerics.SpecialFunctions.GammaUpperRegularized(k, x);
    }

    // The first whole number that suffices, to within 0.1%.
    private static double Smallest(double start, Func<double, bool> suffices)
    {
        var high = start;
        while (!suffices(high))
            high *= 2;
        var low = high == start ? start - 1 : high / 2;
        while (high - low > Math.Max(1, high / 1000))
        {
            var middle = Math.Floor((low + high) / 2);
            if (suffices(middle))
                high = middle;
            else
                low = middle;
        }
        return high;
    }
}
