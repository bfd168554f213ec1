using System.Diagnostics;
using System.Text.Json;

namespace ApproxCounting.Tests.Cli;

/// <summary>What scripts rely on: options, JSON fields, streams and exit codes.</summary>
public class ContractTests : Scratch
{
    private const string Model = "count --items 1024 --true-count 37";

    [Fact]
    public async Task Json_HasTheFieldsOfSchema1AndTotalsThatAddUp()
    {
        var run = (await Tool.RunAsync("count --items 1000 --marked 3,5,10-20 --seed 7 --json")).Ended(0);
        var rounds = run.Json.GetProperty("rounds").EnumerateArray().ToList();
        long Sum(Func<long, long, long> cost) =>
            rounds.Sum(round => cost(round.GetProperty("r").GetInt64(), round.GetProperty("shots").GetInt64()));

        Assert.Equal((1, 0.1, 0.05, 7), (run["schemaVersion"], run["epsilon"], run["delta"], run["seed"]));
        Assert.Equal(
            ("aaronson-rall", "statevector"),
            (run.Json.GetProperty("method").GetString(), run.Json.GetProperty("backend").GetString())
        );
        Assert.True(run["lower"] <= 13 && run["upper"] >= 13 && run["estimate"] == run["upper"] && run["estimate"] < 14.3);
        Assert.Equal(
            (Sum((_, shots) => shots), Sum((r, shots) => shots * (r - 1) / 2), run["shots"] + run["groverIterations"]),
            (run["shots"], run["groverIterations"], run["queries"])
        );
        Assert.Equal(rounds.Max(round => round.GetProperty("r").GetDouble()), run["maxR"]);
        Assert.Equal("""{"stage":"search","r":1,"shots":23026,"marked":0}""", JsonSerializer.Serialize(rounds[0]));
        Assert.Equal(["stage", "r", "shots", "marked", "thetaMin", "thetaMax"], rounds[^1].EnumerateObject().Select(field => field.Name));
        Assert.Equal(run.Out, (await Tool.RunAsync("count --items 1000 --marked 3,5,10-20 --seed 7 --json")).Out);
    }

    [Fact]
    public async Task Amplitude_AddsTheProbabilityAndKnowsItsFloor()
    {
        var run = (await Tool.RunAsync("amplitude --true-amplitude 0.3 --seed 1 --json")).Ended(0);

        Assert.Equal((run["estimate"] * run["estimate"], "ideal"), (run["probability"], run.Json.GetProperty("backend").GetString()));
        Assert.Contains(
            "below the floor of 0.01",
            (await Tool.RunAsync("amplitude --true-amplitude 0.001 --floor 0.01 --seed 1")).Ended(0).Out
        );
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("sequential", true)]
    [InlineData("iqae", false)]
    [InlineData("chebae", false)]
    [InlineData("mlae", false)]
    [InlineData("bhmt", true)]
    [InlineData("classical", true)]
    public async Task EveryMethod_AnswersOnCircuitsAndSaysIfItIsProved(string method, bool isProved)
    {
        var count = (await Tool.RunAsync($"count --items 500 --marked 100-222 --method {method} --delta 0.01 --seed 1 --json")).Ended(0);
        var amplitude = (
            await Tool.RunAsync(
                $"amplitude \"{Example("Coin.qs")}\" --operation Bias --qubits 1 --flag 0=0 --method {method} --absolute --epsilon 0.01 --delta 0.01 --seed 1"
            )
        ).Ended(0);

        Assert.Equal(123, count["estimate"], 12.3);
        Assert.Equal(isProved, count.Json.GetProperty("proved").GetBoolean());
        Assert.Equal(0.3, double.Parse(amplitude.Out.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1]), 0.01);
        Assert.Contains(isProved ? "(proved)" : "(not proved", amplitude.Out);
    }

    [Theory]
    [InlineData("count", "name a file")]
    [InlineData("count missing.cnf", "missing.cnf: no such file")]
    [InlineData("count --frobnicate", "not an option")]
    [InlineData("count --marked 3", "needs --items")]
    [InlineData("count --items 4 --marked 4", "past the 4 items")]
    [InlineData("count --items 4 --true-count 5", "more than the 4 items")]
    [InlineData("count --items 2^40 --marked 1", "GiB of memory")]
    [InlineData("count --items 2^20 --marked 1 --no-fast-forward --epsilon 0.001", "Use fast-forward")]
    [InlineData("count --items 16 --marked 1 --backend qdk", "Use --backend statevector")]
    [InlineData("count --items 2^22 --marked 1 --backend qdk --method sequential", "Use --backend statevector")]
    [InlineData("count --items 16 --marked 1 --backend ideal", "needs --true-count")]
    [InlineData("count --items 16 --marked 1 --target ionq.simulator", "needs --backend azure")]
    [InlineData("count --items 16 --marked 1 --backend azure --target ionq.simulator", "AZURE_QUANTUM_CONNECTION_STRING")]
    [InlineData("count --expression a --items 2", "does not go with --expression")]
    [InlineData("count f.cnf --items 2", "does not apply to a DIMACS file")]
    [InlineData("count f.csv", "needs --items")]
    [InlineData("count f.qs --qubits 2", "needs --operation")]
    [InlineData("count f.qasm", "needs --qubits")]
    [InlineData("amplitude f.qasm", "has no default")]
    [InlineData("amplitude --true-amplitude 1.5", "not between 0 and 1")]
    [InlineData(Model + " --epsilon 0", "strictly between 0 and 1")]
    [InlineData(Model + " --epsilon 0,1", "'0,1' is not a number")]
    [InlineData(Model + " --delta NaN", "is not a number")]
    [InlineData(Model + " --absolute", "has no absolute error")]
    [InlineData(Model + " --batch 10", "needs --method sequential")]
    [InlineData(Model + " --method iqae --exact", "needs --method sequential")]
    [InlineData(Model + " --method sequential --exact --epsilon 0.1", "does not go with --exact")]
    [InlineData(Model + " --backend statevector", "only the ideal backend")]
    [InlineData(Model + " --no-fast-forward", "needs --backend statevector")]
    [InlineData(Model + " --floor 2", "applies only to")]
    [InlineData(Model + " --json --format mcc", "does not go with")]
    [InlineData(Model + " --report no/such/folder.html", "existing folder")]
    [InlineData("compare --true-amplitude 0.5 --method iqae,best", "'best' is none of")]
    [InlineData("compare --true-amplitude 0.5 --method aaronson-rall --absolute", "has no absolute error")]
    [InlineData("export --expression a --r 4", "must be odd")]
    [InlineData("export --expression a --r 100000001", "use --project")]
    public async Task BadRequest_GetsOneMessageAndExitCode2(string arguments, string cause) =>
        (await Tool.RunAsync(arguments)).Refused(cause);

    [Fact]
    public async Task Text_FromFilesAndArgumentsStaysText()
    {
        var error =
            (await Tool.RunAsync($"count \"{Write("f.cnf", "p cnf 1 1\n\u001b[2J 0\n")}\"")).Ended(2).Error
            + (await Tool.RunAsync($"{Model} x ApiKey=secret;")).Ended(2).Error;

        Assert.Contains(@"\u001b[2J", error);
        Assert.DoesNotMatch("\u001b|secret", error);
    }

    [Fact]
    public async Task Files_AreKnownByExtensionInAnyCaseAndNeverOverwritten()
    {
        var list = Write("LIST.CSV", "item\n1\n2\n");

        Assert.Equal(
            2,
            (await Tool.RunAsync($"count \"{list}\" --items 5 --method sequential --exact --seed 1 --json")).Ended(0)["estimate"]
        );
        (await Tool.RunAsync($"count \"{list}\" --items 5 --report \"{list}\"")).Refused("would overwrite");
        (await Tool.RunAsync($"count \"{Write("list.txt", "0\n1\n2\n")}\"")).Refused("may be a formula or a list");
    }

    [Theory]
    [InlineData("p cnf 3 1\n1 2 0", "s SATISFIABLE|c s type mc|c s log10-estimate 0.778|c s approx arb int 6")]
    [InlineData("p cnf 1 1\nc p show 1 0\n0", "s UNSATISFIABLE|c s type pmc|c s log10-estimate -inf|c s approx arb int 0")]
    [InlineData(
        "p cnf 2 1\nc ind 1\nc p weight 1 0.25\n1 0",
        "s SATISFIABLE|c s type pwmc|c s log10-estimate -0.60|c s approx double prec-sci 2.5"
    )]
    [InlineData("p cnf 1 1\nc p weight 1 0\n1 0", "s UNKNOWN|c s type wmc|c s log10-estimate -inf|c s approx double prec-sci 0.0")]
    public async Task CompetitionFormat_HasItsFourLinesAndOnlyCommentsBeside(string formula, string starts)
    {
        var lines = (await Tool.RunAsync($"count \"{Write("f.cnf", formula)}\" --format mcc --trace --epsilon 0.001 --seed 1"))
            .Ended(0)
            .Out.TrimEnd()
            .Split('\n');

        Assert.All(lines[..^4], line => Assert.StartsWith("c o", line));
        Assert.All(starts.Split('|').Zip(lines[^4..]), pair => Assert.StartsWith(pair.First, pair.Second));
    }

    [Fact]
    public async Task NoisyCoin_GetsNoInterval()
    {
        var run = (await Tool.RunAsync("amplitude --true-amplitude 0.4 --method sequential --epsilon 1e-4 --decay 0.05 --seed 1")).Ended(3);

        Assert.Contains("the guarantee does not apply", run.Error);
        Assert.DoesNotMatch("(?m)^(interval|guarantee)", run.Out);
    }

    [Fact]
    public async Task Compare_IsRepeatableInEveryFormat()
    {
        const string Compare = "compare --items 4096 --true-count 40 --method sequential,classical --runs 20 --seed 3";
        var json = (await Tool.RunAsync($"{Compare} --json")).Ended(0);
        var (methods, csv) = (
            json.Json.GetProperty("methods"),
            (await Tool.RunAsync($"{Compare} --csv")).Out.Split('\n').Select(line => line.Split(',')).ToList()
        );

        Assert.Equal((1, 2), (json["schemaVersion"], methods.GetArrayLength()));
        Assert.All(["method", "runs", "failures", "meanQueries", "meanRounds", "p99Queries", "maxR"], field =>
            Assert.Equal($"{methods[1].GetProperty(field)}", csv[2][Array.IndexOf(csv[0], field)])
        );
        Assert.True(10 * methods[0].GetProperty("meanQueries").GetDouble() < methods[1].GetProperty("meanQueries").GetDouble());
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Export_GivesTheRoundAsQirAndAsAProjectThatCompilesToIt()
    {
        const string Export = "export --items 8 --marked 1,4-5 --method sequential --r 5 --oracle cheap";
        var qir = (await Tool.RunAsync(Export)).Ended(0).Out;
        (await Tool.RunAsync($"{Export} --project \"{Folder}\"")).Ended(0);
        var sources = Directory
            .GetFiles(Folder, "*.qs", SearchOption.AllDirectories)
            .Select(path => new SourceFile(Path.GetRelativePath(Folder, path).Replace('\\', '/'), File.ReadAllText(path)));

        Assert.Equal(Math.Pow(Math.Sin(5 * Math.Asin(Math.Sqrt(3 / 8.0))), 2), PlainSimulator.Outcomes(Circuit.Parse(qir))["1"], 1e-12);
        var compiled = Circuit.Parse(await new QSharpProgram(Package.Empty with { Sources = [.. sources] }, null).CompileAsync(default));
        Assert.Equal(qir, compiled.With(Shortening.Of(compiled.Gates, compiled.Outputs, registerSize: 3)).Qir);
        (await Tool.RunAsync($"{Export} --project \"{Folder}\"")).Refused("nothing is overwritten");
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task DryRun_NeedsNoSignInAndResourcesScaleWithTheQueries()
    {
        static double Of(Outcome run, string field, string end) => run.Json.GetProperty(field).GetProperty(end).GetDouble();
        var dry = (
            await Tool.RunAsync(
                $"count \"{Example("3sat.cnf")}\" --backend azure --target ionq.qpu.forte-1 --method sequential --dry-run --json"
            )
        ).Ended(0);
        var paper = (await Tool.RunAsync($"resources \"{Example("3sat.cnf")}\" --json")).Ended(0);

        Assert.True(dry.Json.GetProperty("fewQubits").GetBoolean() && Of(dry, "qubits", "max") <= 36 && Of(dry, "price", "min") >= 25.79);
        Assert.InRange(Of(paper, "physicalQubits", "min"), 100 * Of(paper, "qubits", "max"), Of(paper, "physicalQubits", "max"));

        // A deeper circuit needs a larger code distance, so time grows a little faster than queries.
        Assert.InRange(
            Of(paper, "runtimeSeconds", "max")
                / Of(paper, "runtimeSeconds", "min")
                / (Of(paper, "queries", "max") / Of(paper, "queries", "min")),
            1,
            2
        );
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Process_ReadsStandardInputAndWarnsOnStderr()
    {
        var run = (await Tool.Start("count - --epsilon 0.01 --seed 1 --json", Folder).FinishAsync("p cnf 3 2\n1 2 0\n")).Ended(0);

        Assert.Equal(6, run["estimate"], 0.06);
        Assert.StartsWith("warning: stdin: the header declares 2 clauses", run.Error);
    }

    [UnixFact]
    [Trait("Speed", "Slow")]
    public async Task Process_OnCtrlCPrintsTheBoundsReached()
    {
        var process = Tool.Start("count --items 2^16 --marked 1-99 --no-fast-forward --max-hours 1e6 --epsilon 0.001 --json", Folder);
        Assert.Contains("may take up to", await process.StandardError.ReadLineAsync());

        // A background job ignores SIGINT, and passes that on to its children. SIGTERM takes the same path.
        using var probe = Process.Start("sh", ["-c", "kill -INT $$; exit 0"]);
        await probe.WaitForExitAsync();
        var signal = probe.ExitCode == 0 ? "TERM" : "INT";
        await Process.Start("sh", ["-c", $"kill -{signal} {process.Id}"]).WaitForExitAsync();
        var run = (await process.FinishAsync()).Ended(130);

        Assert.Equal(
            ("interrupted", JsonValueKind.Null),
            (run.Json.GetProperty("status").GetString(), run.Json.GetProperty("estimate").ValueKind)
        );
        Assert.True(run["lower"] <= 99 && run["upper"] >= 99);
    }
}

internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It sends a POSIX signal." : null;
}
