using MathNet.Numerics.Distributions;

namespace ApproxCounting.Tests.Core;

public class StatisticsTests
{
    [Theory]
    [InlineData(10, 0.3)]
    [InlineData(100, 0.02)]
    [InlineData(23_026, 0.95)]
    public void Binomial_FollowsTheExactDistribution(int shots, double p)
    {
        const int Draws = 20_000;
        var random = Sampling.Generator(1);
        var counts = Enumerable.Range(0, Draws).CountBy(_ => Sampling.Binomial(random, shots, p)).OrderBy(pair => pair.Key);

        // Kolmogorov and Smirnov: 1.95 / √n is passed once in a thousand.
        var seen = 0.0;
        foreach (var (heads, count) in counts)
            Assert.Equal(Binomial.CDF(p, shots, heads), (seen += count) / Draws, 1.95 / Math.Sqrt(Draws));
    }

    [Fact]
    public void Binomial_HandlesCertaintyAndHugeCounts()
    {
        var random = Sampling.Generator(1);

        Assert.Equal(0, Sampling.Binomial(random, 1L << 60, 0));
        Assert.Equal(1L << 60, Sampling.Binomial(random, 1L << 60, 1));
        Assert.Equal(1e3, Enumerable.Range(0, 1000).Average(_ => Sampling.Binomial(random, 1_000_000_000_000_000, 1e-12)), 4.0); // Four standard errors.
    }

    [Theory]
    [InlineData(100, 30)]
    [InlineData(7, 1)]
    [InlineData(200_000, 5)]
    [InlineData(200_000, 90_000)]
    public void Interval_LeavesAtMostHalfTheLevelOnEachSide(int shots, int heads)
    {
        var (low, high) = BinomialInterval.Of(new Tally(shots, heads), 0.05);

        // Clopper–Pearson meets the level exactly; the bound for many shots may fall short of it by one head's worth.
        var least = shots > 100_000 ? 0.004 : 0.025 - 1e-9;
        Assert.InRange(Binomial.CDF(high, shots, heads), least, 0.025 + 1e-9);
        Assert.InRange(1 - Binomial.CDF(low, shots, heads - 1), least, 0.025 + 1e-9);
    }

    // The sums are exact, and the tolerance is for the last digits of the ends.
    [Theory]
    [InlineData(100, 30, 1e-14)]
    [InlineData(100, 50, 1e-20)]
    [InlineData(5000, 2000, 1e-100)]
    public void Interval_MeetsATinyLevel(int shots, int heads, double level)
    {
        var (low, high) = BinomialInterval.Of(new Tally(shots, heads), level);

        Assert.Equal(1, Enumerable.Range(0, heads + 1).Sum(count => Binomial.PMF(high, shots, count)) / (level / 2), 1e-6);
        Assert.Equal(1, Enumerable.Range(heads, shots - heads + 1).Sum(count => Binomial.PMF(low, shots, count)) / (level / 2), 1e-6);
    }

    [Fact]
    public void Interval_ReachesTheEndsForNoHeadsAndAllHeads()
    {
        Assert.Equal(0, BinomialInterval.Of(new Tally(10, 0), 0.05).Low);
        Assert.Equal(1, BinomialInterval.Of(new Tally(10, 10), 0.05).High);
        Assert.Equal(1 - Math.Pow(0.025, 0.1), BinomialInterval.Of(new Tally(10, 0), 0.05).High, 1e-12);
    }
}
