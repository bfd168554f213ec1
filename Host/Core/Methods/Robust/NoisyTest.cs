namespace ApproxCounting.Core;

/// <summary>A range of candidate values in a test under noise. When it is halved, both halves keep the evidence against it.</summary>
internal abstract class NoisyCell(double low, double high, Goal goal) : ValueRange(low, high, goal)
{
    /// <summary>The logarithm of the product of the rounds' bets against it.</summary>
    public double Winnings { get; set; }

    /// <summary>Its log-likelihood in a working model, which guides the bets and the planner. A poor one costs queries only.</summary>
    public double ModelLogLikelihood { get; set; }

    public override double LogFit => ModelLogLikelihood;

    /// <summary>About how many nats speak against it, for the planner.</summary>
    public abstract double Evidence { get; }

    /// <summary>The places of a few cells that stand for all, by how well they fit and how wide they are.</summary>
    public static int[] TypicalAmong(IReadOnlyList<NoisyCell> cells, int count)
    {
        var peak = cells.Max(cell => cell.ModelLogLikelihood);
        return Typical.Indices([.. cells.Select(cell => Math.Exp(cell.ModelLogLikelihood - peak) * cell.AngleShare)], count);
    }
}

/// <summary>The probability of heads that a cell predicts for a round.</summary>
/// <param name="Low">The least that counts for nothing against it.</param>
/// <param name="High">The greatest.</param>
/// <param name="Variance">How uncertain it is of the two.</param>
internal readonly record struct Forecast(double Low, double High, double Variance);

/// <summary>
/// A sequential test by betting. Each round multiplies a cell's winnings by a likelihood ratio: that of a mixture of the other cells to its
/// own. The mixture and the cutting of the cells depend on earlier rounds only, so the true cell's winnings reach 1/δ with probability at
/// most δ (Ville's inequality).
/// </summary>
internal abstract class NoisyTest<TCell>(Goal goal, double delta, TCell whole) : Partition<TCell>(goal, delta, whole)
    where TCell : NoisyCell
{
    /// <summary>
    /// This part of each bet is spread evenly over every probability of heads. Outcomes that no cell expects then rule out all the cells.
    /// </summary>
    protected const double Hedge = 0.002;

    // The time to take in a round grows as the square of the number of cells.
    private const int MostCells = 2048;

    /// <summary>Why no value would survive, in words.</summary>
    public abstract string Misfit { get; }

    /// <summary>The largest r that may be worth tossing next.</summary>
    public abstract double DeepestR { get; }

    public abstract Forecast ForecastOf(TCell cell, double r);

    /// <summary>Takes in a round.</summary>
    public abstract void Observe(TallyRow round);

    /// <summary>The chances of heads that some cells allow at an r.</summary>
    public (double Low, double High) BandOf(IEnumerable<TCell> cells, double r)
    {
        var forecasts = cells.Select(cell => ForecastOf(cell, r)).ToList();
        return (forecasts.Min(forecast => forecast.Low), forecasts.Max(forecast => forecast.High));
    }

    /// <summary>At least about so many of the cells, evenly spaced, with the first and the last.</summary>
    public TCell[] Sample(int count)
    {
        var stride = Math.Max(1, Cells.Count / count);
        return [.. Cells.Where((_, index) => index % stride == 0 || index == Cells.Count - 1)];
    }

    /// <summary>Each cell's likelihood in the working model, as a share of the greatest.</summary>
    public double[] ModelLikelihoods()
    {
        var peak = Cells.Max(cell => cell.ModelLogLikelihood);
        return [.. Cells.Select(cell => Math.Exp(cell.ModelLogLikelihood - peak))];
    }

    /// <summary>Sets the weights with which a bet against a cell backs each of the cells. With the hedge they sum to 1.</summary>
    protected void Weigh(TCell against, double[] modelLikelihoods, double[] weights)
    {
        var total = 0.0;
        for (var rival = 0; rival < modelLikelihoods.Length; rival++)
            total += weights[rival] = (Rivals.MiddleWeight(against, Cells[rival]) + 1e-100) * modelLikelihoods[rival];
        for (var rival = 0; rival < modelLikelihoods.Length; rival++)
            weights[rival] *= (1 - Hedge) / total;
    }

    /// <summary>Cuts the cells about as finely as a round can tell them apart, before its outcomes are looked at.</summary>
    protected void RefineFor(double r, double shots)
    {
        while (2 * Cells.Count <= MostCells && Halve(cell => r * cell.Angles.Width * Math.Sqrt(shots) > 1)) { }
    }

    /// <summary>Cuts the survivors into at least this many cells, where they can be cut.</summary>
    protected void Refine(int count)
    {
        var widest = Cells.Sum(cell => cell.Angles.Width) / count;
        while (Halve(cell => cell.Angles.Width > widest)) { }
    }
}
