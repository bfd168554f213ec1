namespace ApproxCounting.Core;

/// <summary>A sample of the survivors, and a few typical true values among them, for weighing up rounds before they are tossed.</summary>
internal sealed class RoundForecast<TCell>
    where TCell : NoisyCell
{
    private const int SampledCells = 40;
    private const int TypicalValues = 5;

    // Values within this share of the allowed error of the true one need not be ruled out.
    private const double CloseShare = 0.6;

    // A cell counts in the spread by a power of its likelihood, so that a faint far peak, which must still go, is not overlooked.
    // The power falls with δ, so that a cell on the point of being dropped still weighs e^−FaintestNats of one with no evidence against it.
    private const double MostPower = 0.7;
    private const double FaintestNats = 2.2;

    // What a round teaches about the noise serves later rounds too, so uncertainty about it is discounted.
    private const double UncertaintyShare = 0.4;

    private readonly NoisyTest<TCell> test;
    private readonly double power;
    private readonly TCell[] cells;
    private readonly int[] truths;
    private readonly double[] evidence;
    private readonly double[][] distanceWeights;

    public RoundForecast(NoisyTest<TCell> test)
    {
        this.test = test;
        power = Math.Min(MostPower, FaintestNats / test.ThresholdNats);
        cells = test.Sample(SampledCells);
        evidence = Array.ConvertAll(cells, cell => Math.Min(cell.Evidence, test.ThresholdNats));
        truths = NoisyCell.TypicalAmong(cells, TypicalValues);
        distanceWeights = Array.ConvertAll(truths, truth => DistanceWeightsFrom(cells[truth].Angles.Middle));
    }

    /// <summary>The logarithm of the survivors' spread after a round, on average over the typical values.</summary>
    public double LogSpreadAfter(double r, double shots)
    {
        var forecasts = ForecastsAt(r);
        var sum = 0.0;
        for (var truth = 0; truth < TypicalValues; truth++)
        {
            var spread = 1e-300;
            for (var cell = 0; cell < cells.Length; cell++)
            {
                var after = evidence[cell] + Gain(forecasts[cell], forecasts[truths[truth]], shots);
                spread += distanceWeights[truth][cell] * Math.Exp(-power * Math.Clamp(after, 0, test.ThresholdNats + 1));
            }
            sum += Math.Log(spread);
        }
        return sum / TypicalValues;
    }

    /// <summary>Whether a round is expected to end the run, for most typical values.</summary>
    public bool WouldConclude(double r, double shots)
    {
        var forecasts = ForecastsAt(r);
        bool Concludes(int truth) =>
            cells.Where((_, cell) => evidence[cell] + Gain(forecasts[cell], forecasts[truth], shots) < test.ThresholdNats).ToList()
                is not [var first, ..] left
            || test.Goal.TryConclude(first.Low, left[^1].High) is not null;
        return truths.Count(Concludes) > TypicalValues / 2;
    }

    // The nats that a round would add against a cell, if its tally were just what another cell expects.
    private static double Gain(InAngles cell, InAngles truth, double shots)
    {
        var distance = Math.Max(0, Math.Max(cell.Low - truth.Middle, truth.Middle - cell.High));
        return distance * distance / (0.5 / shots + 2 * UncertaintyShare * cell.Variance);
    }

    private InAngles[] ForecastsAt(double r) => Array.ConvertAll(cells, cell => new InAngles(test.ForecastOf(cell, r)));

    // How much it matters that each cell survives, if this angle is the true one.
    private double[] DistanceWeightsFrom(double theta)
    {
        var close = CloseShare * test.Goal.AngleAimAt(theta);
        return
        [
            .. from cell in cells
            let distance = Math.Abs(cell.Angles.Middle - theta)
            select cell.AngleShare * (Math.Max(0, distance - close) + distance / 100),
        ];
    }

    // A forecast as angles asin √p, whose estimate from one shot has variance ¼ wherever p lies.
    private readonly struct InAngles(Forecast forecast)
    {
        public double Low { get; } = Math.Asin(Math.Sqrt(forecast.Low));

        public double Middle { get; } = Math.Asin(Math.Sqrt((forecast.Low + forecast.High) / 2));

        public double High { get; } = Math.Asin(Math.Sqrt(forecast.High));

        public double Variance { get; } =
            forecast.Variance / (4 * (forecast.Low * (1 - forecast.Low) + Math.Sqrt(forecast.Variance)) + 1e-300);
    }
}
