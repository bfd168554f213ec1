namespace ApproxCounting.Core;

/// <summary>
/// The test of a noiseless coin. A cell goes only when every value in it has ∫L dν ≥ L / δ, which by Ville's
/// inequality ever happens to the true value with probability at most δ.
/// </summary>
internal sealed class Survivors : Partition<Cell>
{
    // Finer cells save a little: twice as many take 2% off the queries, and more than double the time.
    private const double CellsAcross = 128;
    private const double SlackAtPeak = 0.25;
    private const double SlackPerNat = 0.2;

    // Rivals less likely than this add next to nothing, and leaving them out is sound.
    private const double RivalNats = 4;

    public Survivors(Goal goal, double delta)
        : base(goal, delta, new Cell(goal.Quantity.Minimum, goal.Quantity.Maximum, goal)) => Refine();

    public void Observe(double r, Tally tally)
    {
        Record(r, tally);
        foreach (var cell in Cells)
            cell.Observe(r, tally);
        Refine();
        DropRuledOut();
    }

    protected override Cell PartOf(Cell cell, double low, double high)
    {
        var part = new Cell(low, high, Goal);
        foreach (var (r, tally) in History)
            part.Observe(r, tally);
        return part;
    }

    private void DropRuledOut()
    {
        Drop(cell => double.IsNegativeInfinity(cell.MostLog));
        var best = Cells.Count == 0 ? double.NegativeInfinity : Cells.Max(cell => cell.LeastLog);
        var rivals = Cells
            .Where(cell => cell.LeastLog > best - RivalNats)
            .Select(cell => (Cell: cell, Likelihood: Math.Exp(cell.LeastLog - best)))
            .ToArray();
        Drop(cell =>
        {
            var needed = cell.MostLog + ThresholdNats - best;
            if (needed > 0)
                return false;
            var mixture = 0.0;
            foreach (var (rival, likelihood) in rivals)
                mixture += Rivals.LeastWeight(cell, rival) * likelihood;
            return Math.Log(mixture) >= needed;
        });
    }

    // Halves cells until their bounds are tight: most so near the peak, less and less far below it.
    private void Refine()
    {
        var isFiner = true;
        while (isFiner)
        {
            var peak = Cells.Max(cell => cell.LogAtMiddle);
            var widest = Hull.Width / CellsAcross;
            isFiner = Halve(cell =>
            {
                var typical = Math.Max(
                    Math.Min(cell.LogAtLow, cell.LogAtHigh),
                    Math.Min(Math.Max(cell.LogAtLow, cell.LogAtHigh), cell.LogAtMiddle)
                );
                var isLoose = cell.MostLog - typical > SlackAtPeak + SlackPerNat * Math.Max(0, peak - cell.MostLog);
                return isLoose || cell.Angles.Width > widest;
            });
        }
    }
}
