namespace ApproxCounting.Tests.Cli;

/// <summary>Named values, ranges, costs and risk figures. The true values of the four option models are those of their grids, by brute force.</summary>
public class ModelTests : Scratch
{
    private const string Dice = "--variable \"x ~ integers(1, 6)\" --variable \"y ~ integers(1, 6)\"";

    private static string Credit => $"\"{Example("credit.csv")}\" --value loss --weight probability";

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("delta", 0.604852, 0.002, 2 * 2151)]
    [InlineData("worst-of", 0.235918, 0.002, 3000)]
    [InlineData("basket", 8.80612, 0.5, 2000)]
    public async Task OptionModel_IsAnsweredByArithmetic(string name, double truth, double epsilon, double mostQueries)
    {
        var run = (await Tool.RunAsync($"mean {Model(name)} --absolute --epsilon {epsilon} --seed 1 --json")).Ended(0);

        Assert.InRange(truth, run["lower"], run["upper"]);
        Assert.InRange(run["queries"], 1, mostQueries);
        Assert.Equal(("arithmetic", "proved"), ($"{run.Json.GetProperty("circuit")}", $"{run.Json.GetProperty("claim")}"));
    }

    // A sample of 20,011 gives the mean to ±0.13 and the samples to ±7%, at three standard errors.
    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Barrier_IsCostedAtItsRealMeanAndVariance()
    {
        var run = (await Tool.RunAsync($"resources {Model("barrier")} --absolute --epsilon 0.05 --json")).Ended(0);

        var classical = run.Json.GetProperty("classical");
        Assert.Equal(2.70, classical.GetProperty("value").GetDouble(), 0.13);
        Assert.Equal(54_000, classical.GetProperty("samples").GetDouble(), 0.07 * 54_000);
        Assert.InRange(run["mostValue"], 21.8, 30.1);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task ThousandLoans_AreCosted_AndSoIsTheirQuantile()
    {
        var loans = Enumerable.Range(0, 1000).ToList();
        var variables = Write("loans.txt", string.Join('\n', loans.Select(loan => $"loan{loan} ~ bernoulli(0.02)")));
        var loss = Write("loss.txt", string.Join(" +\n", loans.Select(loan => $"{100 + loan}*loan{loan}")));
        var command = $"resources --variable \"@{variables}\" --value \"@{loss}\" --epsilon 0.01 --json";

        var mean = (await Tool.RunAsync(command)).Ended(0);
        var quantile = (await Tool.RunAsync($"{command} --level 0.95 --within 500")).Ended(0);

        double Queries(Outcome run) => run.Json.GetProperty("queries").GetProperty("max").GetDouble();
        Assert.Equal(11_990, mean.Json.GetProperty("supposed").GetProperty("value").GetDouble(), 200.0);
        Assert.InRange(Queries(quantile), Queries(mean), 1e7);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task RareEvent_AsksForItsAnswer()
    {
        const string Rare = "resources --variable \"d ~ bernoulli(1e-7)\" --value \"d > 0\" --json";

        var unaided = (await Tool.RunAsync(Rare)).Ended(0);
        var expected = (await Tool.RunAsync($"{Rare} --expect 1e-7")).Ended(0);

        Assert.Contains("--expect", unaided.Error);
        Assert.Equal(3.84e9, expected.Json.GetProperty("classical").GetProperty("samples").GetDouble(), 0.02e9);
    }

    // Written out, the last value would read the first 2⁶⁰ times.
    [Fact]
    public void NamedValues_AreWorkedOutOnce()
    {
        var steps = Enumerable.Range(1, 60).Select(step => $"s{step} = s{step - 1} - s{step - 1}/2 + s{step - 1}/2");
        string[] lines = ["n = 2", "x ~ integers(0, n)", "y ~ integers(0, 1)", "s0 = x + 10*y", .. steps];

        Assert.Equal([0, 1, 2, 10, 11, 12], RandomValue.OfVariables(lines, "s60").Values);
        Assert.Equal((0, 12), new VariableModel(lines) { Circuit = ValueCircuit.Arithmetic }.ReadValue("s60").Mean().Quantity.Range);
    }

    [Fact]
    public async Task Clamp_IsPartOfTheResult()
    {
        var run = (
            await Tool.RunAsync($"mean --variable \"x ~ integers(1, 6)\" --between 2,3 --absolute --epsilon 0.01 --delta 1e-6 --seed 1")
        ).Ended(0);

        Assert.InRange(double.Parse(run.Out.Split('\n')[0][4..]), 16.0 / 6 - 0.01, 16.0 / 6 + 0.01);
        Assert.Matches("(?s)true mean of the clamped values.*range +2 to 3", run.Out);
    }

    [Theory]
    [InlineData("--level 0.9", 406.5)]
    [InlineData("--level 0.9 --within 40", 406.5)]
    public async Task ExpectedShortfall_TakesTheQuantilesOwnShare(string options, double truth)
    {
        var run = (await Tool.RunAsync($"quantile {Credit} {options} --epsilon 0.01 --delta 1e-6 --seed 1 --json")).Ended(0);

        Assert.InRange(truth, run["expectedShortfallLower"], run["expectedShortfallUpper"]);
        Assert.InRange(run["expectedShortfallUpper"] - run["expectedShortfallLower"], 0, 0.02 * truth);
    }

    [Fact]
    public async Task Column_WhoseNameBeginsWithAnAt_IsStillAColumn()
    {
        var table = Write("t.csv", "@price,other\n2,5\n2,7\n");

        Assert.Equal(2, (await Tool.RunAsync($"mean \"{table}\" --value @price --json")).Ended(0)["estimate"]);
    }

    [Theory]
    [InlineData($"mean {Dice} --variable \"x = y\" --value x", "x is defined twice")]
    [InlineData($"mean {Dice} --variable \"s = t\" --variable \"t = x\" --value s", "nothing is called 't'")]
    [InlineData("mean --variable \"x ~ integers(1, 6)\" --variable \"s = 2*x\"", "--value EXPRESSION is needed")]
    [InlineData($"mean {Dice} --variable \"z ~ normal(x, 1)\" --value z", "is not a number")]
    [InlineData($"mean {Dice} --value @missing.txt", "no such file")]
    [InlineData($"mean {Dice} --value x+y --between 3,1", "the lower first")]
    [InlineData($"mean {Dice} --value x>y --between 0,0.5", "is for a number")]
    [InlineData($"quantile {Dice} --value x+y --within 0", "not above 0")]
    [InlineData($"resources {Dice} --value x+y --expect 13", "not a possible answer")]
    [InlineData($"resources {Dice} --value x+y --within 1", "needs --level")]
    [InlineData($"resources {Dice} --value x+y --error-budget 1", "not a chance")]
    public async Task BadRequest_IsRefusedWithItsCause(string command, string cause) => (await Tool.RunAsync(command)).Refused(cause);

    [Fact]
    public void LongExpression_IsRefusedBeforeItOverflowsTheStack()
    {
        Measured.Refuses("2000 steps", () =>
            RandomValue.OfVariables(["x ~ integers(0, 1)"], string.Join('+', Enumerable.Repeat("x", 50_000)))
        );
        Measured.Refuses("in a row", () =>
            RandomValue.OfVariables(["x ~ integers(0, 1)"], string.Join('^', Enumerable.Repeat("x", 50_000)))
        );
    }

    private static string Model(string name)
    {
        var path = Path.Combine(Repository, "Tests", "Inputs", "models", name);
        return $"--variable \"@{path}.variables\" --value \"@{path}.value\"";
    }

    [Theory]
    [InlineData(true, 2)]
    [InlineData(false, 12)]
    public async Task Column_ComesBeforeAFileOfItsName(bool hasColumn, double mean)
    {
        var name = $"@{Write("value.txt", "2*b")}";
        var table = Write("table.csv", $"{(hasColumn ? name : "a")},b\n1,5\n3,7\n");

        var run = await Tool.RunAsync($"mean \"{table}\" --value \"{name}\" --absolute --epsilon 0.01 --delta 1e-6 --seed 1 --json");

        Assert.Equal(mean, run.Ended(0)["estimate"], 0.01);
    }
}
