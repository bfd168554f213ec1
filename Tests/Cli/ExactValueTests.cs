namespace ApproxCounting.Tests.Cli;

/// <summary>Answers that rounding can change. Runs take δ = 1e-9, so a miss is a bug.</summary>
public class ExactValueTests : Scratch
{
    private const string Sure = "--method sequential --delta 1e-9 --seed 1 --json";
    private const string Dice = "--variable \"x ~ integers(1, 6)\" --variable \"y ~ integers(1, 6)\"";

    private static readonly string Inputs = Path.Combine(Repository, "Tests", "Inputs");

    public static TheoryData<string, string, double> QuickRows => Rows(areSlow: false);

    public static TheoryData<string, string, double> SlowRows => Rows(areSlow: true);

    [Theory]
    [MemberData(nameof(QuickRows))]
    public async Task Command_GivesTheTrueValue(string command, string field, double truth)
    {
        var error = command.StartsWith("count", StringComparison.Ordinal) ? "--exact" : "--epsilon 0.005";

        var run = (await Tool.RunAsync($"{command.Replace("@", $"@{Inputs}/")} {error} {Sure}")).Ended(0);

        Assert.Equal(truth, run[field], error == "--exact" ? 0 : 0.005 * truth);
        Assert.True(run.Json.GetProperty("proved").GetBoolean());
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(SlowRows))]
    public Task QuantileOfArithmetic_GivesTheTrueValue(string command, string field, double truth) =>
        Command_GivesTheTrueValue(command, field, truth);

    [Theory]
    [InlineData("sqrt(x)^2 == x", true)]
    [InlineData("floor(exp(ln(x)))", true)]
    [InlineData("sqrt(x*x) == x and log(2^x, 2) == x and (x^3)^(1/3) == x", false)]
    [InlineData("exp(x) >= exp(3) and sin(x*pi) < 1", false)]
    [InlineData("1 + exp(-300*x) > 1 and tanh(100*x) < 1 and normcdf(8*x) < 1 and cos(1e-30*x) < 1", false)]
    [InlineData("floor(100*normcdf(1000*x)) == 99 and ceil(tanh(1e4*x)) == 1 and 1/(1 + exp(-2000*x)) < 1 and erf(-99*x)^2 < 1", false)]
    public void Assumption_IsNamedOnlyWhereATieNeededIt(string text, bool isNeeded)
    {
        var problem = RandomValue.OfVariables(["x ~ integers(3, 6)"], text).Mean();

        Assert.Equal(isNeeded, problem.Assumption is not null);
        Assert.Equal(problem.RandomValue!.IsCondition ? [1, 1, 1, 1] : [3, 4, 5, 6], problem.RandomValue.Values);
    }

    [Theory]
    [InlineData("3^(100000*x) % 5", "% cannot be decided at x = 1")]
    [InlineData("pi + exp(-1e5*x) > pi", "a comparison cannot be decided at x = 1")]
    [InlineData("exp(-1e20*x)^8 > 0", "a comparison cannot be decided")]
    [InlineData("(exp(-1e4*x) + pi - pi)^20 > 0", "a comparison cannot be decided")]
    [InlineData("tan(x*pi/2)", "is not a finite number at x = 1")]
    [InlineData("10^(400*x)", "too large for double precision")]
    public void Step_ThatCannotBeDecided_IsNamed(string text, string cause) =>
        Measured.Refuses(cause, () => RandomValue.OfVariables(["x ~ integers(1, 2)"], text));

    [Fact]
    public async Task Cells_KeepAllTheirDigits_AndATiesAssumptionIsInTheJson()
    {
        var table = Write("t.csv", "id,share\n9007199254740993,10%\n9007199254740992,30%\n");

        var run = await Tool.RunAsync($"mean \"{table}\" --value \"id % 2 == 1 and sqrt(share)^2 == 0.1\" --epsilon 0.01 {Sure}");

        Assert.Equal(0.5, run.Ended(0)["estimate"], 0.005);
        Assert.Equal("provedUnderAssumption", run.Json.GetProperty("claim").GetString());
        Assert.Contains("differ by under", run.Json.GetProperty("assumption").GetString());
    }

    [Theory]
    [InlineData("(x - y) % 3 == 1", true)]
    [InlineData("(x + y) % 3 == 1", false)]
    [InlineData("mod(x - y, 3) == 1", false)]
    public void Remainder_OfANumberThatCanBeNegative_HasAWarning(string condition, bool isWarned) =>
        Assert.All(Enum.GetValues<ValueCircuit>(), circuit =>
        {
            var problem = new VariableModel(["x ~ integers(0, 9)", "y ~ integers(0, 9)"]) { Circuit = circuit }.ReadCount(condition);
            Assert.Equal(isWarned, problem.Warnings.Any(warning => warning.Contains("mod(a, b)")));
        });

    [Fact]
    public async Task Count_FromATable_SaysSo_AndCountsAVariableThatItDoesNotRead()
    {
        var run = await Tool.RunAsync($"count --variable \"z ~ integers(1, 3)\" {Dice} --where \"x % y == 0\" --method sequential --exact --delta 1e-9");

        Assert.Matches(@"count +42\n[\s\S]*circuit +a table: the host has listed all 36 points", run.Ended(0).Out);
    }

    [Fact]
    public async Task Count_OfMorePointsThanAListMayHave_IsStillATable()
    {
        var run = await Tool.RunAsync($"count --variable \"x ~ integers(1, 100003)\" --where \"x % 2 == 1\" --exact {Sure}");

        Assert.Equal((50_002, "table"), (run.Ended(0)["estimate"], run.Json.GetProperty("circuit").GetString()));
    }

    [Fact]
    public void Point_ThatADependentChanceRulesOut_NeedsNoFiniteValue() =>
        Assert.Equal([0, 0, double.NaN, 1], RandomValue.OfVariables(["x ~ integers(0, 1)", "d ~ bernoulli(x/2)"], "if(d, 1/x, 0)").Values);

    [Fact]
    public async Task Square_HasNoNegativeMean()
    {
        var variables = "--variable \"x ~ list(0: 1e6, 50: 1)\" --variable \"y ~ list(0: 1e6, 9: 1, 30: 1)\"";

        var run = await Tool.RunAsync($"mean {variables} --value \"(pi*x - sqrt(y))^2\" --circuit arithmetic --absolute --epsilon 1000 {Sure}");

        Assert.InRange(run.Ended(0)["lower"], 0, run["estimate"]);
    }

    [Theory]
    [InlineData("--variable \"x ~ list(0, 0.001, 500, 1000)\" --level 0.9 --tail lower", 500.001 / 3, 1e5)]
    [InlineData("--variable \"x ~ bernoulli(0.3)\" --variable \"y ~ bernoulli(0.3)\" --value 4*x+3*y --level 0.6 --tail lower --circuit arithmetic", 0, 1e6)]
    [InlineData("--variable \"x ~ integers(-2, 1)\" --level 0.2", 0, 1e10)]
    [InlineData("--variable \"x ~ list(100, 900, 1e9)\" --level 0.9 --tail lower", 500, 1e5)]
    [InlineData("--variable \"x ~ list(0, 900, 1e9)\" --level 0.9 --tail lower", 450, 1e5)]
    [InlineData("--variable \"x ~ list(-1e9, 1, 2)\" --level 0.2", 1.5, 1e5)]
    public async Task TailMean_NearZero_IsAnAnswer(string problem, double truth, double mostQueries)
    {
        var run = (await Tool.RunAsync($"quantile {problem} --epsilon 0.01 {Sure}")).Ended(0);

        Assert.Equal(truth, run["tailMean"], 0.01 * truth);
        Assert.InRange(truth, run["tailMeanLower"], run["tailMeanUpper"]);
        Assert.Equal(truth == 0, run.Json.GetProperty("tailMeanNearZero").GetBoolean());
        Assert.InRange(run["queries"], 1, mostQueries);
    }

    [Fact]
    public async Task Quantile_AmongValuesWithOneDouble_IsNotCalledExact_AndHasNoWrongTail()
    {
        var run = await Tool.RunAsync($"quantile {Dice} --value \"x + 1e-20*y\" --level 0.4 --epsilon 0.01 {Sure}");

        Assert.Contains("too near the quantile", run.Ended(3).Error);
        Assert.True(run["lower"] < 3 && run["upper"] > 3);
    }

    [Fact]
    public void Assumption_BesideARareQuantile_IsNotMadeOfValuesThatDiffer()
    {
        string[] variables = ["a ~ bernoulli(1e-5)", "c ~ bernoulli(1e-7)", "x ~ integers(1, 256)", "y ~ integers(1, 256)"];

        var value = new VariableModel(variables) { IsForQuantile = true }.ReadValue("1e10*a + 1e12*c + x + y");

        Assert.False(value.Between(1e10 - 3e4, 1e10 + 3e4).IsOneValue);
        Assert.False(value.Between(5e10, 6e10).IsOneValue);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Count_OfTooManyPointsToList_TellsAThresholdOfFifteenDigitsFromATie()
    {
        var variables = "--variable \"x ~ integers(1, 512)\" --variable \"y ~ integers(1, 512)\"";

        var run = await Tool.RunAsync($"count {variables} --where \"ln(x) + ln(y) <= 11.0745290240270\" --exact {Sure}");

        Assert.Equal(154_563, run.Ended(0)["estimate"]);
    }

    // Each search of arithmetic compiles some thirty circuits.
    private static TheoryData<string, string, double> Rows(bool areSlow)
    {
        var data = new TheoryData<string, string, double>();
        foreach (var row in File.ReadLines(Path.Combine(Inputs, "values.tsv")).Skip(1).Select(line => line.Split('\t')))
        {
            if ((row[1] == "tailMean" && row[2] != "0") == areSlow)
                data.Add(row[0], row[1], double.Parse(row[2]));
        }
        return data;
    }
}
