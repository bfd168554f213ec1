namespace ApproxCounting.Tests.Core;

public class ExperimentTests
{
    private static readonly Quantity Items = Quantity.Count(1024);
    private static readonly Accuracy Usual = Accuracy.Relative(0.1, 0.05);

    [Fact]
    public async Task ShortTosses_AreToppedUpForThePaper()
    {
        var estimate = await RunPaperAsync((shots, _) => (shots + 1) / 2);

        Assert.Equal(23_026, estimate.Rounds[0].Shots);
        Assert.Equal(37, estimate.Value!.Value, 3.7);
    }

    [Fact]
    public async Task EmptyTosses_EndTheRun() =>
        Assert.Contains("no usable shot", (await Assert.ThrowsAsync<BackendException>(() => RunPaperAsync((_, _) => 0))).Message);

    [Fact]
    public async Task Budget_EndsTheRunWithTheBoundsReached()
    {
        var estimate = await RunPaperAsync((shots, call) => call < 190 ? shots : throw new BudgetException("spent"));

        Assert.Equal(
            (RunStatus.BudgetSpent, null, "spent", 190),
            (estimate.Status, estimate.Value, estimate.Reason, estimate.Rounds.Count)
        );
        Assert.True(estimate is { Lower: > 15 and < 37, Upper: > 37 and < 80 });
    }

    [Fact]
    public async Task Cancellation_EndsTheRunWithTheBoundsReached()
    {
        using var stop = new CancellationTokenSource();
        var estimate = await RunPaperAsync(
            (shots, call) =>
            {
                if (call == 4)
                    stop.Cancel();
                return shots;
            },
            stop.Token
        );

        Assert.Equal((RunStatus.Interrupted, null, 0, 5), (estimate.Status, estimate.Value, estimate.Lower, estimate.Rounds.Count));
        Assert.Equal(1024, estimate.Upper!.Value, 1e-9);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Run_ThatStopsNarrowing_EndsWithItsBounds(double growth)
    {
        var estimate = await Ideal.RunAsync(new Stuck(growth), Items, Usual, 37);

        Assert.Equal((RunStatus.TooWide, null, 30, 50), (estimate.Status, estimate.Value, estimate.Lower, estimate.Upper));
        Assert.Contains("stopped narrowing", estimate.Reason);
        Assert.InRange(estimate.Rounds.Count, 10, growth == 1 ? 400 : 20);
    }

    [Fact]
    public async Task Run_ThatNarrowsSlowly_IsLeftToFinish()
    {
        var slowest = new AaronsonRall(new PaperConstants { Shrink = 0.999, Growth = 1.001 });

        Assert.Equal(RunStatus.Complete, (await Ideal.RunAsync(slowest, Items, Usual, 37)).Status);
    }

    private static Task<Estimate> RunPaperAsync(Func<long, int, long> shotsTaken, CancellationToken cancel = default)
    {
        var (paper, calls) = (new AaronsonRall(), 0);
        var ideal = new IdealCoin(Items, 37, 1, paper.PaddingFor(Items));
        return paper.EstimateAsync(
            new ScriptedCoin((r, shots) => ideal.TossAsync(r, shotsTaken(shots, calls++), default).Result, ideal.Padding),
            Items,
            Usual,
            cancel: cancel
        );
    }

    private sealed class Stuck(double growth) : Estimator
    {
        protected override async Task<Conclusion> RunAsync(Experiment experiment)
        {
            for (var shots = 1.0; ; shots *= growth)
            {
                await experiment.TossAsync(1, shots);
                experiment.Narrow(new AngleBounds(Items.AngleOf(30), Items.AngleOf(50)));
            }
        }
    }
}
