namespace ApproxCounting.Core;

/// <summary>
/// Weighs up the last rounds of a <see cref="FaultTest"/> by what the whole run will then cost, for a few typical true values. The run ends
/// when the survivors fit in a window that is narrow enough for an answer. So each value is costed at its cheapest window: the cells below
/// it are ruled out at one r, and those above it at the same r or at another. No guarantee rests on any of this.
/// </summary>
internal sealed class CostForecast
{
    private const int SampledCells = 32;
    private const int TypicalValues = 7;

    // The nats that a round's bets lose by being spread over several guesses.
    private const double LostNats = 0.7;

    // The forecast knows each typical value, and so picks the later rounds better than a run can. It counts them this many times.
    private const double Caution = 2;

    // What faulty shots will say is a guess, and with iterations there are more of them. So only this share of their gain is counted on.
    private const double Trust = 0.8;

    // A further round waits in the queue again. That is counted as this share of the queries so far.
    private const double RoundPrice = 0.4;

    // A value that would take more than this many times the queries so far is out of reach.
    private const double Hopeless = 3000;

    private readonly double[] depths;
    private readonly int batch;
    private readonly double[] missingNats;

    // For each cell, the last one of the widest window that begins with it.
    private readonly int[] windowEnds;

    // The nats that a shot is expected to add, by typical value, depth and cell.
    private readonly double[][][] gains;

    /// <param name="test">The test so far.</param>
    /// <param name="depths">The values of r to choose from.</param>
    /// <param name="batch">The fewest shots of a round.</param>
    public CostForecast(FaultTest test, double[] depths, int batch)
    {
        this.depths = depths;
        this.batch = batch;
        var cells = test.Sample(SampledCells);
        missingNats = Array.ConvertAll(cells, cell => test.ThresholdNats - cell.Winnings);
        bool IsWindow(FaultCell first, FaultCell last) => last.Low <= first.Low || test.Goal.TryConclude(first.Low, last.High) is not null;
        windowEnds = Array.ConvertAll(cells, first => Array.FindLastIndex(cells, last => IsWindow(first, last)));

        var bands = Array.ConvertAll(depths, r => Array.ConvertAll(cells, cell => test.ForecastOf(cell, r)));
        double[] GainsAt(int depth, int truth)
        {
            var heads = LikelyHeads(bands[depth][truth], test.SeenAt(depths[depth]));
            var trust = depths[depth] > 1 ? Trust : 1;
            return Array.ConvertAll(bands[depth], band => trust * Tally.NatsBetween(heads, Math.Clamp(heads, band.Low, band.High)));
        }
        var truths = NoisyCell.TypicalAmong(cells, TypicalValues);
        gains = Array.ConvertAll(truths, truth => depths.Select((_, depth) => GainsAt(depth, truth)).ToArray());
    }

    /// <summary>The round after which the run costs least, or null if none brings the end within reach.</summary>
    /// <param name="sizesAt">The numbers of shots to choose from at an r.</param>
    /// <param name="spent">The queries so far.</param>
    public (double R, double Shots)? Cheapest(Func<double, IEnumerable<double>> sizesAt, double spent)
    {
        var limit = Hopeless * spent;
        double Later(double queries) => queries == 0 ? 0 : Caution * Math.Min(queries, limit) + RoundPrice * spent;

        // In logarithms, so that one dear value does not decide for all.
        double LogCost(int depth, double shots) =>
            gains.Average(own => Math.Log(spent + QueriesOf(depth, shots) + Later(QueriesToEnd(own, MissingAfter(own[depth], shots)))));
        var best = depths
            .SelectMany((r, depth) => sizesAt(r).Select(shots => (R: r, Shots: shots, LogCost: LogCost(depth, shots))))
            .MinBy(round => round.LogCost);
        return best.LogCost < Math.Log(limit) ? (best.R, best.Shots) : null;
    }

    // The middle of a band, until shots at that r show where in it the faults put the chance of heads.
    private static double LikelyHeads(Forecast band, Tally seen)
    {
        // So many shots have the variance of an even spread over the band.
        var prior = 3 / Math.Max(1e-20, Math.Pow(band.High - band.Low, 2));
        return Math.Clamp((seen.Marked + prior * (band.Low + band.High) / 2) / (seen.Shots + prior), band.Low, band.High);
    }

    private double QueriesOf(int depth, double shots) => shots * (depths[depth] + 1) / 2;

    private double[] MissingAfter(double[] gain, double shots) => [.. missingNats.Select((missing, cell) => missing - shots * gain[cell])];

    private double QueriesToEnd(double[][] gain, double[] missing)
    {
        // For each window: the fewest queries that rule out the cells below it, those above it, and both at one r.
        var windows = new (double Below, double Above, double Both)[missing.Length];
        Array.Fill(windows, (double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity));
        var fromCellOn = new double[missing.Length + 1];
        for (var depth = 0; depth < depths.Length; depth++)
        {
            double Against(int cell) =>
                missing[cell] <= 0 ? 0 : QueriesOf(depth, Math.Max(batch, (missing[cell] + LostNats) / gain[depth][cell]));
            for (var cell = missing.Length - 1; cell >= 0; cell--)
                fromCellOn[cell] = Math.Max(fromCellOn[cell + 1], Against(cell));

            var below = 0.0;
            for (var first = 0; first < windows.Length; first++)
            {
                var above = fromCellOn[windowEnds[first] + 1];
                var best = windows[first];
                windows[first] = (Math.Min(best.Below, below), Math.Min(best.Above, above), Math.Min(best.Both, Math.Max(below, above)));
                below = Math.Max(below, Against(first));
            }
        }
        return windows.Min(window => Math.Min(window.Both, window.Below + window.Above));
    }
}
