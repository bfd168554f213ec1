using Fractions;

namespace ApproxCounting.Quantum.Formats;

/// <summary>Points at even steps, both ends included. Each is exact if the ends are.</summary>
/// <param name="Low">Its first point.</param>
/// <param name="High">Its last.</param>
/// <param name="Count">How many it has.</param>
internal sealed record EvenGrid(Constant Low, Constant High, int Count)
{
    public Real At(int step, Reckoning reckoning)
    {
        if (step == 0 || step == Count - 1)
            return (step == 0 ? Low : High).In(reckoning);
        var share = new Fraction(step, Count - 1);
        var ofLow = reckoning.Multiply(Low.In(reckoning), Real.Of(1 - share));
        var ofHigh = reckoning.Multiply(High.In(reckoning), Real.Of(share));
        return reckoning.Add(ofLow, ofHigh);
    }

    public double[] Points(Reading reading) =>
        reading.IsAsReleased ? ReleasedValues.Grid(Low.Value, High.Value, Count) : Derive(reading, (_, point) => point);

    /// <summary>A function of each point, as doubles.</summary>
    public double[] Derive(Reading reading, Func<Reckoning, Real, Real> function) =>
        [.. Enumerable.Range(0, Count).Select(step => Low.Derive(reading, reckoning => function(reckoning, At(step, reckoning))))];
}
