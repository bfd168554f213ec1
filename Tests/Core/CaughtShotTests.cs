namespace ApproxCounting.Tests.Core;

/// <summary>The test of faults on three outcomes: a clean head, a clean tail, and a shot that a work qubit has caught.</summary>
public class CaughtShotTests
{
    private static readonly FaultRates Faults = new FaultRates(0.01, 0.09) with { InChecks = 0.003 };

    // The expectation is linear in each shot's three chances, so it is greatest where all faulty shots say one thing.
    [Fact]
    public void EachBet_HasAnExpectationOfAtMostOne_WhateverFaultyShotsSay()
    {
        const int Shots = 9;
        var goal = new Goal(Quantity.Count(8), Accuracy.Exact(1e-100));
        var won = new Dictionary<(int Heads, int Caught), double[]>();
        for (var heads = 0; heads <= Shots; heads++)
        {
            for (var caught = 0; heads + caught <= Shots; caught++)
            {
                var test = new FaultTest(goal, Faults);
                test.Observe(new TallyRow(5, new Tally(6, 2) { Caught = 1 }));
                var before = test.Cells.Select(cell => cell.Winnings).ToList();
                test.Observe(new TallyRow(7, new Tally(Shots, heads) { Caught = caught }));
                won[(heads, caught)] = [.. test.Cells.Select((cell, count) => Math.Exp(cell.Winnings - before[count]))];
            }
        }

        var fidelity = Faults.FidelityAt(7);
        for (var count = 0; count <= 8; count++)
        {
            var ideal = Math.Pow(Math.Sin(7 * Math.Asin(Math.Sqrt(count / 8.0))), 2);
            for (var lie = 0; lie < 3; lie++)
            {
                double[] chances = [fidelity * ideal, fidelity * (1 - ideal), 0];
                chances[lie] += 1 - fidelity;
                double ChanceOf(int[] outcomes) =>
                    MathNet.Numerics.SpecialFunctions.Multinomial(Shots, outcomes)
                    * chances.Zip(outcomes, (each, times) => Math.Pow(each, times)).Aggregate((a, b) => a * b);
                var expected = won.Sum(each =>
                    each.Value[count] * ChanceOf([each.Key.Heads, Shots - each.Key.Heads - each.Key.Caught, each.Key.Caught])
                );
                Assert.InRange(expected, 0.01, 1 + 1e-9);
            }
        }
    }

    // Each device has every fault that it may. One pushes θ up and one down, one earns trust by being caught and then stops, and one is
    // caught only in the shots that would have been heads, which would mislead a test that dropped those shots.
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("up")]
    [InlineData("down")]
    [InlineData("turncoat")]
    [InlineData("biased")]
    public async Task DeviceThatMeansToFoolIt_LeavesTheTrueValueIn(string plan)
    {
        var theta = Math.Asin(0.37);
        var misses = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var random = Sampling.Generator(seed);
            var rounds = 0;
            var coin = new CheckedCoin(
                (r, shots) =>
                {
                    var ideal = Math.Pow(Math.Sin(r * theta), 2);
                    var faulty = Sampling.Binomial(random, shots, 1 - Faults.FidelityAt(r));
                    var caught =
                        r == 1 ? 0
                        : plan == "biased" ? Sampling.Binomial(random, faulty, ideal)
                        : plan == "turncoat" && ++rounds % 3 != 0 ? faulty
                        : 0;
                    var liesHeads = plan != "biased" && Math.Sin(2 * r * theta) > 0 == (plan != "down");
                    return new Tally(shots, Sampling.Binomial(random, shots - faulty, ideal) + (liesHeads ? faulty - caught : 0))
                    {
                        Caught = caught,
                    };
                }
            );
            Estimator method = seed % 3 == 0 ? new Ladder(allowsFaults: true) : new Robust(batch: 50);
            var run = await method.EstimateAsync(coin, Quantity.Amplitude(), Accuracy.Absolute(0.03, 0.2), seed);
            misses += run.Lower <= 0.37 && 0.37 <= run.Upper ? 0 : 1;
        }

        // δ = 0.2, and three standard deviations.
        Assert.InRange(misses, 0, 12 + 9);
    }

    [Fact]
    public async Task MoreCaughtShotsThanFaults_FitNothing()
    {
        var coin = new CheckedCoin(
            (r, shots) => r == 1 ? new Tally(shots, shots / 5) : new Tally(shots, shots / 10) { Caught = shots * 8 / 10 }
        );

        var run = await new Robust(batch: 100).EstimateAsync(coin, Quantity.Count(16), Accuracy.Exact(0.05));

        Assert.Equal(RunStatus.Inconsistent, run.Status);
    }

    // A ratio of two means of 40 runs has a standard error of under 8%, and each limit is at least twice that away.
    [Theory]
    [InlineData(16, 3, 0.09, 0.8)]
    [InlineData(32, 4, 0.2, 1.1)]
    public async Task Iterations_CostNoMoreThanLeavingThemOut(int items, int marked, double perIteration, double mostRatio)
    {
        async Task<double> QueriesAsync(long? depth)
        {
            var faults = new FaultRates(0.01, perIteration) with { InChecks = 0.003 };
            var request = new Request(new Robust(batch: 100, maxDepth: depth), Quantity.Count(items), Accuracy.Exact(0.05), 1)
            {
                Faults = faults,
            };
            return (await Trials.RunAsync(request, marked, 40)).MeanQueries;
        }

        Assert.InRange(await QueriesAsync(null) / await QueriesAsync(0), 0.1, mostRatio);
    }

    private sealed class CheckedCoin(Func<long, long, Tally> toss) : IGroverCoin
    {
        public FaultRates Faults => CaughtShotTests.Faults;

        public Task<Tally> TossAsync(long r, long shots, CancellationToken cancel) => Task.FromResult(toss(r, shots));
    }
}
