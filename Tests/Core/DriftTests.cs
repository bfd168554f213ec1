namespace ApproxCounting.Tests.Core;

/// <summary>Steady errors, on the ideal coin.</summary>
public class DriftTests
{
    private static readonly Accuracy Wanted = Accuracy.Absolute(0.01, 0.05);

    // At δ = 0.05, over 4 failures in 20 runs have a chance of 0.3%.
    [Theory]
    [InlineData("robust", 0.012)]
    [InlineData("robust", -0.004)]
    [InlineData("ladder", 0.004)]
    public async Task AllowedDrift_KeepsTheGuarantee(string name, double drift)
    {
        var allowance = new DriftAllowance(Math.Abs(drift), 0);
        Estimator method = name == "robust" ? new Robust(batch: 100) { Drift = allowance } : new Ladder { Drift = allowance };
        var request = new Request(method, Quantity.Amplitude(), Wanted, seed: 1) { Drift = drift, Decay = 0.01 };

        Assert.InRange((await Trials.RunAsync(request, truth: 0.4, runs: 20)).Failures, 0, 4);
        Assert.True(request.IsProvedInRehearsal);
        Assert.False((request with { Drift = 1.01 * drift }).IsProvedInRehearsal);
    }

    [Fact]
    public async Task DriftPastEpsilon_IsMetByShallowRounds()
    {
        var request = new Request(new Robust { Drift = new(0.012, 0) }, Quantity.Amplitude(), Wanted, seed: 1) { Drift = 0.012 };

        Assert.Equal(0.4, (await request.RehearseAsync(0.4)).Value!.Value, 0.01);
    }

    [Fact]
    public async Task ErrorOfThePreparation_LimitsTheReach()
    {
        var request = new Request(new Robust { Drift = new(0.012, 0.012) }, Quantity.Amplitude(), Wanted, seed: 1);

        await Measured.RefusesAsync("out of reach at these error rates and this drift", () => request.RehearseAsync(0.4));
    }

    // The counts are those that a coin at either end of the allowance is expected to give.
    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Analysis_HoldsTheTruthAtTheEdgeOfTheAllowance(int sign)
    {
        var (theta, allowance) = (Math.Asin(0.4), new DriftAllowance(0.01, 0.005));
        long[] rs = [1, 3, 5, 9, 17];
        var rows = rs.Select(r => new TallyRow(
                r,
                new Tally(1_000_000, (long)(1e6 * Math.Pow(Math.Sin(r * theta + sign * (0.005 + 0.01 * (r - 1))), 2)))
            ))
            .ToList();

        var range = Assert.Single(Analysis.OfDrifting(rows, Quantity.Amplitude(), null, allowance, 0.05).Ranges);

        Assert.InRange(0.4, range.Lower, range.Upper);
        Assert.InRange(range.Upper - range.Lower, 0, 0.015);
        Assert.DoesNotContain(Analysis.Of(rows, Quantity.Amplitude(), null, 0.05).Ranges, each => each.Lower <= 0.4 && 0.4 <= each.Upper);
    }
}
