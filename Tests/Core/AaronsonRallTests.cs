namespace ApproxCounting.Tests.Core;

public class AaronsonRallTests
{
    private static readonly AaronsonRall Paper = new();
    private static readonly Accuracy Usual = Accuracy.Relative(0.1, 0.05);

    [Theory]
    [InlineData(16, 3, 0.1, 3.09198208, 200, 3_888_075, 182_251, "2.3e9")]
    [InlineData(1024, 37, 0.1, 38.0425277, 217, 4_279_517, 414_845, "5.27e9")]
    [InlineData(1 << 20, 8, 0.01, 8.02627388, 325, 6_339_842, 258_271_897, "2.4e12")]
    public async Task Run_WithExpectedTalliesMatchesTheWorkedTable(
        long items,
        long count,
        double epsilon,
        double value,
        int rounds,
        long shots,
        long maxR,
        string iterations
    )
    {
        var theta = Math.Asin(Math.Sqrt(count / (1_000_001.0 * items)));
        var coin = new ScriptedCoin(
            (r, n) => new Tally(n, (long)Math.Round(n * Math.Pow(Math.Sin(r * theta), 2))),
            1 / Math.Sqrt(1_000_001)
        );

        var estimate = await Paper.EstimateAsync(coin, Quantity.Count(items), Accuracy.Relative(epsilon, 0.05));

        Assert.Equal(value, estimate.Value!.Value, value * 1e-8);
        Assert.Equal((rounds, shots, maxR), (estimate.Rounds.Count, (long)estimate.Shots, estimate.MaxR));
        Assert.Equal(iterations, ((double)estimate.GroverIterations).ToString("0.##e0"));
    }

    [Fact]
    public async Task Run_UsesThePapersScheduleAndShotCounts()
    {
        var rounds = (await Ideal.RunAsync(Paper, Quantity.Count(16), Usual, 3)).Rounds;
        var (search, refine) = (
            rounds.Where(round => round.Stage == "search").ToList(),
            rounds.Where(round => round.Stage == "refine").ToList()
        );

        Assert.All(search, (round, k) =>
            Assert.True(round.R % 2 == 1 && round.R <= Math.Pow(1.05, k) && round.R + 2 > Math.Pow(1.05, k) && round.Shots == 23_026)
        );
        Assert.All(refine, (round, t) => Assert.Equal(Math.Ceiling(250 * Math.Log(65 / (0.05 * 0.1) * Math.Pow(0.9, t))), round.Shots));
        Assert.Equal(34, refine.Count); // 0.65 · 0.9³⁴ is the first γ under ε / 5.
    }

    [Theory]
    [InlineData(1)]
    [InlineData(500)]
    [InlineData(1000)]
    public async Task Count_FailsNoMoreOftenThanDelta(long count) =>
        Ideal.AssertRateAtMost(0.01, await Ideal.TrialsAsync(Paper, Quantity.Count(1000), Accuracy.Relative(0.05, 0.01), count, 500));

    [Theory]
    [InlineData(1e-9)]
    [InlineData(0.3)]
    [InlineData(1)]
    public async Task Amplitude_FailsNoMoreOftenThanDelta(double amplitude) =>
        Ideal.AssertRateAtMost(0.01, await Ideal.TrialsAsync(Paper, Quantity.Amplitude(), Accuracy.Relative(0.05, 0.01), amplitude, 200));

    [Fact]
    public async Task Queries_GrowAsRootNOverKOverEpsilon()
    {
        // Over eight orders of magnitude in √(N/K)/ε, the constant stays within 40% of 10⁸.
        foreach (
            var (items, count, epsilon) in new[] { (1L << 10, 256, 0.1), (1L << 20, 1, 0.1), (1L << 20, 1000, 1e-3), (1L << 40, 5, 1e-4) }
        )
        {
            Assert.InRange(
                (double)(await Ideal.RunAsync(Paper, Quantity.Count(items), Accuracy.Relative(epsilon, 0.05), count)).Queries
                    * epsilon
                    / Math.Sqrt(items / count),
                0.6e8,
                1.4e8
            );
        }
    }

    [Fact]
    public async Task Count_OfZeroStopsAfterK0PlusTenOfOneItem()
    {
        var estimate = await Ideal.RunAsync(Paper, Quantity.Count(1024), Usual, 0);

        Assert.Equal((RunStatus.Complete, 0, 0, 0), (estimate.Status, estimate.Value, estimate.Lower, estimate.Upper));
        Assert.Equal(Math.Floor(Math.Log(0.9 / Math.Asin(Math.Sqrt(1 / (1024 * 1_000_001.0))), 1.05)) + 11, estimate.Rounds.Count);
    }

    [Fact]
    public async Task Amplitude_UnderTheFloorIsReportedAsThat() =>
        Assert.Equal(RunStatus.BelowFloor, (await Ideal.RunAsync(Paper, Quantity.Amplitude(1e-3), Usual, 1e-4)).Status);

    [Fact]
    public async Task Estimate_IsCappedAtN() => Assert.Equal(1000, (await Ideal.RunAsync(Paper, Quantity.Count(1000), Usual, 1000)).Value);

    [Fact]
    public async Task Totals_PassTwoToThe63WithoutOverflow()
    {
        var estimate = await Ideal.RunAsync(Paper, Quantity.Count(1L << 60), Accuracy.Relative(0.002, 0.05), 1);

        Assert.True(estimate.Queries > long.MaxValue);
        Assert.Equal(1, estimate.Value!.Value, 0.002);
    }

    [Fact]
    public async Task Request_PastDoublePrecisionIsRefused()
    {
        await Measured.RefusesAsync("2^53", () => Ideal.RunAsync(Paper, Quantity.Count(1L << 62), Accuracy.Relative(1e-6, 0.05), 1));
        Measured.Refuses("double precision", () => Accuracy.Relative(1e-15, 0.05));
    }

    [Fact]
    public Task Coin_WithoutPaddingIsRefused() =>
        Measured.RefusesAsync("Padding", () => Paper.EstimateAsync(new IdealCoin(Quantity.Count(16), 3, 1), Quantity.Count(16), Usual));

    [Fact]
    public void RotationLemma_KeepsTheBoundsOfItsProof()
    {
        var (random, lemma) = (new Random(1), new RotationLemma(new PaperConstants()));
        for (var trial = 0; trial < 20_000; trial++)
        {
            var (gamma, max) = (0.7 * Math.Pow(1e-6, Math.Pow(random.NextDouble(), 3)), 0.002 * Math.Pow(1e-5, random.NextDouble()));
            var bounds = new AngleBounds(max / (1 + gamma), max);
            var (r, k) = (RotationLemma.ChooseR(bounds), Math.Round(1 / (2 * gamma)));
            var (raised, lowered) = (lemma.Update(bounds, new Tally(100, 12)), lemma.Update(bounds, new Tally(100, 11)));
            double Heads(double from, double to) => Math.Pow(Math.Sin(r * (from + random.NextDouble() * (to - from))), 2);

            Assert.Equal(1, r % 2);
            Assert.InRange(r * bounds.Min - Math.PI * k, -0.002, 0.002);
            Assert.InRange(r * bounds.Max - Math.PI * (k + 0.5), -1.102, 1.102);
            Assert.Equal((bounds.Max, bounds.Min), (raised.Max, lowered.Min));
            Assert.Equal(0.9 * gamma, raised.Width / raised.Min, 1e-12);
            Assert.Equal(0.9 * gamma, lowered.Width / lowered.Min, 1e-12);
            Assert.InRange(Heads(bounds.Min, raised.Min), 0, 0.075);
            Assert.InRange(Heads(lowered.Max, bounds.Max), 0.165, 1);
        }
    }
}
