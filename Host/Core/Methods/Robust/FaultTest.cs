namespace ApproxCounting.Core;

/// <summary>A cell of <see cref="FaultTest"/>.</summary>
internal sealed class FaultCell(double low, double high, Goal goal) : NoisyCell(low, high, goal)
{
    public override double Evidence => Winnings;
}

/// <summary>
/// The test of <see cref="Assumption.Faults"/>. A cell allows a band of chances of heads. A guess m outside it is bet against the band's
/// nearest end c, and wins (m/c)^heads · ((1 − m)/(1 − c))^tails, whose expectation is at most 1 anywhere in the band.
/// </summary>
internal sealed class FaultTest : NoisyTest<FaultCell>
{
    private const int CellsAcross = 128;
    private const double MostGuesses = 32;

    // A deeper shot is faulty so often that it says next to nothing.
    private const double LeastFidelity = 0.3;

    private readonly FaultRates faults;

    public FaultTest(Goal goal, FaultRates faults)
        : base(goal, goal.Accuracy.Delta, new FaultCell(0, goal.Quantity.Maximum, goal))
    {
        this.faults = faults;
        Refine(CellsAcross);
    }

    public override string Misfit => "as happens when a device has more faults than its rates say";

    public override double Patience => 30;

    public override double DeepestR => 1 + 2 * Math.Log(LeastFidelity) / Math.Min(-1e-300, Math.Log(1 - faults.PerIteration));

    public override Forecast ForecastOf(FaultCell cell, double r)
    {
        var (low, high) = faults.HeadsAt(r, cell.Angles);
        return new(low, high, 0);
    }

    public override void Observe(double r, Tally tally)
    {
        RefineFor(r, tally.Shots);
        Record(r, tally);
        var guesses = Cells.Select(cell => Guesses(cell, r, tally.Shots)).ToArray();
        var logs = Array.ConvertAll(guesses, own => Array.ConvertAll(own, guess => LogAt(tally, guess)));
        var peak = logs.Max(own => own.Max());
        var likelihoods = Array.ConvertAll(logs, own => Array.ConvertAll(own, log => Math.Exp(log - peak)));

        var (beliefs, weights) = (Beliefs(), new double[Cells.Count]);
        foreach (var cell in Cells)
        {
            Weigh(cell, beliefs, weights);
            var (low, high) = faults.HeadsAt(r, cell.Angles);
            var (below, within, above) = (0.0, 0.0, 0.0);
            for (var rival = 0; rival < weights.Length; rival++)
            {
                var weight = weights[rival] / guesses[rival].Length;
                for (var index = 0; index < guesses[rival].Length; index++)
                {
                    if (guesses[rival][index] < low)
                        below += weight * likelihoods[rival][index];
                    else if (guesses[rival][index] > high)
                        above += weight * likelihoods[rival][index];
                    else
                        within += weight;
                }
            }
            double Won(double backed, double end) => backed > 0 ? Math.Log(backed) + peak - LogAt(tally, end) : double.NegativeInfinity;
            cell.Winnings += LogSum.Of([Math.Log(within), Won(below, low), Won(above, high)]);
        }

        Drop(cell => cell.Winnings >= ThresholdNats);
        foreach (var cell in Cells)
            Weighed(cell);
        Refine(CellsAcross);
    }

    protected override FaultCell PartOf(FaultCell cell, double low, double high) =>
        Weighed(new(low, high, Goal) { Winnings = cell.Winnings });

    private static double LogAt(Tally tally, double heads) => tally.LogLikelihood(heads, 1 - heads);

    private static double LogMean(Tally tally, double[] guesses) =>
        LogSum.Of(Array.ConvertAll(guesses, guess => LogAt(tally, guess))) - Math.Log(guesses.Length);

    private FaultCell Weighed(FaultCell cell)
    {
        cell.Belief = History.Sum(past => LogMean(past.Value, Guesses(cell, past.Key, past.Value.Shots)));
        return cell;
    }

    // The working model: at each r the chance of heads is anywhere in the band, which is sampled as finely as the shots can tell.
    private double[] Guesses(FaultCell cell, double r, double shots)
    {
        var (low, high) = faults.HeadsAt(r, cell.Angles);
        var guesses = new double[(int)Math.Clamp(Math.Ceiling(2 * (high - low) * Math.Sqrt(shots)), 1, MostGuesses)];
        for (var index = 0; index < guesses.Length; index++)
            guesses[index] = Math.Clamp(low + (high - low) * (index + 0.5) / guesses.Length, 1e-100, 1 - 1e-15);
        return guesses;
    }
}
