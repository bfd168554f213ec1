namespace ApproxCounting.Core;

/// <summary>
/// The expected shortfall: the mean of the worst share β of the probability. It is the least value of f(v) = v + E[max(value − v, 0)]/β,
/// which f has at the quantile (Rockafellar and Uryasev). So the runs of the tail mean bound it, and it takes none of its own.
/// </summary>
/// <param name="Bound">The v at which those runs were made.</param>
/// <param name="Chance">Bounds on P(value > v).</param>
/// <param name="Excess">Bounds on E[max(value − v, 0)].</param>
internal sealed record Shortfall(double Bound, (double Low, double High) Chance, (double Low, double High) Excess)
{
    /// <summary>Its estimate and bounds, given bounds on the quantile of the same rounded values.</summary>
    public (double Value, double Lower, double Upper) Of(ITail tail, double share, (double Low, double High) quantile)
    {
        // f is convex, so at the quantile it is above its tangent at v, whose slope is 1 − P(value > v)/β.
        double Tangent(double chance, double at) => (1 - chance / share) * (at - Bound);
        double[] changes =
        [
            Tangent(Chance.Low, quantile.Low),
            Tangent(Chance.Low, quantile.High),
            Tangent(Chance.High, quantile.Low),
            Tangent(Chance.High, quantile.High),
        ];
        var lower = Math.Max(quantile.Low, Bound + Excess.Low / share + changes.Min());
        var upper = Math.Min(tail.Values[^1], Bound + Excess.High / share);

        // If no value moves by more than the rounding, then no mean of a share of them does.
        double Possible(double value) => Math.Clamp(value, tail.Range.Least, tail.Range.Most);
        var slack = tail.Rounding + (lower == upper ? 0 : 1e-15 * Math.Max(Math.Abs(Bound), Math.Abs(upper)));
        (lower, upper) = (Possible(Math.Min(lower, upper) - slack), Possible(Math.Max(lower, upper) + slack));
        return (lower + (upper - lower) / 2, lower, upper);
    }
}
