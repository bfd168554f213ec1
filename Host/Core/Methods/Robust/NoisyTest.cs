namespace ApproxCounting.Core;

/// <summary>A cell of a test under noise. Its halves inherit what has been won against it.</summary>
internal abstract class NoisyCell(double low, double high, Goal goal) : ValueRange(low, high, goal)
{
    /// <summary>The logarithm of the product of the rounds' bets against it.</summary>
    public double Winnings { get; set; }

    /// <summary>Its log-likelihood in a working model, which guides the bets and the planner. A poor one costs queries only.</summary>
    public double Belief { get; set; }

    public override double LogFit => Belief;

    /// <summary>About how many nats speak against it, for the planner.</summary>
    public abstract double Evidence { get; }
}

/// <summary>What a cell expects of a round, as chances of heads.</summary>
/// <param name="Low">The least that counts for nothing against it.</param>
/// <param name="High">The greatest.</param>
/// <param name="Variance">How uncertain it is of the two.</param>
internal readonly record struct Forecast(double Low, double High, double Variance);

/// <summary>
/// A test that bets against each cell, round by round. The bet is a mixture over the cell's rivals, weighted by ν and by the earlier
/// rounds alone. So is the cutting of the cells, which is why each may have a bet of its own.
/// </summary>
internal abstract class NoisyTest<TCell>(Goal goal, double delta, TCell whole) : Partition<TCell>(goal, delta, whole)
    where TCell : NoisyCell
{
    /// <summary>The share of each bet that backs every chance of heads alike, so that outcomes which no survivor expects rule them all out.</summary>
    protected const double Hedge = 0.002;

    // A round takes time in the square of their number.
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

    /// <summary>Each cell's likelihood in the working model, as a share of the greatest.</summary>
    public double[] Beliefs()
    {
        var peak = Cells.Max(cell => cell.Belief);
        return [.. Cells.Select(cell => Math.Exp(cell.Belief - peak))];
    }

    /// <summary>Sets the weights with which a bet against a cell backs each of the cells. With the hedge they sum to 1.</summary>
    protected void Weigh(TCell against, double[] beliefs, double[] weights)
    {
        var total = 0.0;
        for (var rival = 0; rival < beliefs.Length; rival++)
            total += weights[rival] = (Rivals.MiddleWeight(against, Cells[rival]) + 1e-100) * beliefs[rival];
        for (var rival = 0; rival < beliefs.Length; rival++)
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
