namespace ApproxCounting.Core;

/// <summary>
/// Whether a model explains all the rounds together. By Chernoff's bound, the true model's shortfall X in log-likelihood from a round's own
/// observed rate has E[exp(X/2)] ≤ √8. So it ever falls under <see cref="LeastLog"/> with a chance of at most its share of δ.
/// </summary>
internal sealed class FitCheck(double delta)
{
    public const double ShareOfDelta = 0.02;

    public double LeastLog { get; private set; } = 2 * Math.Log(ShareOfDelta * delta);

    public void Observe(Tally tally) => LeastLog += new Turn(0, Math.PI / 2).MostLogLikelihood(tally) - Math.Log(8);
}
