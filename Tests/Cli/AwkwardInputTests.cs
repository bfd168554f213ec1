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
    [InlineData("u-phase.qasm", "count --qubits 2 --phase --unmarked 0", 1)]
    [InlineData("hidden-lookup.xlsx", "mean --value loss", 265)]
    [InlineData("no-data-marker.csv", "mean --value yield --skip-missing", 1.4)]
    [InlineData("k-and-m.csv", "mean --value volume", 900000)]
    [InlineData("total-in-a-name.csv", "mean --value rate --rows 2-5", 4)]
    [InlineData("two-tables.csv", "mean --value Steel --rows 4-6", 2)]
    [InlineData("key-value-preamble.csv", "mean --value [#2] --rows 7-9", 103)]
    [InlineData("error-cell.xlsx", "mean --missing #DIV/0!", 20)]
    [InlineData("Zipped3.qs", "count --operation Mark --qubits 4", 6)]
    [InlineData("negative-angle.qasm", "amplitude --flag 0=1 --probability", 0.229849)]
    [InlineData("spare-bit.qasm", "mean --value out", 1.459698)]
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
    [InlineData("bit-strings.csv", "mean --value outcome --weight count", ":2: '000' in column 'outcome' is a string of bits")]
    [InlineData("error-cell.xlsx", "mean", ":5: '#DIV/0!' in column 'loss' is not a number")]
    [InlineData("error-cell.xlsx", "mean --skip-missing", "give --missing \"#DIV/0!\"")]
    [InlineData("unsaved-formulas.xlsx", "mean", ":2: the formula in column 'b' has no saved value")]
    [InlineData("hidden-sheet.xlsx", "mean", ":2: the formula in column 'loss' has no saved value")]
    [InlineData("total-in-a-name.csv", "mean --value rate", "say which of the lines 2-5 are data with --rows")]
    [InlineData("two-tables.csv", "mean --value Steel", "second table seems to start on line 9: say which lines are data with --rows")]
    [InlineData("key-value-preamble.csv", "mean --value BSKT", "--rows")]
    [InlineData("key-value-preamble.csv", "mean", "[#2] ('Cost of a basket")]
    [InlineData("counts.json", "analyse", "this is JSON")]
    [InlineData("counts.json", "count", "this is JSON")]
    [InlineData("counts.json", "amplitude --flag 0=1", "this is JSON")]
    [InlineData("other-column-names.csv", "analyse", "called k or good: this heading has 'grover_power', 'shots', 'good_counts'")]
    [InlineData("too-wide.cnf", "count --exact --method sequential", "simulating 52 qubits")]
    [InlineData("too-wide.cnf", "count --exact --method sequential --backend qdk", "simulating 52 qubits")]
    [InlineData("u-phase.qasm", "count --qubits 2 --phase --unmarked 4", "--unmarked 4 is none of the items")]
    [InlineData("u-phase.qasm", "count --qubits 1 --unmarked 0", "--unmarked needs --phase")]
    [InlineData("Zipped3.qs", "count --operation Mark --qubits 4 --unmarked 0", "--unmarked is for a phase oracle")]
    public async Task File_IsRefusedWithTheCause(string file, string command, string cause) =>
        (await RunAsync(file, command)).Refused(cause);

    [Theory]
    [InlineData("total-first.csv", "mean --value loss", ":2: 'Whole firm,75' is read as data, though it is the sum of other rows")]
    [InlineData("hidden-row.xlsx", "mean --value loss", ":5: this row is hidden or filtered out, and read all the same")]
    [InlineData("u-phase.qasm", "count --qubits 2 --phase", "name an item that is not marked with --unmarked")]
    public async Task File_IsReadWithAWarning(string file, string command, string warning) =>
        Assert.Contains(warning, (await RunAsync(file, $"{command} --method sequential --seed 1")).Ended(0).Error);

    [Fact]
    public async Task PhaseOracle_WhoseSignIsInDoubt_GivesBothCounts()
    {
        const string Command = "count --qubits 2 --phase --method sequential --exact --seed 1";

        var result = (await RunAsync("u-phase.qasm", $"{Command} --json")).Ended(0);

        Assert.Equal((3, 1), (result["estimate"], result["otherEstimate"]));
        Assert.Matches(@"(?m)^or +1 .*Qiskit's phases", (await RunAsync("u-phase.qasm", Command)).Out);
    }

    [Theory]
    [InlineData("mean")]
    [InlineData("quantile --level 0.6")]
    [InlineData("count --items 1024 --method sequential")]
    public async Task Result_NamesItsSheet(string command)
    {
        Assert.Matches("(?m)^sheet +Data$", (await RunAsync("hidden-lookup.xlsx", $"{command} --seed 1")).Ended(0).Out);
        Assert.Equal("Data", (await RunAsync("hidden-lookup.xlsx", $"{command} --seed 1 --json")).Json.GetProperty("sheet").GetString());
    }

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
