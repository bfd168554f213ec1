namespace ApproxCounting.Core;

/// <summary>
/// The candidate values not yet ruled out, as ascending cells. A cell goes only when every value in it has
/// ∫L dν ≥ L / δ, which by Ville's inequality ever happens to the true value with probability at most δ.
/// How the cells are cut affects the cost, never the guarantee.
/// </summary>
internal sealed class Survivors
{
    // Finer cells save a little: twice as many take 2% off the queries, and more than double the time.
    private const double CellsAcross = 128;
    private const double NarrowestCell = 1.0 / 64;
    private const double SlackAtPeak = 0.25;
    private const double SlackPerNat = 0.2;

    // Rivals less likely than this add next to nothing, and leaving them out is sound.
    private const double RivalNats = 4;

    // Covers the rounding in sums of logarithms.
    private const double MarginNats = 1e-3;
    private const double MostPreciseShots = 1e12;

    private readonly Goal goal;
    private readonly double thresholdNats;
    private readonly Dictionary<double, Tally> history = [];
    private List<Cell> cells;

    public Survivors(Goal goal, double delta)
    {
        this.goal = goal;
        thresholdNats = MarginNats - Math.Log(delta);
        cells = [new Cell(0, goal.Quantity.Maximum, goal)];
        Refine();
    }

    public IReadOnlyList<Cell> Cells => cells;

    public AngleBounds Hull => new(cells[0].Angles.Min, cells[^1].Angles.Max);

    /// <summary>The surviving angles, with neighbouring cells joined.</summary>
    public List<AngleBounds> Stretches()
    {
        var (stretches, step) = (new List<AngleBounds>(), goal.Quantity.IsInteger ? 1 : 0);
        for (var index = 0; index < cells.Count; index++)
        {
            if (index > 0 && cells[index].Low <= cells[index - 1].High + step)
                stretches[^1] = stretches[^1] with { Max = cells[index].Angles.Max };
            else
                stretches.Add(cells[index].Angles);
        }
        return stretches;
    }

    public void Observe(double r, Tally tally)
    {
        var total = history[r] = history.GetValueOrDefault(r).Plus(tally);
        if (Math.Min(total.Marked, total.Unmarked) > MostPreciseShots)
            throw new InputException("this request needs more shots than double precision can weigh: raise epsilon or the depth");
        foreach (var cell in cells)
            cell.Observe(r, tally);
        Refine();
        DropRuledOut();
    }

    private void DropRuledOut()
    {
        cells.RemoveAll(cell => double.IsNegativeInfinity(cell.MostLog));
        var best = cells.Count == 0 ? double.NegativeInfinity : cells.Max(cell => cell.LeastLog);
        var rivals = cells
            .Where(cell => cell.LeastLog > best - RivalNats)
            .Select(cell => (Cell: cell, Likelihood: Math.Exp(cell.LeastLog - best)))
            .ToArray();
        cells.RemoveAll(cell =>
        {
            var needed = cell.MostLog + thresholdNats - best;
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
        for (var count = 0; count < cells.Count;)
        {
            count = cells.Count;
            var (peak, widest) = (cells.Max(cell => cell.LogAtMiddle), Hull.Width / CellsAcross);
            var finer = new List<Cell>(2 * count);
            foreach (var cell in cells)
            {
                var typical = Math.Max(
                    Math.Min(cell.LogAtLow, cell.LogAtHigh),
                    Math.Min(Math.Max(cell.LogAtLow, cell.LogAtHigh), cell.LogAtMiddle)
                );
                var isLoose = cell.MostLog - typical > SlackAtPeak + SlackPerNat * Math.Max(0, peak - cell.MostLog);
                if ((isLoose || cell.Angles.Width > widest) && CutOf(cell) is { } cut)
                    finer.AddRange(NewCell(cell.Low, cut.Below), NewCell(cut.Above, cell.High));
                else
                    finer.Add(cell);
            }
            cells = finer;
        }
    }

    private (double Below, double Above)? CutOf(Cell cell)
    {
        if (cell.Candidates.End - cell.Candidates.Start < NarrowestCell)
            return null;
        var middle = goal.Quantity.ValueAt(cell.Angles.Middle);
        if (!(middle > cell.Low && middle < cell.High))
            middle = (cell.Low + cell.High) / 2;
        // Past 2⁵² doubles skip integers, so the halves share an end instead.
        if (goal.Quantity.IsInteger && middle < 1L << 52)
            return (Math.Floor(middle), Math.Floor(middle) + 1);
        return middle > cell.Low && middle < cell.High ? (middle, middle) : null;
    }

    private Cell NewCell(double low, double high)
    {
        var cell = new Cell(low, high, goal);
        foreach (var (r, tally) in history)
            cell.Observe(r, tally);
        return cell;
    }
}
