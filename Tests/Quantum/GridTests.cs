namespace ApproxCounting.Tests.Quantum;

public class GridTests
{
    // A grid of quantiles keeps the mean to the 12 digits of its points. Its deviation is within 1% on so many.
    [Theory]
    [InlineData("normal(3, 2) on 1000 quantiles", 3, 2)]
    [InlineData("lognormal(0, 0.5) on 1000 quantiles", 1.1331484530668263, 0.6039005332108811)]
    [InlineData("uniform(1, 4) on 1000 quantiles", 2.5, 0.8660254037844386)]
    [InlineData("student(6, 1, 2) on 1000 quantiles", 1, 2.449489742783178)]
    [InlineData("exponential(4) on 1000 quantiles", 0.25, 0.25)]
    [InlineData("beta(0.1, 5) on 1000 quantiles", 0.0196078431372549, 0.05613708)]
    [InlineData("beta(5, 0.1) on 1000 quantiles", 0.9803921568627451, 0.05613708)]
    [InlineData("triangular(1, 2, 6) on 1000 quantiles", 3, 1.0801234497346435)]
    [InlineData("triangular(0, 0, 3) on 1000 quantiles", 1, 0.7071067811865476)]
    [InlineData("poisson(2.5)", 2.5, 1.5811388300841898)]
    [InlineData("poisson(400)", 400, 20)]
    [InlineData("binomial(50, 0.9)", 45, 2.1213203435596424)]
    public void Points_AscendAndKeepTheMean(string distribution, double mean, double deviation)
    {
        var value = RandomValue.OfVariables([$"x ~ {distribution}"]);

        var points = value.Variables[0].Points.Zip(value.Variables[0].Probabilities!).ToList();
        Assert.Equal(mean, points.Sum(point => point.First * point.Second), 1e-9 * mean);
        Assert.Equal(deviation, Math.Sqrt(points.Sum(point => Math.Pow(point.First - mean, 2) * point.Second)), 0.01 * deviation);
        Assert.All(points.Zip(points.Skip(1)), pair => Assert.InRange(pair.First.First, double.MinValue, pair.Second.First + 1e-11));
        Assert.Empty(value.Warnings);
    }

    // The prices are Black and Scholes's.
    [Theory]
    [InlineData("4.45517, 0.894427", 42.876, "174.9")]
    [InlineData("3.25517, 1.788854", 67.407, "16.03")]
    public void LongCall_IsRightOnQuantiles_AndWarnedOfOnEvenPoints(string parameters, double price, string meanOfPoints)
    {
        RandomValue Call(string grid) => RandomValue.OfVariables([$"s ~ lognormal({parameters}){grid}"], "exp(-0.25)*max(s - 100, 0)");

        Assert.Equal(price, Call(" on 32 quantiles").Values.Average(), 2e-4 * price);
        Assert.Matches($"the mean {meanOfPoints}, where its distribution has 128.4.*on 32 quantiles", Assert.Single(Call("").Warnings));
    }

    [Fact]
    public void SymmetricQuantiles_TieExactly() =>
        Assert.Equal(
            7,
            RandomValue
                .OfVariables(["x ~ student(3, 0, pi) on 7 quantiles", "y ~ student(3, 0, pi) on 7 quantiles"], "x + y == 0")
                .Values.Sum()
        );

    [Theory]
    [InlineData("x ~ student(1, 0, 1)", "above 1")]
    [InlineData("x ~ exponential(0)", "rate")]
    [InlineData("x ~ beta(0.5, 2) on 8 points", "density is infinite")]
    [InlineData("x ~ triangular(0, 2, 1)", "in that order")]
    [InlineData("x ~ binomial(2.5, 0.5)", "whole number of trials")]
    [InlineData("x ~ poisson(2) on 8 quantiles", "has its own points")]
    [InlineData("x ~ normal(0, 1) on 8 quantiles in [-1, 1]", "take no range")]
    [InlineData("x ~ lognormal(0, 60) on 8 quantiles", "too large")]
    [InlineData("x = normal(0, 1)", "is written \"x ~")]
    [InlineData("x = 2", "none is defined with a distribution")]
    public void BadDefinition_IsRefusedWithItsCause(string definition, string cause) =>
        Measured.Refuses(cause, () => RandomValue.OfVariables([definition]));
}
