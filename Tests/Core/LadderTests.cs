namespace ApproxCounting.Tests.Core;

public class LadderTests
{
    private static readonly Quantity Amplitude = Quantity.Amplitude();

    // The limit of 10% has no allowance for chance: the true rates are under 5%.
    [Theory]
    [InlineData(0.1, 1e-3)]
    [InlineData(0.5, 1e-4)]
    [InlineData(0.7071067811865476, 1e-5)]
    public async Task AdditiveError_IsMetNineTimesInTen_WithinItsBudget(double amplitude, double epsilon)
    {
        var trials = await Ideal.TrialsAsync(new Ladder(), Amplitude, Accuracy.Absolute(epsilon, 0.05), amplitude, 100);

        Assert.InRange(trials.Failures, 0, 10);
        Assert.InRange(trials.MeanQueries * epsilon, 1, 7);
        Assert.InRange(trials.MaxRounds, 1, 35);
    }

    // δ = 0.3 of 120 runs, and three standard deviations.
    [Theory]
    [InlineData(0)]
    [InlineData(0.02)]
    public async Task Interval_HoldsForAnyValue_AndAWideOneClaimsNoEstimate(double decay)
    {
        var runs = new List<(double Truth, Estimate Run)>();
        foreach (var seed in Enumerable.Range(0, 120))
        {
            var request = new Request(new Ladder(atLeast: 0.5, allowsFaults: decay > 0), Amplitude, Accuracy.Relative(0.05, 0.3), seed);
            var truth = Math.Sin(Math.PI / 48 * (seed % 25));
            runs.Add((truth, await (request with { Decay = decay, DecayTo = seed % 2 }).RehearseAsync(truth)));
        }

        Assert.InRange(runs.Count(each => !(each.Run.Lower <= each.Truth && each.Truth <= each.Run.Upper)), 0, 36 + 15);
        Assert.Contains(runs, each => each.Run is { Status: RunStatus.TooWide, Value: null, IsProved: true, Upper: not null });
        Assert.All(runs.Where(each => each.Run.Value is not null), each => Assert.True(each.Run.Upper / each.Run.Lower < 1.05 / 0.95));
    }

    [Fact]
    public void RelativeCounts_CostTheRootOfNOverEpsilon_AndLessWithALowerBound()
    {
        static double Queries(long items, double epsilon, double atLeast = 0) =>
            new Ladder(atLeast: atLeast)
                .ScheduleFor(new Goal(Quantity.Count(items), Accuracy.Relative(epsilon, 0.05)), null, new Random(1))
                .Sum(rung => rung.Shots * (rung.R + 1) / 2.0);

        foreach (var (items, epsilon) in new[] { (1L << 20, 0.1), (1L << 20, 0.001), (1L << 40, 0.01) })
            Assert.InRange(Queries(items, epsilon) / Math.Sqrt(items / epsilon), 10, 16);
        Assert.InRange(Queries(1L << 30, 0.1, atLeast: 1000) / Queries(1L << 30, 0.1), 0.05, 0.15);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(20)]
    public async Task MaxDepth_IsKept_AtTheSameAccuracy(long depth)
    {
        var trials = await Ideal.TrialsAsync(new Ladder(depth), Amplitude, Accuracy.Absolute(1e-3, 0.05), 0.5, 30);

        Assert.Equal(2 * depth + 1, trials.MaxR);
        Ideal.AssertRateAtMost(0.05, trials);
    }

    [Fact]
    public async Task Faults_MakeTheScheduleShallower_AndAreAllowedFor()
    {
        var request = new Request(new Ladder(allowsFaults: true), Amplitude, Accuracy.Absolute(0.01, 0.05), 1)
        {
            Decay = 0.01,
            DecayTo = 0.125,
        };

        var trials = await Trials.RunAsync(request, 0.4, 20);

        Assert.InRange(trials.MaxR, 3, new Ladder().ScheduleFor(request.Goal, null, new Random(1))[^1].R / 2);
        Assert.True(request.IsProvedInRehearsal);
        Ideal.AssertRateAtMost(0.05, trials);
    }

    [Fact]
    public async Task Rounds_DoNotDependOnTheOutcomes()
    {
        async Task<List<(long, long)>> RoundsAsync(double truth) =>
            [
                .. (await Ideal.RunAsync(new Ladder(), Quantity.Count(1000), Accuracy.Relative(0.1, 0.05), truth)).Rounds.Select(round =>
                    (round.R, round.Shots)
                ),
            ];

        Assert.Equal(await RoundsAsync(0), await RoundsAsync(617));
    }

    [Fact]
    public async Task Noise_ThatWasNotPlannedFor_IsNoticed()
    {
        var random = Sampling.Generator(1);
        var dead = new ScriptedCoin((r, shots) => new Tally(shots, Sampling.Binomial(random, shots, r == 1 ? 0.16 : 0.5)));

        var run = await new Ladder(maxDepth: 5).EstimateAsync(dead, Amplitude, Accuracy.Absolute(0.003, 0.05));

        Assert.Equal(RunStatus.Inconsistent, run.Status);
    }
}
