namespace ApproxCounting.Core;

/// <summary>What is left of the candidate values, whichever test has ruled out the others.</summary>
internal interface IPartition
{
    IReadOnlyList<ValueRange> Ranges { get; }

    AngleBounds Hull { get; }

    List<AngleBounds> Stretches();

    Conclusion? TryConclude();

    Conclusion BoundsOnly(RunStatus status, string reason);
}

/// <summary>The candidate values not yet ruled out, as ascending cells. How they are cut affects the cost, never the guarantee.</summary>
internal abstract class Partition<TCell>(Goal goal, double delta, TCell whole) : IPartition
    where TCell : ValueRange
{
    private const double NarrowestCell = 1.0 / 64;

    // Only a deep round without shallower ones before it comes near this. Coarser cells leave wider bounds, which still hold.
    private const int MostCells = 4096;

    // Covers the rounding in sums of logarithms.
    private const double MarginNats = 1e-3;
    private const double MostPreciseShots = 1e12;

    private readonly Dictionary<double, Tally> history = [];
    private List<TCell> cells = [whole];

    public Goal Goal => goal;

    public IReadOnlyList<TCell> Cells => cells;

    public IReadOnlyList<ValueRange> Ranges => cells;

    public AngleBounds Hull => new(cells[0].Angles.Min, cells[^1].Angles.Max);

    /// <summary>The evidence that rules a candidate out: ln(1/δ).</summary>
    public double ThresholdNats { get; } = MarginNats - Math.Log(delta);

    /// <summary>All the shots at each r.</summary>
    protected IReadOnlyDictionary<double, Tally> History => history;

    /// <summary>An answer within ε of every survivor, if there is one.</summary>
    public Conclusion? TryConclude() => goal.TryConclude(cells[0].Low, cells[^1].High);

    /// <summary>The end of a run whose survivors are too far apart for an answer.</summary>
    public Conclusion BoundsOnly(RunStatus status, string reason) => new(status, null, cells[0].Low, cells[^1].High, reason);

    /// <summary>The surviving angles, with neighbouring cells joined.</summary>
    public List<AngleBounds> Stretches()
    {
        var stretches = new List<AngleBounds>();
        var step = goal.Quantity.Step;
        for (var index = 0; index < cells.Count; index++)
        {
            if (index > 0 && cells[index].Low <= cells[index - 1].High + step)
                stretches[^1] = stretches[^1] with { Max = cells[index].Angles.Max };
            else
                stretches.Add(cells[index].Angles);
        }
        return stretches;
    }

    protected void Record(double r, Tally tally)
    {
        var total = history[r] = history.GetValueOrDefault(r).Plus(tally);
        if (Math.Min(total.Marked, total.Unmarked) > MostPreciseShots)
            throw new InputException("this request needs more shots than double precision can weigh: raise epsilon or the depth");
    }

    public void Drop(Predicate<TCell> isRuledOut) => cells.RemoveAll(isRuledOut);

    /// <summary>Halves the coarse cells once, and says whether there were any that could be.</summary>
    protected bool Halve(Predicate<TCell> isCoarse)
    {
        if (cells.Count > MostCells)
            return false;
        var count = cells.Count;
        var finer = new List<TCell>(2 * cells.Count);
        foreach (var cell in cells)
        {
            if (isCoarse(cell) && CutOf(cell) is { } cut)
                finer.AddRange(PartOf(cell, cell.Low, cut.Below), PartOf(cell, cut.Above, cell.High));
            else
                finer.Add(cell);
        }
        cells = finer;
        return cells.Count > count;
    }

    protected abstract TCell PartOf(TCell cell, double low, double high);

    private (double Below, double Above)? CutOf(TCell cell)
    {
        if (cell.Candidates.End - cell.Candidates.Start < NarrowestCell)
            return null;
        var middle = goal.Quantity.ValueAt(cell.Angles.Middle);
        if (!(middle > cell.Low && middle < cell.High))
            middle = (cell.Low + cell.High) / 2;
        // Past 2⁵² doubles skip integers, so the halves share an end instead.
        if (goal.Quantity.Step is > 0 and var step && middle / step < 1L << 52)
            return (step * Math.Floor(middle / step), step * (Math.Floor(middle / step) + 1));
        return middle > cell.Low && middle < cell.High ? (middle, middle) : null;
    }
}
