namespace ApproxCounting.Tests.Core;

public class RobustTests
{
    private static readonly Quantity Amplitude = Quantity.Amplitude();

    // A mean's standard error is under 5% in both, and each limit is over 40% away.
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(Assumption.Faults, 0.01, 0.01, 2_500)]
    [InlineData(Assumption.Decay, 0.03, 0.001, 400_000)]
    public async Task Queries_StayUnderTheirLimit(Assumption assumption, double decay, double epsilon, double limit)
    {
        var request = new Request(new Robust(assumption, 10), Amplitude, Accuracy.Absolute(epsilon, 0.05), 1) { Decay = decay };

        var trials = await Trials.RunAsync(request, 0.4, 12);

        Assert.InRange(trials.MeanQueries, 1 / epsilon, limit);
        Assert.Equal(0, trials.Failures);
    }

    // The method fails far more seldom than δ allows, so not one of these runs may.
    [Theory]
    [InlineData(0, 1)]
    [InlineData(Math.PI / 8, 0.125)]
    [InlineData(Math.PI / 6, 0)]
    [InlineData(Math.PI / 4, 0)]
    [InlineData(Math.PI / 4, 0.5)]
    [InlineData(Math.PI / 2, 0.5)]
    public async Task Failures_StayUnderDeltaAtAwkwardAngles_InFewRounds(double theta, double decayTo)
    {
        foreach (var assumption in Enum.GetValues<Assumption>())
        {
            var request = new Request(new Robust(assumption, 100), Amplitude, Accuracy.Absolute(0.02, 0.05), 1);
            var trials = await Trials.RunAsync(request with { Decay = 0.03, DecayTo = decayTo }, Math.Sin(theta), 20);

            Assert.Equal(0, trials.Failures);
            Assert.InRange(trials.MeanRounds, 1, 12);
        }
    }

    // The coin's faults side with whichever end of the band does most harm, and change sides from round to round.
    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Faults_ThatSayAnythingLeaveTheTrueValueIn()
    {
        var (faults, theta, misses) = (new FaultRates(0.01, 0.02), Math.Asin(0.37), 0);
        for (var seed = 0; seed < 60; seed++)
        {
            var random = Sampling.Generator(seed);
            var coin = new FaultyCoin(faults, (r, shots) =>
            {
                var (low, high) = faults.HeadsAt(r, new AngleBounds(theta, theta));
                return Sampling.Binomial(random, shots, Math.Sin(2 * r * theta) > 0 ? high : low);
            });
            var run = await new Robust(batch: 30).EstimateAsync(coin, Amplitude, Accuracy.Absolute(0.02, 0.3));
            misses += run.Lower <= 0.37 && 0.37 <= run.Upper ? 0 : 1;
        }

        // δ = 0.3, and three standard deviations.
        Assert.InRange(misses, 0, 18 + 10);
    }

    // The proof's one step, summed over every outcome: wherever in a cell's band the chance of heads lies, the bet is at best fair.
    [Fact]
    public void Faults_EachBetHasAnExpectationOfAtMostOne()
    {
        const int Shots = 12;
        var (goal, faults) = (new Goal(Quantity.Count(8), Accuracy.Exact(1e-100)), new FaultRates(0.02, 0.1));
        var outcomes = Enumerable
            .Range(0, Shots + 1)
            .Select(heads =>
            {
                var test = new FaultTest(goal, faults);
                test.Observe(new TallyRow(1, new Tally(5, 2)));
                var before = test.Cells.Select(cell => cell.Winnings).ToList();
                test.Observe(new TallyRow(3, new Tally(Shots, heads)));
                return test.Cells.ToDictionary(cell => cell.Low, cell => Math.Exp(cell.Winnings - before[(int)cell.Low]));
            })
            .ToList();

        for (var count = 1; count < 8; count++)
        {
            var (low, high) = faults.HeadsAt(3, new AngleBounds(goal.Quantity.AngleOf(count), goal.Quantity.AngleOf(count)));
            foreach (var chance in new[] { low, (low + high) / 2, high })
            {
                var terms = outcomes.Select(
                    (won, heads) => MathNet.Numerics.Distributions.Binomial.PMF(chance, Shots, heads) * won.GetValueOrDefault(count)
                );
                Assert.InRange(terms.Sum(), 0.05, 1 + 1e-9);
            }
        }
    }

    // Between grid points: a level just under what some angle in a cell and some decay reach must never be called out of reach.
    [Fact]
    public void Decay_BoundHoldsAnywhereInACell_AndIsTight()
    {
        var random = Sampling.Generator(5);
        for (var trial = 0; trial < 200; trial++)
        {
            var (theta, v, factor, level) = (
                1.5 * random.NextDouble(),
                0.75 + random.NextDouble() / 4,
                1 - Math.Pow(random.NextDouble(), 4) / 2,
                random.NextDouble()
            );
            var width = Math.Pow(10, -2 - 4 * random.NextDouble());
            var start = Math.Max(0, theta - width * random.NextDouble());
            var (rounds, reached) = (new List<(double, Tally, double, double)>(), 0.0);
            foreach (var depth in Enumerable.Range(0, 6).Select(index => index * (1 + trial % 7)))
            {
                var (contrast, shots) = (v * Math.Pow(factor, depth), (long)Math.Pow(10, 1 + 4 * random.NextDouble()));
                var heads = contrast * Math.Pow(Math.Sin((2 * depth + 1) * theta), 2) + (1 - contrast) * level;
                var (tally, ideal) = (
                    new Tally(shots, Sampling.Binomial(random, shots, heads)),
                    Turn.Of(2 * depth + 1, new(start, start + width)).Heads
                );
                reached += tally.LogLikelihood(heads, 1 - heads);
                rounds.Add((depth, tally, ideal.Low, ideal.High));
            }

            Assert.NotNull(new DecayBound([.. rounds]).Reaching(reached - 1e-6));
            Assert.True(width > 1e-5 || new DecayBound([.. rounds]).Reaching(reached + 15) is null);
        }
    }

    // With these seeds, the queries grow more than thirtyfold while the bounds stand still.
    [Theory]
    [InlineData(4)]
    [InlineData(68)]
    public async Task Faults_NearTheirLimit_AreLeftToFinish(int seed)
    {
        var request = new Request(new Robust(batch: 10), Amplitude, Accuracy.Absolute(0.001, 0.05), seed) { Decay = 0.01 };

        var run = await request.RehearseAsync(0.4);

        Assert.Equal(RunStatus.Complete, run.Status);
        Assert.Equal(0.4, run.Value!.Value, 0.001);
    }

    [Fact]
    public async Task Faults_ThatMakeEveryRoundWorthless_EndTheRun()
    {
        var run = await new Robust(batch: 100).EstimateAsync(new WorthlessCoin(), Amplitude, Accuracy.Absolute(0.01, 0.05));

        Assert.Contains("stopped narrowing", run.Reason);

        // The limit is 10,000 × 100·ln(1/δ) = 3 million queries, and the last round may make that 2.5 times as many.
        Assert.InRange((double)run.Queries, 1, 7.5e6);
    }

    [Fact]
    public async Task Faults_SayWhenTheyAreMoreThanTheRatesAllow()
    {
        var fairPastOne = new FaultyCoin(new FaultRates(0, 1e-4), (r, shots) => r == 1 ? shots / 4 : shots / 2);

        var run = await new Robust(batch: 1000).EstimateAsync(fairPastOne, Amplitude, Accuracy.Absolute(1e-5, 0.05));

        Assert.Equal(RunStatus.Inconsistent, run.Status);
    }

    [Fact]
    public async Task Decay_SaysWhenTheOutcomesDoNotFit()
    {
        var (random, rounds) = (Sampling.Generator(1), 0);
        var fickle = new ScriptedCoin((_, shots) => new Tally(shots, Sampling.Binomial(random, shots, rounds++ % 2 == 0 ? 0.2 : 0.6)));

        var run = await new Robust(Assumption.Decay, 100).EstimateAsync(fickle, Amplitude, Accuracy.Absolute(0.001, 0.05));

        Assert.Equal((RunStatus.Inconsistent, null), (run.Status, run.Lower));
        Assert.Contains("does not decay steadily", run.Reason);
    }

    [Fact]
    public async Task Faults_NeedRates_BeforeAnyToss() =>
        await Measured.RefusesAsync("needs error rates", () =>
            new Robust().EstimateAsync(
                new ScriptedCoin((_, _) => throw new InvalidOperationException()),
                Amplitude,
                Accuracy.Absolute(0.1, 0.05)
            )
        );

    [Fact]
    public async Task Faults_RefuseAnEpsilonOutOfReach_AndNameOneThatIsReached()
    {
        Request For(double epsilon) =>
            new(new Robust(batch: 100), Amplitude, Accuracy.Absolute(epsilon, 0.05), 1) { Faults = new(0.02, 0.05) };

        var refusal = await Assert.ThrowsAsync<InputException>(() => For(1e-3).RehearseAsync(0.4));

        var named = double.Parse(System.Text.RegularExpressions.Regex.Match(refusal.Message, @"([\d.]+) for any").Groups[1].Value);
        Assert.All(await For(named).ForecastAsync(), run => Assert.Equal(RunStatus.Complete, run.Status));
    }

    [Fact]
    public async Task Faults_EndWithBoundsWhereTheValueTurnsOutTooSmall()
    {
        var request = new Request(new Robust(batch: 100), Amplitude, Accuracy.Relative(0.2, 0.05), 1) { Faults = new(0.02, 0.05) };

        var run = await request.RehearseAsync(0.001);

        Assert.Equal((RunStatus.NoiseLimit, null, true), (run.Status, run.Value, run.IsProved));
        Assert.InRange(0.001, run.Lower!.Value, run.Upper!.Value);
        Assert.InRange(run.Rounds.Count, 1, 12);
    }

    [Theory]
    [InlineData(0, 0, true, true)]
    [InlineData(0.01, 0, false, true)]
    [InlineData(0.01, 0.001, false, false)]
    public async Task Proof_IsClaimedOnlyWhereItsAssumptionHolds(double decay, double drift, bool sequential, bool robust)
    {
        async Task<bool> IsProvedAsync(Estimator method) =>
            (
                await new Request(method, Amplitude, Accuracy.Absolute(0.1, 0.05), 1) { Decay = decay, Drift = drift }.RehearseAsync(0.4)
            ).IsProved;

        Assert.Equal((sequential, robust), (await IsProvedAsync(new Sequential()), await IsProvedAsync(new Robust())));
    }

    [Fact]
    public async Task IdealCoin_DecaysToItsLevel_AndDrifts()
    {
        var coin = new IdealCoin(Amplitude, Math.Sin(0.3), 1, decay: 0.1) { DecayTo = 0.125, Drift = 0.02 };

        var tally = await coin.TossAsync(5, 1_000_000, default);

        // Five standard deviations.
        Assert.Equal(0.81 * Math.Pow(Math.Sin(0.3 + 4 * 0.32), 2) + 0.19 * 0.125, tally.Marked / 1e6, 0.002);
    }

    private sealed class FaultyCoin(FaultRates faults, Func<long, long, long> heads) : IGroverCoin
    {
        public FaultRates Faults => faults;

        public Task<Tally> TossAsync(long r, long shots, CancellationToken cancel) => Task.FromResult(new Tally(shots, heads(r, shots)));
    }

    // Its rates promise a good device, and then each round has a fidelity of 0.
    private sealed class WorthlessCoin : IGroverCoin
    {
        public double Padding => 1;

        public FaultRates Faults => new(0.001, 0.001);

        public double? FidelityAt(long r) => 0;

        public Task<Tally> TossAsync(long r, long shots, CancellationToken cancel) => Task.FromResult(new Tally(shots, shots / 2));
    }
}
