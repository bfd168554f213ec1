namespace ApproxCounting.Tests.Core;

public class AnalysisTests
{
    private static readonly Quantity Amplitude = Quantity.Amplitude();

    // δ = 0.3 of 60 tables, and three standard deviations.
    [Theory]
    [InlineData(null)]
    [InlineData(Assumption.Faults)]
    [InlineData(Assumption.Decay)]
    public void Ranges_HoldTheTrueValue_AtAnyDepths(Assumption? assumption)
    {
        var (random, misses, widths) = (Sampling.Generator(3), 0, new List<double>());
        for (var table = 0; table < 60; table++)
        {
            var theta = Math.PI / 2 * random.NextDouble();
            var depths = Enumerable.Range(0, 5).Select(_ => random.Next(12)).ToList();
            var analysis = Analysis.Of(Rows(theta, depths, 100, assumption is null ? 1 : 0.98, random), Amplitude, assumption, 0.3);
            misses += analysis.Ranges.Any(range => range.Lower <= Math.Sin(theta) && Math.Sin(theta) <= range.Upper) ? 0 : 1;
            widths.Add(analysis.Ranges.Sum(range => range.Upper - range.Lower));
        }

        Assert.InRange(misses, 0, 18 + 11);
        Assert.InRange(widths.Order().ElementAt(30), 1e-3, 0.1);
    }

    [Fact]
    public void OneDeepCircuit_LeavesItsMirrorImages()
    {
        var analysis = Analysis.Of(Rows(0.3, [2], 1000, 1, Sampling.Generator(1)), Amplitude, null, 0.05);

        Assert.InRange(analysis.Ranges.Count, 3, 5);
        Assert.Equal(1, analysis.Ranges.Sum(range => range.Share), 1e-9);
    }

    [Fact]
    public void AVeryDeepCircuitAlone_GivesWideBounds_AndNotAHang() =>
        Assert.InRange(Analysis.Of([new TallyRow(2_000_000_001, new Tally(100, 30))], Amplitude, null, 0.05).Ranges[^1].Upper, 0.99, 1);

    [Theory]
    [InlineData(null)]
    [InlineData(Assumption.Faults)]
    public void Counts_ThatHaveDecayedMoreThanAssumed_LeaveNothing(Assumption? assumption)
    {
        var rows = Rows(0.24, [0, 1, 2, 4], 4000, 0.5, Sampling.Generator(1)).Select(row => row with { Fidelity = 0.99 });

        var analysis = Analysis.Of(rows, Amplitude, assumption, 0.05);

        Assert.Equal((0, null), (analysis.Ranges.Count, analysis.Value));
    }

    [Fact]
    public void Counts_AreWholeNumbers_AndOrderAndRepeatsDoNotMatter()
    {
        TallyRow[] rows = [new(3, new(50, 47)), new(1, new(100, 19)), new(3, new(50, 48))];

        var analysis = Analysis.Of(rows, Quantity.Count(16), null, 0.05);

        Assert.Equal([new(1, new(100, 19)), new TallyRow(3, new(100, 95))], analysis.Rows);
        Assert.Equal((3, 3), (analysis.Value, analysis.Ranges[0].Lower));
    }

    private static List<TallyRow> Rows(double theta, List<int> depths, long shots, double kept, Random random) =>
        depths.ConvertAll(depth =>
        {
            var fidelity = Math.Pow(kept, depth);
            var heads = fidelity * Math.Pow(Math.Sin((2 * depth + 1) * theta), 2) + (1 - fidelity) / 8;
            return new TallyRow(2 * depth + 1, new Tally(shots, Sampling.Binomial(random, shots, heads)), fidelity);
        });
}
