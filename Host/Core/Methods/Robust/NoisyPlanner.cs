namespace ApproxCounting.Core;

/// <summary>
/// Chooses the rounds of <see cref="Robust"/>. Each may spend a share of the queries so far, so that there are few, at the r that is
/// expected to narrow the survivors most. Whatever it chooses, the guarantee holds: only the cost depends on its constants.
/// </summary>
internal sealed class NoisyPlanner<TCell>(NoisyTest<TCell> test, RoundLimits limits)
    where TCell : NoisyCell
{
    // If the surviving angles span w in all, r is sought up to MostTurn/w, and down to LeastShare of that.
    private const double MostTurn = 12;
    private const double LeastShare = 1.0 / 30;

    // If a round is expected to end the run, its shots are multiplied by this for as long as that stays so.
    private const double Trim = 0.8;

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
        var deepest = Math.Clamp(Math.Min(test.DeepestR, MostTurn / test.Cells.Sum(cell => cell.AngleShare)), 1, limits.LargestR);
        var best = RoundPlanner
            .Candidates(Math.Max(1, LeastShare * deepest), deepest, limits.LargestR, rounds)
            .MaxBy(r => (before - forecast.LogSpreadAfter(r, ShotsAt(r))) / (ShotsAt(r) * (r + 1)));

        // The last round need be no larger than it takes.
        var shots = ShotsAt(best);
        var fewest = Math.Max(limits.Batch, shots / 4);
        while (Trim * shots >= fewest && forecast.WouldConclude(best, Trim * shots / (1 + growth)))
            shots *= Trim;
        return (best, Math.Ceiling(shots));
    }
}
