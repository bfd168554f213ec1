using System.Diagnostics;
using CsCheck;

namespace ApproxCounting.Tests.Cli;

/// <summary>The textbook oracle, and the small project that a student edits.</summary>
public class TextbookTests : Scratch
{
    private const string ThreeOfSixteen = "--items 16 --marked 3,10-11";
    private const string Exactly = "--method sequential --exact --delta 1e-4 --seed 1 --json";

    [Fact]
    [Trait("Speed", "Slow")]
    public Task TextbookOracle_EqualsTheCheapOne() =>
        Gen.OneOf(RandomProblems.Formulas, RandomProblems.Lists, RandomProblems.Expressions)
            .CheckAsync(12, async solved =>
            {
                var expected = Enumerable.Range(0, 1 << solved.Problem.Qubits).Where(solved.IsMarked);
                Assert.Equal(expected, await MarkedAsync(solved.Problem, OracleStyle.Textbook, GateSet.Toffoli));
                Assert.Equal(expected, await MarkedAsync(solved.Problem, OracleStyle.Cheap, GateSet.Toffoli));
            });

    [Theory]
    [InlineData("X & !(flag[1] | _) ^ (if & (true | X))", GateSet.Device)]
    [InlineData("!a", GateSet.Toffoli)]
    [InlineData("a & !a", GateSet.Toffoli)]
    [InlineData("3,20-50,63", GateSet.Device)]
    public async Task TextbookOracle_MarksTheItemsOfAnOddProblem(string text, GateSet gates)
    {
        var problem = char.IsDigit(text[0]) ? MarkedItems.Parse(64, text) : BooleanExpression.Parse(text);

        Assert.Equal(Measured.Accepted(problem), await MarkedAsync(problem, OracleStyle.Textbook, gates));
    }

    [Theory]
    [InlineData(1, 0.75)]
    [InlineData(0.5, 0.1875)]
    public async Task Project_IsShort_AndItsEntryPointLandsHeadsAtTheRightRate(double padding, double squaredSine)
    {
        var files = new CoinCircuits(BooleanExpression.Parse("rain | !sun"), padding, new() { Oracle = OracleStyle.Textbook }).TossProject(
            5
        );
        var sources = files
            .Where(file => file.Key.EndsWith(".qs", StringComparison.Ordinal))
            .Select(file => new SourceFile(file.Key, file.Value))
            .ToList();

        var toss = Circuit.Parse(await new QSharpProgram(Package.Empty with { Sources = sources }).CompileAsync(default));

        Assert.Equal(Math.Pow(Math.Sin(5 * Math.Asin(Math.Sqrt(squaredSine))), 2), PlainSimulator.Outcomes(toss)["1"], 1e-12);
        Assert.InRange(sources.Count, 1, 6);
        Assert.InRange(sources.Sum(source => source.Text.Count('\n')), 1, 300);
        Assert.Contains("FlipIfAny([Is(rain), Not(sun)], flag); // rain | !sun", files["src/Oracle.qs"]);
    }

    [Fact]
    public void Repository_HasTheOracleThatIsExported() =>
        Assert.Equal(
            TextbookOracle.SourcesOf(MarkedItems.Parse(16, "3,10-11"))[0].Text,
            File.ReadAllText(Path.Combine(Repository, "QSharp", "src", "Oracle.qs"))
        );

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Count_RunsTheProjectAsItIsEdited()
    {
        var project = await ExportAsync(ThreeOfSixteen);
        var untouched = (await Tool.RunAsync($"count {project} {Exactly}")).Ended(0);
        Assert.Equal(3, untouched["estimate"]);
        Assert.DoesNotContain("warning", untouched.Error);

        Edit("src/Oracle.qs", "[3, 10, 11]", "[3, 10, 11, 20, 30]");
        Edit("src/Oracle.qs", "    4\n", "    5\n");
        Edit("src/Main.qs", "let r", "fail \"planted\"; let r");
        var edited = (await Tool.RunAsync($"count {project} {Exactly}")).Ended(0);
        Assert.Equal(5, edited["estimate"]);
        Assert.Contains("Main.qs: your edit to this file is not run", edited.Error);

        Edit("src/ApproxCounting/Grover.qs", "Controlled X(controls, flag);", "");
        (await Tool.RunAsync($"count {project} {Exactly}")).Refused("the oracle is broken");
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task WeightedProject_KeepsItsWeights()
    {
        var project = await ExportAsync($"\"{Write("f.cnf", "p cnf 2 1\n1 2 0\nc p weight 1 3 0\nc p weight -1 1e-1 0\n")}\"");

        Assert.Equal(
            6.1,
            (await Tool.RunAsync($"count {project} --method sequential --epsilon 1e-3 --seed 1 --json")).Ended(0)["estimate"],
            0.0061
        );
    }

    [Fact]
    public async Task Edit_ThatTheProblemNeverReaches_IsReported()
    {
        var library = EditedLibrary(
            "Preparations.qs",
            "let (ifZero, ifOne) = weights[index];",
            "Z(items[0]); let (ifZero, ifOne) = weights[index];"
        );

        var run = (await Tool.RunAsync($"count {ThreeOfSixteen} --qsharp \"{library}\" {Exactly}")).Ended(0);

        Assert.Matches("(?m)^warning: .*your edit to the library changes no gate here", run.Error);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Edit_ThatPrints_GetsNoWarning()
    {
        var project = await ExportAsync("--items 4 --marked 2");
        Edit("src/ApproxCounting/Grover.qs", "    ApplyDiffusion(layout,", "    Message(\"between\"); ApplyDiffusion(layout,");

        var run = (await Tool.RunAsync($"show --items 4 --marked 2 --r 3 --qsharp {project}")).Ended(0);

        Assert.Contains("between", run.Error);
        Assert.DoesNotContain("warning", run.Error);
    }

    [Fact]
    public async Task Show_SaysWhatTheCheapOracleSaves() =>
        Assert.Matches(
            "Textbook oracle(?s:.*)With the cheap oracle.* 24 two-qubit gates",
            (await Tool.RunAsync($"show {ThreeOfSixteen}")).Ended(0).Out
        );

    [Theory]
    [InlineData("count --items 16 --true-count 3 --oracle textbook", "--oracle")]
    [InlineData("mean --variable \"d ~ bernoulli(0.5)\" --oracle textbook", "--oracle textbook is for a list, an expression or a formula")]
    public async Task Oracle_ThatCannotBeHad_IsRefused(string command, string cause) => (await Tool.RunAsync(command)).Refused(cause);

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Theorem1OnOnePage_MakesTheRoundsOfThePapersMethod()
    {
        var start = new ProcessStartInfo("dotnet", ["run", Example("Theorem1.cs")])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var lines = (await Process.Start(start)!.FinishAsync()).Ended(0).Out.Trim().Split('\n');

        var paper = await new StateVectorBackend().EstimateAsync(
            MarkedItems.Parse(16, "3,10,11"),
            new AaronsonRall(),
            Accuracy.Relative(0.1, 0.05),
            seed: 7
        );

        Assert.Equal(paper.Rounds.Select(round => $"r = {round.R}: {round.Marked} heads in {round.Shots} shots"), lines[..^1]);
        Assert.EndsWith($" {paper.Value:F3}", lines[^1]);
    }

    private static async Task<List<int>> MarkedAsync(Problem problem, OracleStyle oracle, GateSet gates)
    {
        var coin = await CompiledCoin.CompileAsync(
            Measured.Machine,
            new CoinCircuits(problem, 1, new() { Oracle = oracle, Gates = gates }),
            2
        );

        // This throws unless the iteration is the rotation that the marked items call for.
        _ = new FastForwardCoin(coin, 1);
        return [.. Enumerable.Range(0, 1 << problem.Qubits).Where(item => TruthTable.IsSet(coin.Marked, item))];
    }

    private async Task<string> ExportAsync(string problem)
    {
        var project = $"\"{PathOf("project")}\"";
        (await Tool.RunAsync($"export {problem} --r 3 --project {project}")).Ended(0);
        return project;
    }

    private void Edit(string file, string before, string after)
    {
        var text = File.ReadAllText(PathOf($"project/{file}"));
        Assert.Contains(before, text);
        Write($"project/{file}", text.Replace(before, after));
    }
}
