namespace ApproxCounting.Tests.Cli;

/// <summary>The files in Tests/Inputs, each of which shows one way in which real inputs are written.</summary>
public class AwkwardInputTests
{
    [Theory]
    [InlineData("total-then-average.csv", "mean --value loss", 20)]
    [InlineData("total-in-second-column.csv", "mean --value loss", 20)]
    [InlineData("subtotals.csv", "mean --value loss", 25)]
    [InlineData("hash-labels-list.csv", "count --items 64", 4)]
    [InlineData("unit-after-number.csv", "mean --value loss", 30)]
    [InlineData("decimal-tie.csv", "mean --value \"0.1*a + 0.2*b + 0.3*c > 0.3\"", 0.375)]
    [InlineData("mixed-operators.csv", "mean --value \"x > 2.5 and y > 0 | y < 0\"", 0.75)]
    [InlineData("run-1-heading.csv", "count --items 64", 3)]
    [InlineData("title-and-footer.csv", "mean --value loss", 30)]
    [InlineData("three-row-heading.csv", "mean --value Close", 15)]
    [InlineData("missing-values.csv", "mean --value change --skip-missing", 0.03)]
    [InlineData("accounting-zero.csv", "mean --value loss", 300)]
    [InlineData("savetxt-heading.csv", "mean --value price --weight weight", 1.75)]
    [InlineData("blank-separated.txt", "mean --value loss --weight p", 17.5)]
    [InlineData("dates-beside-items.csv", "count --items 64", 3)]
    [InlineData("true-value.csv", "mean --value \"2 * true_value\"", 40)]
    [InlineData("workbook.xlsx", "mean --value loss", 30)]
    [InlineData("shadowed", "amplitude --operation Prep --qubits 3 --flag 2=1", 0.5)]
    [InlineData("SixLoops.qs", "count --qubits 6 --operation EqualHalves", 20)]
    [InlineData("Classic2018.qs", "count --qubits 3 --operation Mark", 3)]
    [InlineData("ClassicModular.qs", "count --qubits 3 --operation Mark", 1)]
    [InlineData("initialize.qasm", "amplitude --flag 1=1", 0.479425539)]
    [InlineData("gphase-on-qubit.qasm", "amplitude --flag 1=1", 0.479425539)]
    [InlineData("complex-argument.qasm", "amplitude --flag 0=1", 0.8)]
    [InlineData("label-argument.qasm", "amplitude --flag 1=1", 1)]
    [InlineData("mcphase-without-angle.qasm", "amplitude --flag 1=1", 0.707106781)]
    [InlineData("forced-heavy-weight.cnf", "count", 7)]
    public async Task File_GivesItsValue_ToWithinOnePercent(string file, string command, double value)
    {
        var outcome = await RunAsync(file, $"{command} --method sequential --epsilon 0.01 --delta 1e-3 --seed 1 --json");

        Assert.Equal(value, outcome.Ended(0)["estimate"], 0.01 * value);
    }

    [Theory]
    [InlineData("total-without-label.csv", "mean --value loss", ":5: ',60' has no label")]
    [InlineData("hash-labels-tallies.csv", "analyse", ":4: good = 1250")]
    [InlineData("unit-after-number.csv", "mean", "say with --value")]
    [InlineData("mixed-percent.csv", "mean --value yield", ":3: '7' in column 'yield' has no %")]
    [InlineData("grouped-strike.csv", "mean --value \"max(price - 1,000, 0)\"", "'1,000' may be one number or several")]
    [InlineData(
        "missing-values.csv",
        "mean --value change",
        ":2: the cell in column 'change' is empty: to leave out such rows, give --skip-missing"
    )]
    [InlineData("workbook.xlsx", "mean --sheet other", "no sheet is called 'other'")]
    [InlineData("true-value.csv", "mean --sheet other", "--sheet is for an .xlsx workbook")]
    [InlineData("forced-heavy-weight.cnf", "count --skip-missing", "--skip-missing does not apply")]
    public async Task File_IsRefusedWithTheCause(string file, string command, string cause) =>
        (await RunAsync(file, command)).Refused(cause);

    [Fact]
    public async Task Quantile_GivesTheMeanOfTheLowerTail()
    {
        const string Command =
            "quantile --variable \"r ~ list(-30%: 1/50, -10%: 1/50, -2%: 6/50, 5%: 42/50)\" --tail lower --epsilon 1% --seed 1";

        var result = (await Tool.RunAsync($"{Command} --level 5% --json")).Ended(0);

        Assert.Equal((-0.02, "lower"), (result["estimate"], result.Json.GetProperty("tail").GetString()));
        Assert.Equal(-0.2, result["tailMean"], 0.002);
        Assert.InRange(-0.2, result["tailMeanLower"], result["tailMeanUpper"]);
        Assert.Contains("of the values below -0.02", (await Tool.RunAsync(Command)).Ended(0).Out);
    }

    private static Task<Outcome> RunAsync(string file, string command) =>
        Tool.RunAsync($"{command} \"{Path.Combine(Scratch.Repository, "Tests", "Inputs", file)}\"");
}
