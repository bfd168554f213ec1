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
/// <remarks>
/// A shot that a work qubit has caught counts as tails in a bet against the band's lower end, and as heads in one against its upper end.
/// So it speaks for no cell, and the band is in effect narrower by the share of such shots.
/// </remarks>
internal sealed class FaultTest : NoisyTest<FaultCell>
{
    private const int CellsAcross = 128;
    private const double MostGuesses = 32;

    // Circuits of lower fidelity are not tried: their outcomes say next to nothing about θ.
    private const double LeastFidelity = 0.3;

    // What is supposed of the checks before any shot weighs as much as this many faulty shots.
    private const double FaultsOfPrior = 4;

    private readonly FaultRates faults;
    private readonly Dictionary<(double R, double Fidelity), Tally> seen = [];

    public FaultTest(Goal goal, FaultRates faults)
        : base(goal, goal.Accuracy.Delta, new FaultCell(goal.Quantity.Minimum, goal.Quantity.Maximum, goal))
    {
        this.faults = faults;
        CaughtShare = ShareCaughtSoFar();
        Refine(CellsAcross);
    }

    public override string Misfit => $"as happens when a device has more faults than its rates say, or a steady error past {Setting.AllowDrift}";

    /// <summary>The share of the faults that checks have caught so far. It guides the bets and the planner, and no guarantee rests on it.</summary>
    public double CaughtShare { get; private set; }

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

    /// <summary>The chances of a clean head that a band leaves, if this share of the shots is caught.</summary>
    public static (double Low, double High) Narrowed((double Low, double High) band, double caught) =>
        (band.Low, Math.Max(band.Low, band.High - caught));

    public override Forecast ForecastOf(FaultCell cell, double r)
    {
        var (low, high) = Narrowed(faults.HeadsAt(r, cell.Angles), CaughtAt(r, faults.FidelityAt(r)));
        return new(low, high, 0);
    }

    /// <summary>All the shots so far at an r.</summary>
    public Tally SeenAt(double r) => History.GetValueOrDefault(r);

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
        CaughtShare = ShareCaughtSoFar();
        Refine(CellsAcross);
    }

    protected override FaultCell PartOf(FaultCell cell, double low, double high)
    {
        var part = new FaultCell(low, high, Goal) { Winnings = cell.Winnings };
        part.ModelLogLikelihood = seen.Sum(past => ModelLogLikelihoodIn(part, past.Key.R, past.Key.Fidelity, past.Value));
        return part;
    }

    private static double LogAt(Tally tally, double heads) => tally.LogLikelihood(heads, 1 - heads);

    private double CaughtAt(double r, double fidelity) => r > 1 ? CaughtShare * (1 - fidelity) : 0;

    private double ShareCaughtSoFar()
    {
        var supposed = faults.InChecks is null ? 0 : FaultRates.CaughtShare;
        var deep = seen.Where(past => past.Key.R > 1).ToList();
        var caught = supposed * FaultsOfPrior + deep.Sum(past => (double)past.Value.Caught);
        return Math.Min(1, caught / (FaultsOfPrior + deep.Sum(past => past.Value.Shots * (1 - past.Key.Fidelity))));
    }

    // The working model: at each r the chance of a clean head is anywhere in what the caught shots leave of the band.
    private double ModelLogLikelihoodIn(FaultCell cell, double r, double fidelity, Tally tally)
    {
        var caught = Math.Min(1 - fidelity, tally.Caught / Math.Max(1.0, tally.Shots));
        var clean = new Tally(tally.Shots - tally.Caught, tally.Marked);
        var guesses = Guesses(Narrowed(faults.HeadsAt(r, cell.Angles, fidelity), caught), tally.Shots);
        return LogSum.Of(Array.ConvertAll(guesses, guess => LogAt(clean, Possible(guess / (1 - caught))))) - Math.Log(guesses.Length);
    }

    private static double Possible(double chance) => Math.Clamp(chance, 1e-100, 1 - 1e-15);

    // Probabilities spread evenly over a band, about as closely as this many shots can tell apart.
    private static double[] Guesses((double Low, double High) band, double shots)
    {
        var guesses = new double[(int)Math.Clamp(Math.Ceiling(2 * (band.High - band.Low) * Math.Sqrt(shots)), 1, MostGuesses)];
        for (var index = 0; index < guesses.Length; index++)
            guesses[index] = Possible(band.Low + (band.High - band.Low) * (index + 0.5) / guesses.Length);
        return guesses;
    }

    // Bets against each cell on the probabilities in every cell's band, and with the weight Hedge on all of 0 to 1.
    private void Bet(double r, double fidelity, Tally tally)
    {
        var caught = CaughtAt(r, fidelity);
        var bands = Cells.Select(cell => faults.HeadsAt(r, cell.Angles, fidelity)).ToArray();
        var guesses = bands.Select(band => Guesses(Narrowed(band, caught), tally.Shots)).Append(Guesses((0, 1), tally.Shots)).ToArray();
        var fewest = new Backed(guesses, tally);
        var most = new Backed(Array.ConvertAll(guesses, own => Array.ConvertAll(own, guess => Possible(guess + caught))), tally.AtMost);

        var modelLikelihoods = ModelLikelihoods();
        var weights = new double[guesses.Length];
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
                    if (fewest.Guesses[rival][index] < low)
                        below += weight * fewest.Likelihoods[rival][index];
                    else if (most.Guesses[rival][index] > high)
                        above += weight * most.Likelihoods[rival][index];
                    else
                        within += weight;
                }
            }
            cell.Winnings += LogSum.Of([Math.Log(within), fewest.LogWon(below, low), most.LogWon(above, high)]);
        }
    }

    // Each rival's guesses at the chance of heads, and the likelihood that each gives a tally, as a share of the greatest.
    private sealed class Backed
    {
        private readonly Tally tally;
        private readonly double peak;

        public Backed(double[][] guesses, Tally tally)
        {
            this.tally = tally;
            var logs = Array.ConvertAll(guesses, own => Array.ConvertAll(own, guess => LogAt(tally, guess)));
            peak = logs.Max(own => own.Max());
            Guesses = guesses;
            Likelihoods = Array.ConvertAll(logs, own => Array.ConvertAll(own, log => Math.Exp(log - peak)));
        }

        public double[][] Guesses { get; }

        public double[][] Likelihoods { get; }

        /// <summary>The logarithm of what a weighted sum of those likelihoods wins against an end of a band.</summary>
        public double LogWon(double backed, double end) => backed > 0 ? Math.Log(backed) + peak - LogAt(tally, end) : double.NegativeInfinity;
    }
}
