namespace ApproxCounting.Tests.Cli;

/// <summary>Means, quantiles and counts whose values the circuit computes. Runs take δ = 1e-6, so a miss is a bug.</summary>
public class ArithmeticCommandTests : Scratch
{
    private const string Dice = "--variable \"x ~ integers(1, 6)\" --variable \"y ~ integers(1, 6)\"";
    private const string Wide = "--variable \"x ~ integers(-500, 500)\" --variable \"y ~ integers(-500, 500)\"";
    private const string Sure = "--delta 1e-6 --seed 1 --json";

    [Theory]
    [InlineData("x + y == 7", 6)]
    [InlineData("x*x + y*y <= 25 and x != y", 12)]
    [InlineData("(x * y) % 4 == 0", 15)]
    [InlineData("x > 6", 0)]
    [InlineData("x + 9007199254740993 > y + 9007199254740992", 21)]
    [InlineData("exp(-10*x) * y > 0", 36)]
    [InlineData("0.1*x + 0.2*y > 0.3 or x == 1", 36)]
    public async Task Count_IsOfThePointsWhereTheConditionHolds(string condition, int count) =>
        Assert.Equal(
            count,
            (await Tool.RunAsync($"count {Dice} --where \"{condition}\" --method sequential --exact {Sure}")).Ended(0)["estimate"]
        );

    [Theory]
    [InlineData("mean", "--value \"x - 2*y\" --absolute --epsilon 0.01", -3.5)]
    [InlineData("mean", "--value \"100*x + y\" --absolute --epsilon 0.01", 353.5)]
    [InlineData("mean", "--value \"x - x + 4\" --absolute --epsilon 0.01", 4)]
    [InlineData("quantile", "--value \"x + y\" --level 0.9", 10)]
    [InlineData("quantile", "--value \"0.5*x - y\" --level 0.1 --tail lower", -4.5)]
    public async Task Arithmetic_GivesTheTrueValue(string command, string options, double truth)
    {
        var run = (await Tool.RunAsync($"{command} {Dice} {options} --circuit arithmetic {Sure}")).Ended(0);

        Assert.Equal(truth, run["estimate"], 0.01);
        Assert.Equal(("arithmetic", true), (run.Json.GetProperty("circuit").GetString(), run.Json.GetProperty("proved").GetBoolean()));
    }

    // The condition is x + y ≤ −691, which holds at 310·311/2 points.
    [Fact]
    public async Task Comparison_OfExponentials_IsMadeInLogarithms()
    {
        var run = await Tool.RunAsync($"count {Wide} --where \"exp(x/60) * exp(y/60) < 0.00001\" --method sequential --exact {Sure}");

        Assert.Equal(48_205, run.Ended(0)["estimate"]);
    }

    [Fact]
    public async Task Comparison_OfWideWholeNumbersIsExact_AndOfInexactOnesIsCheckedOrAssumed()
    {
        var wide = await Tool.RunAsync(
            $"count --variable \"x ~ integers(0, 255)\" --where \"x^8 > 100*x\" --method sequential --exact {Sure}"
        );
        var listed = await Tool.RunAsync($"count {Dice} --where \"sqrt(2)*x > y\" --method sequential --exact {Sure}");
        var unlisted = new VariableModel(["x ~ integers(0, 999)", "y ~ integers(0, 999)"]).ReadCount("sqrt(2)*x > y");

        Assert.Equal((254, "proved"), (wide.Ended(0)["estimate"], wide.Json.GetProperty("claim").GetString()));
        Assert.Equal((24, "proved"), (listed.Ended(0)["estimate"], listed.Json.GetProperty("claim").GetString()));
        Assert.Contains("differ by under", unlisted.Assumption);
    }

    [Fact]
    public void Default_IsATable_WhereArithmeticCannotTellThatNoValueIsNegative() =>
        Assert.Equal(
            ValueCircuit.Table,
            new VariableModel(["x ~ integers(0, 63)", "y ~ integers(0, 63)"]) { Accuracy = Accuracy.Relative(0.1, 0.05) }
                .ReadValue("x*x - 2*x*y + y*y")
                .Circuit
        );

    [Fact]
    public async Task Rounding_IsInsideTheIntervalAndEpsilon()
    {
        var truth = (
            from x in Enumerable.Range(1, 6)
            from y in Enumerable.Range(1, 6)
            select Math.Sqrt(x + y) + Math.Exp(x / 3.0)
        ).Average();

        var run = (
            await Tool.RunAsync($"mean {Dice} --value \"sqrt(x + y) + exp(x/3)\" --circuit arithmetic --absolute --epsilon 0.1 {Sure}")
        ).Ended(0);

        Assert.InRange(run["rounding"], 1e-9, 0.01);
        Assert.InRange(truth, run["lower"], run["upper"]);
        Assert.InRange(run["upper"] - run["lower"], 2 * run["rounding"], 0.2);
    }

    [Fact]
    public async Task Rounding_LeavesNoRelativeErrorOfAMeanNearZero()
    {
        var request = new Request(new Sequential(), Quantity.Mean(0, 1).RoundedBy(1e-3), Accuracy.Relative(0.1, 1e-6), seed: 1);

        var (small, large) = (await request.RehearseAsync(0.01), await request.RehearseAsync(0.5));

        Assert.Equal((RunStatus.TooWide, RunStatus.Complete), (small.Status, large.Status));
        Assert.InRange(small.Lower!.Value, 0, 0.009);
    }

    [Theory]
    [InlineData("table")]
    [InlineData("arithmetic")]
    public async Task Chance_MayDependOnEarlierVariables(string circuit)
    {
        var model = Write(
            "model.txt",
            "# The economy\nz ~ list(0: 3, 1: 1, 2: 4)\n\na ~ bernoulli(0.1 + 0.2*z)\nb ~ bernoulli(if(a == 1, min(1, max(z, 0.5)), 0)) # contagion\n"
        );

        var run = (
            await Tool.RunAsync($"mean --variable \"@{model}\" --value \"a + 10*b\" --circuit {circuit} --epsilon 0.001 {Sure}")
        ).Ended(0);

        Assert.Equal((3 * 0.1 * 6 + 0.3 * 11 + 4 * 0.5 * 11) / 8, run["estimate"], 0.004);
    }

    [Theory]
    [InlineData(4, null, ValueCircuit.Table)]
    [InlineData(12, null, ValueCircuit.Arithmetic)]
    [InlineData(12, 16, ValueCircuit.Table)]
    [InlineData(18, 16, ValueCircuit.Arithmetic)]
    public void Default_IsTheCheaperCircuitThatServes(int loans, int? qubits, ValueCircuit circuit)
    {
        var (variables, loss) = Loans(loans, 1, 3);

        Assert.Equal(
            circuit,
            new VariableModel(variables) { MostQubits = qubits }
                .ReadValue(loss)
                .Circuit
        );
    }

    [Theory]
    [InlineData(12, 1, 3, "", 400)]
    [InlineData(20, 2, 39, " > 150", 1200)]
    [InlineData(100, 2, 39, " > 500", 6000)]
    public async Task Loans_TakeFewGates(int loans, int least, int most, string tail, int gates)
    {
        var (variables, loss) = Loans(loans, least, most);

        var size = await new CoinCircuits(new VariableModel(variables).ReadValue(loss + tail).Mean()).SizeAsync(isOnDevice: true);

        Assert.InRange(size.Iteration.EntanglingGates, 1, gates);
    }

    [Fact]
    public async Task Simulator_StoresNoWorkQubit()
    {
        var (variables, loss) = Loans(18, 2, 39);

        var coin = await CompiledCoin.CompileAsync(
            Measured.Machine,
            new CoinCircuits(new VariableModel(variables).ReadValue(loss).Mean(), 1, new() { Gates = GateSet.Toffoli }),
            2
        );

        Assert.Equal(19, coin.Iteration.Stored.Count);
    }

    [Theory]
    [InlineData("count --variable \"x ~ bernoulli(0.5)\" --where \"x > 0\"", "a count needs ranges")]
    [InlineData("count --variable \"x ~ integers(0, 3)\"", "needs both")]
    [InlineData("count " + Dice + " --where \"x + y\"", "needs a condition")]
    [InlineData("mean --variable \"x ~ integers(0.5, 3)\"", "two whole numbers")]
    [InlineData("mean --variable \"x ~ integers(0, 1e9)\"", "past the limit")]
    [InlineData("mean " + Dice + " --variable \"d ~ bernoulli(x/3)\" --value d", "must lie from 0 to 1")]
    [InlineData("mean " + Dice + " --variable \"d ~ bernoulli(w)\" --value d", "nothing is called 'w'")]
    [InlineData("mean " + Dice + " --value x^y --circuit arithmetic", "all its arguments but one")]
    [InlineData("mean " + Dice + " --value \"1/(x - y)\" --circuit arithmetic", "not a finite number at 0")]
    [InlineData("mean " + Dice + " --value \"floor(pi*x + y)\" --circuit arithmetic", "rounding could change it")]
    [InlineData("mean " + Dice + " --value x+y --circuit arithmetic --method abrams-williams --absolute", "use --circuit table")]
    [InlineData("count " + Dice + " --where \"exp(10*x) > y\" --circuit arithmetic", "may hide which side")]
    [InlineData("count " + Dice + " --where \"exp(-10*x) * y > 0\" --circuit arithmetic", "may hide which side")]
    [InlineData("count " + Dice + " --where \"1e20*sqrt(2)*(x - 1) > y\" --circuit arithmetic", "may hide which side")]
    [InlineData("count " + Wide + " --where \"exp(x/30) + exp(y/30) < 0.00001\"", "may hide which side")]
    [InlineData("count " + Wide + " --where \"x*sqrt(2) + y*1e-18 > 0\"", "may hide which side")]
    [InlineData("count " + Wide + " --where \"2^(x + 500) > y\"", "may hide which side")]
    [InlineData("count " + Wide + " --where \"x % y == 0\" --circuit table", "past the limit of 131,072")]
    [InlineData("count --items 4 --marked 1 --circuit table", "--circuit does not go with --marked")]
    [InlineData("mean rows.csv --circuit arithmetic", "needs --variable")]
    public async Task BadRequest_IsRefused(string command, string cause) => (await Tool.RunAsync(command)).Refused(cause);

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Journal_OfATable_GoesOnAsATable_AndOneOfArithmeticResumes()
    {
        using var runner = new FakeRunner { Fidelity = _ => 1, Greeting = """{"name": "fake", "qubits": 60, "format": "qir"}""" };
        var (variables, loss) = Loans(8, 1, 1);
        var mean =
            $"mean --variable \"@{Write("loans.txt", string.Join('\n', variables))}\" --value \"{loss}\" --absolute --epsilon 0.5 {runner.Option} --yes --json";

        (await Tool.RunAsync($"{mean} --journal \"{PathOf("table")}\" --circuit table --max-jobs 1")).Ended(3);
        (await Tool.RunAsync($"{mean} --journal \"{PathOf("new")}\" --max-jobs 1")).Ended(3);
        var table = (await Tool.RunAsync($"{mean} --journal \"{PathOf("table")}\"")).Ended(0);
        var computed = (await Tool.RunAsync($"{mean} --journal \"{PathOf("new")}\"")).Ended(0);

        Assert.Equal(
            ("table", "arithmetic"),
            (table.Json.GetProperty("circuit").GetString(), computed.Json.GetProperty("circuit").GetString())
        );
        Assert.Equal(0.8, computed["estimate"], 0.5);
    }

    [Fact]
    public void Project_ExportedWithoutTheOptionalFiles_IsNotEdited()
    {
        var copy = EditedLibrary("Grover.qs", "The Grover coin", "Our Grover coin");
        Directory.Delete(Path.Combine(copy, "src/ApproxCounting/Arithmetic"), recursive: true);
        File.Delete(Path.Combine(copy, "src/ApproxCounting/Preparations/CheapWeights.qs"));

        Assert.False(QSharpLibrary.Read(copy).IsEdited);
    }

    // Their sizes go through the whole range.
    private static (string[] Variables, string Loss) Loans(int count, int least, int most) =>
        (
            [.. Enumerable.Range(0, count).Select(index => $"d{index} ~ bernoulli(0.1)")],
            string.Join(" + ", Enumerable.Range(0, count).Select(index => $"{least + 7 * index % (most - least + 1)}*d{index}"))
        );
}
