namespace ApproxCounting.Tests.Core;

/// <summary>Means on the ideal coin. Failure rates may be three standard deviations above δ.</summary>
public class MeanTests
{
    private static readonly Quantity Call = Quantity.Mean(0, 0.917371);

    // At δ = 1e-6, a few runs suffice: not one may fail.
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(-3, 5, -0.4)]
    [InlineData(-3, 5, 5)]
    [InlineData(-9, -2, -2)]
    [InlineData(-1, 0, -0.001)]
    [InlineData(100, 101, 100)]
    [InlineData(100, 101, 100.3)]
    public async Task EveryMethodThatApplies_HoldsItsErrorInTheMeansOwnUnits(double least, double most, double truth)
    {
        var quantity = Quantity.Mean(least, most);
        Estimator[] methods = [new Sequential(), new Robust(), new Bhmt(), new Classical(), new AaronsonRall()];
        foreach (var accuracy in new[] { Accuracy.Relative(0.002, 1e-6), Accuracy.Absolute(0.02, 1e-6) })
        {
            foreach (var method in methods.Where(method => method.Offers(accuracy.Kind, quantity)))
                Assert.Equal(0, (await Ideal.TrialsAsync(method, quantity, accuracy, truth, method is Robust ? 4 : 20)).Failures);
        }
    }

    [Fact]
    public async Task RelativeError_OfAMeanOfZero_EndsAtTheFloor()
    {
        var run = await Ideal.RunAsync(new Sequential(), Quantity.Mean(-1, 3).WithFloor(1e-4), Accuracy.Relative(0.1, 0.01), 0);

        Assert.Equal((RunStatus.BelowFloor, 0, -1e-4, 1e-4), (run.Status, run.Value, run.Lower, run.Upper));
    }

    [Fact]
    public void RelativeErrorOfHeads_IsRefusedForValuesThatCanBeNegative() =>
        Assert.All(
            new Estimator[] { new AaronsonRall(), new Classical(), new Ladder(), new Wie() },
            method => Measured.Refuses("can be negative", () => new Request(method, Quantity.Mean(-1, 1), Accuracy.Relative(0.1, 0.05), 1))
        );

    [Fact]
    public async Task Sequential_PricesTheCallInAHundredthOfTheClassicalQueries()
    {
        var accuracy = Accuracy.Absolute(1e-3, 0.05);

        var sequential = await Ideal.TrialsAsync(new Sequential(), Call, accuracy, 0.162276, 50);
        var classical = await Ideal.TrialsAsync(new Classical(), Call, accuracy, 0.162276, 5);

        Assert.InRange(100 * sequential.P99Queries, 0, classical.MeanQueries);
    }

    [Fact]
    public async Task AbramsWilliams_FailsMoreOftenWithEveryRound()
    {
        var coarse = await Ideal.TrialsAsync(new AbramsWilliams(), Call, Accuracy.Absolute(1e-2, 0.05), 0.162276, 400);
        var fine = await Ideal.TrialsAsync(new AbramsWilliams(), Call, Accuracy.Absolute(1e-6, 0.05), 0.162276, 400);

        Ideal.AssertRateAtMost(0.05, coarse);
        Assert.InRange(fine.Failures, 0.12 * 400, 0.25 * 400);
        Assert.InRange(fine.MeanQueries * 1e-6, 5, 9);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(150)]
    [InlineData(1024)]
    public async Task Wie_CountsWithinEpsilon(int count) =>
        Ideal.AssertRateAtMost(0.05, await Ideal.TrialsAsync(new Wie(), Quantity.Count(1024), Accuracy.Relative(0.1, 0.05), count, 200));
}
