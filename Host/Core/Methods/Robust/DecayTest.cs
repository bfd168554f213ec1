using MathNet.Numerics;

namespace ApproxCounting.Core;

/// <summary>A cell of <see cref="DecayTest"/>.</summary>
internal sealed class DecayCell(double low, double high, Goal goal) : NoisyCell(low, high, goal)
{
    public DecayFit Fit { get; set; } = DecayFit.BeforeAnyShot;

    /// <summary>
    /// A decay under which the cell survived, if its best fit would have ruled it out. The next round is planned to refute this one.
    /// </summary>
    public Decay? SavingDecay { get; set; }

    public override double Evidence => Winnings - (SavingDecay?.LogLikelihood ?? Fit.LogLikelihood);
}

/// <summary>
/// The test of <see cref="Assumption.Decay"/>. A cell's winnings are the probability that its bets gave to the outcomes.
/// It goes when that is 1/δ times the most that any of its angles gives them, with any allowed decay.
/// </summary>
internal sealed class DecayTest : NoisyTest<DecayCell>
{
    /// <summary>The least contrast V without an iteration. Under ⅔, no outcomes could tell θ = π/4 from 0 or π/2.</summary>
    public const double LeastContrast = 0.75;

    /// <summary>The least share of the contrast that an iteration keeps.</summary>
    public const double LeastFactor = 0.5;

    private const int CellsAcross = 64;

    // Past this, rounding in the beta function's logarithm would pass the threshold's margin.
    private const double MostPreciseShots = 1e10;

    private readonly FitCheck fit;

    public DecayTest(Goal goal)
        : base(goal, (1 - FitCheck.ShareOfDelta) * goal.Accuracy.Delta, new DecayCell(goal.Quantity.Minimum, goal.Quantity.Maximum, goal))
    {
        fit = new FitCheck(goal.Accuracy.Delta);
        Refine(CellsAcross);
    }

    public override string Misfit => "as happens when the contrast does not decay steadily";

    // A fitted decay cannot be trusted far past the depths it was measured at, so r at most about triples from round to round.
    public override double DeepestR =>
        History.Count == 0 ? 1 : Math.Min(3 * History.Keys.Max() + 4, 7 + 3 / Cells.MaxBy(cell => cell.ModelLogLikelihood)!.Fit.Rate);

    public static void RequireDepths(long? maxDepth)
    {
        if (maxDepth < 3)
            throw new InputException($"{Setting.AssumeDecay} learns the noise from several depths: it needs a {Setting.MaxDepth} of 3 or more");
    }

    public static void RequireContrast(FaultRates? faults)
    {
        if (faults is { PerShot: > 1 - LeastContrast } or { PerIteration: > 1 - LeastFactor })
        {
            throw new InputException(
                $"{Setting.AssumeDecay} needs ¾ of the shots to pass preparation and measurement without a fault, and half to pass an iteration. "
                    + $"At these error rates fewer do: use {Setting.AssumeFaults}"
            );
        }
    }

    public override Forecast ForecastOf(DecayCell cell, double r)
    {
        var (heads, variance) = cell.Fit.Predict((r - 1) / 2, IdealAt(cell, r));
        heads = Math.Clamp(cell.SavingDecay?.HeadsAt((r - 1) / 2, IdealAt(cell, r)) ?? heads, 0, 1);
        return new(heads, heads, variance);
    }

    public override void Observe(TallyRow round)
    {
        var r = (double)round.R;
        var tally = round.Tally;
        if (tally.Shots > MostPreciseShots)
            throw new InputException("this request needs more shots than double precision can weigh: raise epsilon or the floor");
        RefineFor(r, tally.Shots);
        var logs = Cells.Select(cell => LogChanceOf(tally, cell, r)).ToArray();
        var peak = logs.Max();
        var hedge = Math.Log(Hedge) + SpecialFunctions.BetaLn(tally.Marked + 1, tally.Unmarked + 1);
        var chances = Array.ConvertAll(logs, log => Math.Exp(log - peak));
        var modelLikelihoods = ModelLikelihoods();
        var weights = new double[Cells.Count];
        foreach (var cell in Cells)
        {
            Weigh(cell, modelLikelihoods, weights);
            var backed = 0.0;
            for (var rival = 0; rival < weights.Length; rival++)
                backed += weights[rival] * chances[rival];
            cell.Winnings += LogSum.Of([Math.Log(backed) + peak, hedge]);
        }

        fit.Observe(tally);
        Record(r, tally);
        foreach (var cell in Cells)
            Refit(cell);

        // Cutting the survivors finer may let more of them go.
        var count = 0;
        while (count < Cells.Count)
        {
            Drop(IsRuledOut);
            count = Cells.Count;
            Refine(CellsAcross);
        }
    }

    protected override DecayCell PartOf(DecayCell cell, double low, double high) =>
        Refit(new DecayCell(low, high, Goal) { Winnings = cell.Winnings, Fit = cell.Fit });

    private static double IdealAt(DecayCell cell, double r) => Math.Pow(Math.Sin(r * cell.Angles.Middle), 2);

    // The chance of these very outcomes, if that of heads has a beta distribution with the forecast's mean and variance.
    private static double LogChanceOf(Tally tally, DecayCell cell, double r)
    {
        var (heads, variance) = cell.Fit.Predict((r - 1) / 2, IdealAt(cell, r));
        var (low, high) = Turn.Of(r, cell.Angles).Heads;
        variance += Math.Pow(cell.Fit.ContrastAt((r - 1) / 2) * (high - low), 2) / 12;
        var certainty = Math.Clamp(heads * (1 - heads) / (variance + 1e-300) - 1, 1, Math.Min(MostPreciseShots, 100.0 * tally.Shots));
        var (a, b) = (certainty * heads + 0.05, certainty * (1 - heads) + 0.05);
        return SpecialFunctions.BetaLn(a + tally.Marked, b + tally.Unmarked) - SpecialFunctions.BetaLn(a, b);
    }

    private DecayCell Refit(DecayCell cell)
    {
        cell.Fit = cell.Fit.Refit([.. History.Select(past => ((past.Key - 1) / 2, past.Value, IdealAt(cell, past.Key)))]);
        cell.ModelLogLikelihood = cell.Fit.LogAverage;
        return cell;
    }

    private bool IsRuledOut(DecayCell cell)
    {
        var level = Math.Max(cell.Winnings - ThresholdNats, fit.LeastLog);
        cell.SavingDecay = null;
        if (cell.Fit.LogLikelihood >= level)
            return false;
        var rounds =
            from past in History
            let ideal = Turn.Of(past.Key, cell.Angles).Heads
            select ((past.Key - 1) / 2, past.Value, ideal.Low, ideal.High);
        return (cell.SavingDecay = new DecayBound([.. rounds]).Reaching(level)) is null;
    }
}
