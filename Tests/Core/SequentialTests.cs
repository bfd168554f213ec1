namespace ApproxCounting.Tests.Core;

public class SequentialTests
{
    private const long N = 1 << 20;
    private static readonly Quantity Amplitude = Quantity.Amplitude();

    // The cost tests allow nothing for chance: at 100 runs a mean's standard error is 2%, and each limit is over 20% away.
    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-4)]
    public async Task LargeBatches_LandNearEpsilon(double epsilon)
    {
        var trials = await Ideal.TrialsAsync(new Sequential(batch: 100), Quantity.Amplitude(), Accuracy.Absolute(epsilon, 0.05), 0.5, 200);

        Assert.InRange(trials.MeanQueries * epsilon, 0, 10);
        Ideal.AssertRateAtMost(0.05, trials);
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(1e-3)]
    [InlineData(1e-6)]
    public async Task Queries_ForAbsoluteErrorStayUnderThreeOverEpsilon(double epsilon) =>
        Assert.InRange(
            (await Ideal.TrialsAsync(new Sequential(), Amplitude, Accuracy.Absolute(epsilon, 0.05), 0.5, 100)).MeanQueries * epsilon,
            1,
            3.0
        );

    // At 8 runs a mean's standard error is under 4% of the limit, which is over 12% away.
    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e-12)]
    public async Task Queries_GrowWithTheLogarithmOfDelta(double delta)
    {
        foreach (var amplitude in new[] { 0, 0.5, Math.Sqrt(0.5), 0.9, 1 })
        {
            var trials = await Ideal.TrialsAsync(new Sequential(), Amplitude, Accuracy.Absolute(0.01, delta), amplitude, 8);

            Assert.InRange(trials.MeanQueries * 0.01, 0, 1.5 - 0.5 * Math.Log(delta));
            Assert.Equal(0, trials.Failures);
        }
    }

    // ln(1/δ) grows sevenfold.
    [Theory]
    [InlineData("batch")]
    [InlineData("exact")]
    [InlineData("robust")]
    public async Task Queries_AtATinyDeltaAreUnderSevenTimesTheUsual(string kind)
    {
        Task<Trials> RunAsync(double delta) =>
            kind switch
            {
                "batch" => Ideal.TrialsAsync(new Sequential(10), Amplitude, Accuracy.Absolute(1e-3, delta), 0.5, 6),
                "exact" => Ideal.TrialsAsync(new Sequential(), Quantity.Count(1000), Accuracy.Exact(delta), 37, 6),
                _ => Trials.RunAsync(new Request(new Robust(batch: 10), Amplitude, Accuracy.Absolute(0.01, delta), 1) { Decay = 0.01 }, 0.4, 6),
            };

        Assert.InRange((await RunAsync(1e-9)).MeanQueries / (await RunAsync(0.05)).MeanQueries, 1, 7);
    }

    [Theory]
    [InlineData(100, 0.01, 1, 6.5)]
    [InlineData(50_000, 0.1, 1, 6.5)]
    [InlineData(100, 0.01, 10, 13)]
    [InlineData(50_000, 0.1, 10, 13)]
    public async Task Queries_ForRelativeErrorStayUnderTheirLimit(long count, double epsilon, int batch, double limit)
    {
        var trials = await Ideal.TrialsAsync(new Sequential(batch), Quantity.Count(N), Accuracy.Relative(epsilon, 0.05), count, 100);

        Assert.InRange(trials.MeanQueries * epsilon / Math.Sqrt((double)N / count), 1, limit);
        Assert.True(batch == 1 || trials.MaxRounds <= 16);
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(0.004)]
    [InlineData(Math.PI / 6)]
    [InlineData(Math.PI / 4)]
    [InlineData(1)]
    [InlineData(Math.PI / 2 - 0.1)]
    public async Task Failures_StayUnderALargeDeltaAtAwkwardAngles(double theta)
    {
        Ideal.AssertRateAtMost(
            0.3,
            await Ideal.TrialsAsync(new Sequential(), Amplitude, Accuracy.Absolute(0.003, 0.3), Math.Sin(theta), 150)
        );
        Ideal.AssertRateAtMost(
            0.3,
            await Ideal.TrialsAsync(new Sequential(10), Amplitude, Accuracy.Relative(0.01, 0.3), Math.Sin(theta), 150)
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(250)]
    [InlineData(500)]
    [InlineData(999)]
    [InlineData(1000)]
    public async Task Exact_FindsTheCount(long count)
    {
        var trials = await Ideal.TrialsAsync(new Sequential(), Quantity.Count(1000), Accuracy.Exact(0.01), count, 100);

        Ideal.AssertRateAtMost(0.01, trials);
        Assert.InRange(trials.MaxRounds, 1, 300);
    }

    [Fact]
    public async Task Amplitudes_ZeroAndOneEnd()
    {
        Assert.Equal(RunStatus.BelowFloor, (await Ideal.RunAsync(new Sequential(), Amplitude, Accuracy.Relative(0.1, 0.05), 0)).Status);
        Assert.Equal(1, (await Ideal.RunAsync(new Sequential(), Amplitude, Accuracy.Relative(1e-4, 0.05), 1)).Value!.Value, 1e-4);
        Assert.Equal(0, (await Ideal.RunAsync(new Sequential(), Amplitude, Accuracy.Absolute(1e-4, 0.05), 0)).Value!.Value, 1e-4);
    }

    [Fact]
    public async Task Extremes_OfSizeAndPrecisionEndInFewRounds()
    {
        foreach (
            var (quantity, truth, epsilon) in new[]
            {
                (Amplitude, 0.3, 1e-10),
                (Quantity.Count(1L << 62), 3e18, 1e-6),
                (Quantity.Count(1L << 62), 7, 0.1),
                (Quantity.Count(1), 1, 0.9),
            }
        )
        {
            var estimate = await Ideal.RunAsync(new Sequential(), quantity, Accuracy.Relative(epsilon, 1e-3), truth);

            Assert.Equal(truth, estimate.Value!.Value, truth * epsilon);
            Assert.InRange(estimate.Rounds.Count, 1, 400);
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task MaxDepth_IsKeptAndCostsMoreTheLowerItIs()
    {
        var queries = double.PositiveInfinity;
        foreach (var depth in new[] { 0, 3, 30 })
        {
            var trials = await Ideal.TrialsAsync(new Sequential(maxDepth: depth), Amplitude, Accuracy.Absolute(1e-3, 0.1), 0.4, 100);

            Ideal.AssertRateAtMost(0.1, trials);
            Assert.Equal(2 * depth + 1, trials.MaxR);
            Assert.InRange(trials.MeanQueries, 1, queries / 3);
            queries = trials.MeanQueries;
        }
    }

    [Fact]
    public async Task Batch_IsTheLeastOfEveryRound() =>
        Assert.All((await Ideal.RunAsync(new Sequential(37), Quantity.Count(N), Accuracy.Relative(0.01, 0.05), 900)).Rounds, round =>
            Assert.True(round.Shots >= 37)
        );

    [Theory]
    [InlineData(1_000_000)]
    [InlineData(int.MaxValue)]
    public async Task Batch_FarLargerThanNeededEndsAtOnce(int batch)
    {
        foreach (var accuracy in new[] { Accuracy.Absolute(0.1, 0.05), Accuracy.Relative(0.1, 0.05) })
        {
            var trials = await Ideal.TrialsAsync(new Sequential(batch), Amplitude, accuracy, 0.3, 20);

            Assert.Equal((0, 1), (trials.Failures, trials.MaxRounds));
        }
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(1)]
    [InlineData(100)]
    public async Task NoiseCheck_CatchesACoinThatDecaysTowardsOneHalf(int batch)
    {
        var runs = await NoisyRunsAsync(batch, seed => new IdealCoin(Amplitude, 0.4, seed, decay: 0.05));

        // A run that escapes the check must be rare, unless its answer is right all the same.
        Assert.InRange(runs.Count(run => run.Value is { } value && Math.Abs(value - 0.4) > 1e-4), 0, 4);
        Assert.All(runs.Where(run => run.Value is null), run =>
            Assert.Equal((RunStatus.Inconsistent, null, null), (run.Status, run.Lower, run.Upper))
        );
    }

    [Fact]
    public async Task NoiseCheck_PassesASoundCoinThatDoesNotSaySo()
    {
        var runs = await NoisyRunsAsync(10, seed => new IdealCoin(Amplitude, 0.4, seed) { StandsForDevice = true });

        Assert.InRange(runs.Count(run => run.Status != RunStatus.Complete), 0, 1);
        Assert.Contains(runs, run => run.Rounds[^1].Stage == "audit");
    }

    [Fact]
    public void Cell_BoundsHoldBetweenItsGridPoints()
    {
        var (random, goal) = (new Random(1), new Goal(Amplitude, Accuracy.Absolute(1e-3, 0.05)));
        for (var trial = 0; trial < 3000; trial++)
        {
            var low = trial % 10 == 0 ? 0 : random.NextDouble();
            var cell = new Cell(low, Math.Min(1, low + Math.Pow(1e-4, random.NextDouble())), goal);
            var rounds = Enumerable
                .Range(0, random.Next(1, 8))
                .Select(_ => (R: 2 * random.Next(60) + 1, Shots: random.Next(1, 20)))
                .Select(each => (each.R, Tally: new Tally(each.Shots, random.Next(each.Shots + 1))))
                .ToList();
            rounds.ForEach(round => cell.Observe(round.R, round.Tally));

            for (var point = 0; point < 20; point++)
            {
                var theta = cell.Angles.Min + random.NextDouble() * cell.Angles.Width;
                var exact = rounds.Sum(round =>
                    2 * round.Tally.Marked * Math.Log(Math.Abs(Math.Sin(round.R * theta)))
                    + 2 * round.Tally.Unmarked * Math.Log(Math.Abs(Math.Cos(round.R * theta)))
                );
                Assert.InRange(exact, cell.LeastLog - 1e-6, cell.MostLog + 1e-6);
            }
        }
    }

    [Fact]
    public void Rivals_WeighAtMostOneAndAtLeastTheirBound()
    {
        var (random, goal) = (new Random(2), new Goal(Amplitude, Accuracy.Absolute(0.01, 0.05)));
        Assert.Equal(0.5, Rivals.Between(0, double.PositiveInfinity));
        for (var trial = 0; trial < 5000; trial++)
        {
            var ends = Enumerable.Range(0, 4).Select(_ => 0.05 * random.NextDouble()).Order().ToList();
            var (left, right, share) = (new Cell(ends[0], ends[1], goal), new Cell(ends[2], ends[3], goal), random.NextDouble());
            var (inLeft, inRight) = (ends[0] + share * (ends[1] - ends[0]), ends[2] + share * (ends[3] - ends[2]));

            Assert.InRange(
                Rivals.LeastWeight(left, right),
                0,
                Rivals.Between((ends[2] - inLeft) / 0.01, (ends[3] - inLeft) / 0.01) + 1e-12
            );
            Assert.InRange(
                Rivals.LeastWeight(right, left),
                0,
                Rivals.Between((inRight - ends[1]) / 0.01, (inRight - ends[0]) / 0.01) + 1e-12
            );
        }
    }

    private static Task<Estimate[]> NoisyRunsAsync(int batch, Func<int, IGroverCoin> coin) =>
        Task.WhenAll(
            Enumerable
                .Range(0, 40)
                .Select(seed => new Sequential(batch).EstimateAsync(coin(seed), Amplitude, Accuracy.Absolute(1e-4, 0.05)))
        );
}
