namespace ApproxCounting.Core;

/// <summary>
/// Chooses the rounds of <see cref="Robust"/>. Each may spend a share of the queries so far, so that there are few, at the r that is
/// expected to narrow the survivors most. Near the end of a run that assumes faults, <see cref="CostForecast"/> chooses instead.
/// Whatever they choose, the guarantee holds: only the cost depends on their constants.
/// </summary>
internal sealed class NoisyPlanner<TCell>(NoisyTest<TCell> test, RoundLimits limits)
    where TCell : NoisyCell
{
    // If the surviving angles span w in all, r is sought up to MostTurn/w, and down to LeastShare of that.
    private const double MostTurn = 12;
    private const double LeastShare = 1.0 / 30;

    // If a round is expected to end the run, its shots are multiplied by this for as long as that stays so.
    private const double Trim = 0.8;

    // The end is near when the survivors span this many times the error allowed. The choice is then among plain sampling and the few r
    // that narrow them most, and among these shares of the shots that a round may have.
    private const double NearEnd = 16;
    private const int Shortlist = 12;
    private static readonly double[] Sizes = [1, 0.65, 0.42, 0.27, 0.18, 0.12];

    // A round may cost this multiple of all earlier queries. A large batch means that rounds wait in a queue, so they are made fewer and
    // larger.
    private readonly double growth = Math.Clamp(limits.Batch / 60.0, 0.2, 1.5);
    private int rounds;
    private double spent;

    public void Note(double r, Tally tally)
    {
        rounds++;
        spent += tally.Shots * (r + 1) / 2;
    }

    public (double R, double Shots) Choose()
    {
        var forecast = new RoundForecast<TCell>(test);
        var before = forecast.LogSpreadAfter(1, 0);
        var budget = Math.Max(limits.Batch, growth * spent);
        double ShotsAt(double r) => Math.Max(limits.Batch, Math.Round(2 * budget / (r + 1)));
        var width = test.Cells.Sum(cell => cell.AngleShare);
        var deepest = Math.Clamp(Math.Min(test.DeepestR, MostTurn / width), 1, limits.LargestR);
        var ranked = RoundPlanner
            .Candidates(Math.Max(1, LeastShare * deepest), deepest, limits.LargestR, rounds)
            .OrderByDescending(r => (before - forecast.LogSpreadAfter(r, ShotsAt(r))) / (ShotsAt(r) * (r + 1)))
            .ToList();

        if (test is FaultTest faulty && rounds > 0 && width < NearEnd * test.Goal.AngleAimAt(test.Hull.Middle))
        {
            var costs = new CostForecast(faulty, [.. ranked.Take(Shortlist).Prepend(1).Distinct()], limits.Batch);
            IEnumerable<double> SizesAt(double r) => Sizes.Select(share => Math.Max(limits.Batch, Math.Round(share * ShotsAt(r)))).Distinct();
            if (costs.Cheapest(SizesAt, spent) is { } cheapest)
                return cheapest;
        }

        // The last round need be no larger than it takes.
        var best = ranked[0];
        var shots = ShotsAt(best);
        var fewest = Math.Max(limits.Batch, shots / 4);
        while (Trim * shots >= fewest && forecast.WouldConclude(best, Trim * shots / (1 + growth)))
            shots *= Trim;
        return (best, Math.Ceiling(shots));
    }
}
