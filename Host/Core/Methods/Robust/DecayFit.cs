using MathNet.Numerics;

namespace ApproxCounting.Core;

/// <summary>
/// The working model of <see cref="DecayTest"/>: the likeliest V, κ and q at one θ, with Laplace's approximation around them.
/// It guides the bets and the planner, and rules nothing out.
/// </summary>
internal sealed class DecayFit
{
    private const int MostSteps = 12;

    // The prior is normal in the logits of V, of the loss per iteration and of q, each within its range.
    private static readonly Triple PriorMean = new(3, -3.5, 0);
    private static readonly Triple PriorPrecision = new(1 / 4.0, 1 / 6.0, 1 / 3.0);
    private static readonly Symmetric3 Prior = new(PriorPrecision.X, 0, 0, PriorPrecision.Y, 0, PriorPrecision.Z);

    private readonly Triple logits;
    private readonly Triple shares;
    private readonly double logPosterior;
    private readonly Triple slope;
    private readonly Symmetric3 information = Prior;

    private DecayFit(Triple logits, ReadOnlySpan<(double Depth, Tally Tally, double Heads)> rounds)
    {
        this.logits = logits;
        shares = new(SpecialFunctions.Logistic(logits.X), SpecialFunctions.Logistic(logits.Y), SpecialFunctions.Logistic(logits.Z));
        Rate = -double.LogP1(-(1 - DecayTest.LeastFactor) * shares.Y);
        var offset = logits + -1 * PriorMean;
        slope = new(-PriorPrecision.X * offset.X, -PriorPrecision.Y * offset.Y, -PriorPrecision.Z * offset.Z);
        logPosterior = slope.Dot(offset) / 2;
        foreach (var (depth, tally, ideal) in rounds)
        {
            var (heads, gradient) = At(depth, ideal);
            LogLikelihood += tally.LogLikelihood(heads, 1 - heads);
            slope += (tally.Marked / heads - tally.Unmarked / (1 - heads)) * gradient;
            information = information.Plus(tally.Shots / (heads * (1 - heads)), gradient);
        }
        logPosterior += LogLikelihood;
    }

    public static DecayFit BeforeAnyShot { get; } = new(PriorMean, []);

    /// <summary>κ.</summary>
    public double Rate { get; }

    public double LogLikelihood { get; }

    /// <summary>The likelihood averaged over the prior, up to a constant.</summary>
    public double LogAverage => logPosterior - Math.Log(Math.Max(Prior.Determinant, information.Determinant)) / 2;

    /// <summary>The fit to these rounds, found by Fisher scoring from this one.</summary>
    public DecayFit Refit(ReadOnlySpan<(double Depth, Tally Tally, double Heads)> rounds)
    {
        var fit = new DecayFit(logits, rounds);
        var stride = 1.0;
        for (var steps = 0; steps < MostSteps; steps++)
        {
            var step = fit.information.Solve(fit.slope);
            if (!(stride * step.Dot(fit.slope) > 0.01))
                break;
            var next = new DecayFit(fit.logits + stride / Math.Max(1, Math.Sqrt(step.Dot(step)) / 2) * step, rounds);
            var isBetter = next.logPosterior > fit.logPosterior;
            fit = isBetter ? next : fit;
            stride = isBetter ? Math.Min(1, 2 * stride) : stride / 3;
        }
        return fit;
    }

    public double ContrastAt(double depth) =>
        (DecayTest.LeastContrast + (1 - DecayTest.LeastContrast) * shares.X) * Math.Exp(-Rate * depth);

    /// <summary>The chance of heads where that without noise is <paramref name="ideal"/>, and its variance.</summary>
    public (double Heads, double Variance) Predict(double depth, double ideal)
    {
        var (heads, gradient) = At(depth, ideal);
        var variance = gradient.Dot(information.Solve(gradient));
        return (heads, variance > 0 ? variance : 0);
    }

    private (double Heads, Triple Gradient) At(double depth, double ideal)
    {
        var contrast = ContrastAt(depth);
        var level = shares.Z;
        var signal = contrast * (ideal - level);
        var firstContrast = DecayTest.LeastContrast + (1 - DecayTest.LeastContrast) * shares.X;
        var factor = 1 - (1 - DecayTest.LeastFactor) * shares.Y;
        var gradient = new Triple(
            signal * (1 - DecayTest.LeastContrast) * shares.X * (1 - shares.X) / firstContrast,
            -signal * depth * (1 - DecayTest.LeastFactor) * shares.Y * (1 - shares.Y) / factor,
            (1 - contrast) * level * (1 - level)
        );
        return (Math.Clamp(level + signal, 1e-100, 1 - 1e-15), gradient);
    }
}
