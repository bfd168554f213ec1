namespace ApproxCounting.Core;

/// <summary>A cell of <see cref="FaultTest"/>.</summary>
internal sealed class FaultCell(double low, double high, Goal goal) : NoisyCell(low, high, goal)
{
    public override double Evidence => Winnings;
}

/// <summary>
/// The test of <see cref="Assumption.Faults"/>. A cell allows a band of probabilities of heads. For a rival probability m outside the band,
/// let c be the nearest end of the band. The bet pays (m/c)^heads · ((1 − m)/(1 − c))^tails, whose expectation is at most 1 for every
/// probability in the band.
/// </summary>
internal sealed class FaultTest : NoisyTest<FaultCell>
{
    private const int CellsAcross = 128;
    private const double MostGuesses = 32;

    // Circuits of lower fidelity are not tried: their outcomes say next to nothing about θ.
    private const double LeastFidelity = 0.3;

    private readonly FaultRates faults;
    private readonly Dictionary<(double R, double Fidelity), Tally> seen = [];

    public FaultTest(Goal goal, FaultRates faults)
        : base(goal, goal.Accuracy.Delta, new FaultCell(goal.Quantity.Minimum, goal.Quantity.Maximum, goal))
    {
        this.faults = faults;
        Refine(CellsAcross);
    }

    public override string Misfit => $"as happens when a device has more faults than its rates say, or a steady error past {Setting.AllowDrift}";

    public override double DeepestR =>
        Math.Min(DeepestUnderDrift, 1 + 2 * Math.Log(LeastFidelity) / Math.Min(-1e-300, Math.Log(1 - faults.PerIteration)));

    // A drift leaves θ open by its slack over r, which grows with r. That must stay well under the error allowed, or the survivors' width.
    private double DeepestUnderDrift
    {
        get
        {
            var drift = faults.Drift;
            var bearable = Math.Max(Goal.AngleToleranceAt(Hull.Middle), Hull.Width / 4) / Reach.Allowance;
            var isBinding = drift.PerIteration > bearable && drift.PerIteration > drift.PerShot;
            return isBinding ? Math.Min(drift.DeepestR, (drift.PerIteration - drift.PerShot) / (drift.PerIteration - bearable)) : drift.DeepestR;
        }
    }

    public override Forecast ForecastOf(FaultCell cell, double r)
    {
        var (low, high) = faults.HeadsAt(r, cell.Angles);
        return new(low, high, 0);
    }

    // Each round is judged by the fidelity of its own circuit.
    public override void Observe(TallyRow round)
    {
        var r = round.R;
        var tally = round.Tally;
        var fidelity = round.Fidelity ?? faults.FidelityAt(round.R);
        RefineFor(r, tally.Shots);
        Bet(r, fidelity, tally);
        Drop(cell => cell.Winnings >= ThresholdNats);

        Record(r, tally);
        var before = seen.GetValueOrDefault((r, fidelity));
        var after = seen[(r, fidelity)] = before.Plus(tally);
        foreach (var cell in Cells)
            cell.ModelLogLikelihood += ModelLogLikelihoodIn(cell, r, fidelity, after) - ModelLogLikelihoodIn(cell, r, fidelity, before);
        Refine(CellsAcross);
    }

    protected override FaultCell PartOf(FaultCell cell, double low, double high)
    {
        var part = new FaultCell(low, high, Goal) { Winnings = cell.Winnings };
        part.ModelLogLikelihood = seen.Sum(past => ModelLogLikelihoodIn(part, past.Key.R, past.Key.Fidelity, past.Value));
        return part;
    }

    private static double LogAt(Tally tally, double heads) => tally.LogLikelihood(heads, 1 - heads);

    // The working model: at each r the chance of heads is anywhere in the band.
    private double ModelLogLikelihoodIn(FaultCell cell, double r, double fidelity, Tally tally)
    {
        var guesses = Guesses(faults.HeadsAt(r, cell.Angles, fidelity), tally.Shots);
        return LogSum.Of(Array.ConvertAll(guesses, guess => LogAt(tally, guess))) - Math.Log(guesses.Length);
    }

    // Probabilities spread evenly over a band, about as closely as this many shots can tell apart.
    private static double[] Guesses((double Low, double High) band, double shots)
    {
        var guesses = new double[(int)Math.Clamp(Math.Ceiling(2 * (band.High - band.Low) * Math.Sqrt(shots)), 1, MostGuesses)];
        for (var index = 0; index < guesses.Length; index++)
            guesses[index] = Math.Clamp(band.Low + (band.High - band.Low) * (index + 0.5) / guesses.Length, 1e-100, 1 - 1e-15);
        return guesses;
    }

    // Bets against each cell on the probabilities in every cell's band, and with the weight Hedge on all of 0 to 1.
    private void Bet(double r, double fidelity, Tally tally)
    {
        var bands = Cells.Select(cell => faults.HeadsAt(r, cell.Angles, fidelity)).Append((Low: 0, High: 1)).ToArray();
        var guesses = Array.ConvertAll(bands, band => Guesses(band, tally.Shots));
        var logs = Array.ConvertAll(guesses, own => Array.ConvertAll(own, guess => LogAt(tally, guess)));
        var peak = logs.Max(own => own.Max());
        var likelihoods = Array.ConvertAll(logs, own => Array.ConvertAll(own, log => Math.Exp(log - peak)));

        var modelLikelihoods = ModelLikelihoods();
        var weights = new double[bands.Length];
        weights[^1] = Hedge;
        foreach (var (cell, (low, high)) in Cells.Zip(bands))
        {
            Weigh(cell, modelLikelihoods, weights);
            var below = 0.0;
            var within = 0.0;
            var above = 0.0;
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
    }
}
