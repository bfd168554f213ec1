namespace ApproxCounting.Tests.Core;

public class BaselineTests
{
    public static TheoryData<string> Baselines => ["iqae", "chebae", "mlae", "bhmt", "classical"];

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Baselines))]
    public async Task Failures_StayNearDeltaForEveryKindOfRequest(string name)
    {
        // An unproved method is allowed twice its nominal δ.
        var allowed = Named(name).IsProved ? 0.05 : 0.1;
        foreach (var count in new[] { 0, 1, 300, 2048, 4096 })
        {
            Ideal.AssertRateAtMost(
                allowed,
                await Ideal.TrialsAsync(Named(name), Quantity.Count(4096), Accuracy.Relative(0.1, 0.05), count, 150)
            );
        }

        foreach (var amplitude in new[] { 0, 0.5, Math.Sqrt(0.5), 1 })
        {
            Ideal.AssertRateAtMost(
                allowed,
                await Ideal.TrialsAsync(Named(name), Quantity.Amplitude(), Accuracy.Absolute(0.01, 0.05), amplitude, 100)
            );
        }

        foreach (var epsilon in new[] { 10, 0.2 })
        {
            Ideal.AssertRateAtMost(
                allowed,
                await Ideal.TrialsAsync(Named(name), Quantity.Count(4096), Accuracy.Absolute(epsilon, 0.05), 1000, 100)
            );
        }

        Ideal.AssertRateAtMost(
            allowed,
            await Ideal.TrialsAsync(Named(name), Quantity.Amplitude(), Accuracy.Relative(0.05, 0.05), 0.02, 100)
        );
    }

    // Within 20% of the Grover iterations that Rall and Fuller's code takes at a = 0.5.
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("iqae", 1e-3, 9.93)]
    [InlineData("chebae", 1e-3, 4.6)]
    [InlineData("chebae", 1e-4, 5.1)]
    public async Task Cost_MatchesThePublishedFigure(string name, double epsilon, double published) =>
        Assert.Equal(
            published,
            (await Ideal.TrialsAsync(Named(name), Quantity.Amplitude(), Accuracy.Absolute(epsilon, 0.05), 0.5, 500)).MeanGroverIterations
                * epsilon,
            0.2 * published
        );

    [Fact]
    public async Task Classical_TakesNoIterationsAndGrowsWithEpsilonSquared()
    {
        var coarse = await Ideal.TrialsAsync(new Classical(), Quantity.Count(4096), Accuracy.Relative(0.1, 0.05), 40, 100);
        var fine = await Ideal.TrialsAsync(new Classical(), Quantity.Count(4096), Accuracy.Relative(0.01, 0.05), 40, 100);

        Assert.Equal(1, fine.MaxR);
        Assert.Equal(100, fine.MeanQueries / coarse.MeanQueries, 5.0);
    }

    [Fact]
    public async Task Iqae_EndsAtAResonantAngleAndTheFinestEpsilon() =>
        Assert.Equal(
            0.5,
            (await Ideal.RunAsync(new Iqae(), Quantity.Amplitude(), Accuracy.Relative(1e-10, 0.001), 0.5)).Value!.Value,
            0.5e-10
        );

    [Fact]
    public async Task Mlae_HasTheSameScheduleWhateverTheOutcomes()
    {
        foreach (var amplitude in new[] { 0.1, 0.9 })
        {
            Assert.Equal(
                [1, 3, 5, 9, 17],
                (await Ideal.RunAsync(new Mlae(), Quantity.Amplitude(), Accuracy.Absolute(0.007, 0.05), amplitude)).Rounds.Select(round =>
                    round.R
                )
            );
        }
    }

    [Fact]
    public Task Bhmt_RefusesACoinWithoutControlledIterations() =>
        Measured.RefusesAsync("IPhaseCoin", () =>
            new Bhmt().EstimateAsync(new ScriptedCoin((_, shots) => new Tally(shots, 0)), Quantity.Count(16), Accuracy.Relative(0.1, 0.05))
        );

    private static Estimator Named(string name) => Pipeline.Methods.Table[name].Plain;
}
