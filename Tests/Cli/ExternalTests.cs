using System.Text.Json.Nodes;

namespace ApproxCounting.Tests.Cli;

/// <summary><c>--backend external</c> against a runner that the test plays.</summary>
public sealed class ExternalTests : Scratch, IDisposable
{
    private readonly FakeRunner runner = new();

    private string Options => $"{runner.Option} --journal \"{PathOf("run.journal")}\" --json";

    private string Count => $"count --items 8 --marked 1,3-4 {Options}";

    private string Robust => $"{Count} --exact --method robust --delta 0.001 --yes";

    [Theory]
    [InlineData("robust")]
    [InlineData("ladder")]
    public async Task NoisyMethods_AreProvedByTheRunnersFidelities(string method)
    {
        var run = (await Tool.RunAsync($"{Count} --exact --method {method} --delta 0.001 --yes")).Ended(0);

        var jobs = runner.Requests.SelectMany(request => request).ToList();
        var recorded = File.ReadLines(PathOf("run.journal"))
            .Select(line => JsonNode.Parse(line)!)
            .Where(line => (string?)line["event"] == "job");
        Assert.Equal((3, "provedUnderAssumption"), (run["estimate"], run.Json.GetProperty("claim").GetString()));
        Assert.Equal(
            jobs.Select(job => (job.Id, runner.Fidelity(job.Circuit))),
            recorded.Select(line => ($"{line["id"]}", (double?)line["fidelity"]))
        );
        Assert.All(jobs, job => Assert.Equal(3, job.Circuit.Outputs.Count));
        Assert.Equal(method == "ladder" ? 1 : jobs.Count, runner.Requests.Count);
    }

    [Theory]
    [InlineData(1.0, "provedUnderAssumption")]
    [InlineData(0.9999, "none")]
    [InlineData(null, "none")]
    public async Task OtherMethods_ClaimOnlyWhatTheRunnerStates(double? fidelity, string claim)
    {
        runner.Fidelity = _ => fidelity;

        var run = (await Tool.RunAsync($"{Count} --exact --method sequential --yes")).Ended(0);

        Assert.Equal((3, claim), (run["estimate"], run.Json.GetProperty("claim").GetString()));
    }

    [Theory]
    [InlineData("null from the second job on", "none")]
    [InlineData("null with the first counts only", "none")]
    [InlineData("left out of the counts", "provedUnderAssumption")]
    public async Task FidelityOfOne_CountsOnlyUntilItIsTakenBack(string later, string claim)
    {
        var command = $"{Count} --absolute --epsilon 0.2 --method sequential --yes";
        runner.Fidelity = _ => later == "null from the second job on" && runner.Requests.Count > 0 ? null : 1;
        runner.Spoil = reply =>
        {
            var result = reply["results"]![0]!.AsObject();
            if (later == "null with the first counts only" && runner.Requests.Count == 1)
                result["fidelity"] = null;
            else
                result.Remove("fidelity");
            return reply.ToJsonString();
        };

        var run = (await Tool.RunAsync(command)).Ended(0);
        runner.Fidelity = _ => 1;
        var replayed = (await Tool.RunAsync(command)).Ended(0);

        Assert.InRange(runner.Requests.Count, 2, 100);
        Assert.All([run, replayed], each => Assert.Equal(claim, each.Json.GetProperty("claim").GetString()));
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("iqae")]
    [InlineData("mlae")]
    [InlineData("bhmt")]
    [InlineData("wie")]
    public async Task Baselines_KeepToTheRunnersShots(string method)
    {
        (runner.Fidelity, runner.Greeting) = (
            _ => 1,
            """{"name": "fake", "qubits": 20, "format": "qir", "leastShots": 50, "mostShots": 80}"""
        );

        var run = (await Tool.RunAsync($"{Count} --epsilon 0.3 --method {method} --yes")).Ended(0);

        Assert.InRange(run["estimate"], 2, 4);
        Assert.All(runner.Requests.SelectMany(request => request), job => Assert.InRange(job.Shots, 50, 80));
    }

    [Fact]
    public async Task Round_IsJudgedByTheFidelityThatComesWithItsCounts()
    {
        // The second job's counts are worthless, and the runner says so only afterwards.
        runner.Spoil = reply =>
        {
            if (runner.Requests.Count == 2)
            {
                reply["results"]![0] = new JsonObject
                {
                    ["fidelity"] = 0,
                    ["counts"] = new JsonObject { ["100"] = runner.Requests[1][0].Shots },
                };
            }

            return reply.ToJsonString();
        };

        Assert.Equal(3, (await Tool.RunAsync(Robust)).Ended(0)["estimate"]);
    }

    [Theory]
    [InlineData(null, "ended with exit code 7")]
    [InlineData("Loading…", "printed 'Loading…' in place of a job's counts")]
    [InlineData("""{"error": "the queue is closed"}""", "reports an error: the queue is closed")]
    [InlineData("""{"results": []}""", "0 \"results\" for 1 circuits")]
    [InlineData("""{"results": [{"counts": {"100": 3}}]}""", "3 shots in place of")]
    [InlineData("""{"results": [{"counts": {"0x4": 3}}]}""", "each 0 or 1")]
    [InlineData("""{"results": [{"counts": {"100": 0.5}}]}""", "has the wrong type")]
    [InlineData("""{"results": [{"counts": {}, "fidelity": 93}]}""", "no chance from 0 to 1")]
    public async Task FaultyRunner_GivesAClearErrorAndLosesNothing(string? line, string cause)
    {
        runner.Spoil = reply => runner.Requests.Count == 2 ? line : reply.ToJsonString();

        await ResumesAfterAsync(await Tool.RunAsync(Robust), cause);
    }

    [Fact]
    public async Task SilentRunner_IsStoppedAtTheLimitAndLosesNothing()
    {
        var startClock = TestClock.NewStarter();
        runner.Spoil = reply =>
        {
            if (runner.Requests.Count != 2)
                return reply.ToJsonString();
            startClock();
            return "";
        };

        var failed = await Tool.RunAsync($"{Robust} --max-hours 0.0001");

        // A new clock, which is never started.
        _ = TestClock.NewStarter();
        await ResumesAfterAsync(failed, "has not sent a job's counts in");
    }

    private async Task ResumesAfterAsync(Outcome failed, string cause)
    {
        var resumed = (await Tool.RunAsync(Robust)).Ended(0);

        var ids = runner.Requests.ConvertAll(request => request.Single().Id);
        Assert.Contains(cause, failed.Ended(3).Error);
        Assert.Equal(3, resumed["estimate"]);
        Assert.Equal(ids[1], ids[2]);
        Assert.Equal(ids.Count - 1, ids.Distinct().Count());
    }

    [Fact]
    public async Task NothingRuns_WithoutConfirmation_InADryRun_OrPastALimit()
    {
        var unconfirmed = await Tool.RunAsync(Robust.Replace(" --yes", ""));
        var dry = (await Tool.RunAsync($"{Robust} --dry-run")).Ended(0);
        var limited = (await Tool.RunAsync($"{Robust} --max-shots 99")).Ended(3);

        unconfirmed.Refused("nothing was submitted");
        Assert.Equal(1 - Math.Pow(0.999, 9), dry.Json.GetProperty("faults").GetProperty("perIteration").GetDouble(), 0.001);
        Assert.Equal("budgetSpent", limited.Json.GetProperty("status").GetString());
        Assert.Empty(runner.Requests);
    }

    [Fact]
    public async Task Runner_ThatCannotServe_IsRefusedWithTheCause()
    {
        (await Tool.RunAsync("count --items 8 --marked 1 --backend external --run no-such-program")).Refused("cannot be started");
        (await Tool.RunAsync("count --items 8 --marked 1 --backend external --run \"a 'b\"")).Refused("never closed");
        (await Tool.RunAsync("count --items 8 --marked 1 --backend external")).Refused("needs --run");
        runner.Fidelity = _ => null;
        (await Tool.RunAsync(Robust)).Refused("needs error rates");
        runner.Greeting = """{"name": "fake", "qubits": 20, "format": "quil"}""";
        Assert.Contains("one of qir, qasm2", (await Tool.RunAsync(Robust)).Ended(3).Error);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Quantile_ResumesFromOneJournal_AndDrawsItsTests()
    {
        runner.Fidelity = _ => 1;
        var quantile = $"quantile --variable \"v ~ list(0: 0.5, 10: 0.3, 20: 0.15, 40: 0.05)\" --level 0.7 --epsilon 0.2 {Options} --yes";

        (await Tool.RunAsync($"{quantile} --max-jobs 4")).Ended(3);
        var run = (await Tool.RunAsync($"{quantile} --report \"{PathOf("q.html")}\"")).Ended(0);
        var jobs = runner.Requests.Count;
        var replayed = (await Tool.RunAsync(quantile)).Ended(0);

        Assert.Equal(10, run["estimate"]);
        Assert.InRange(run["tailMean"], 20, 30);
        Assert.Equal((run["tailMean"], jobs), (replayed["tailMean"], runner.Requests.DistinctBy(request => request[0].Id).Count()));
        Assert.Contains("The bisection", File.ReadAllText(PathOf("q.html")));
        (await Tool.RunAsync(quantile.Replace("0.7", "0.9"))).Refused("belongs to another");
    }

    [QiskitFact]
    [Trait("Speed", "Slow")]
    public async Task QiskitRunner_CountsOnANoisyDevice()
    {
        // Five qubits in a line, in the form of IBM's backend properties.
        static object[] Values(params (string Name, double Value)[] all) =>
            [.. all.Select(each => new { name = each.Name, value = each.Value })];
        static object Gate(string gate, double error, double length, params int[] qubits) =>
            new
            {
                gate,
                qubits,
                parameters = Values(("gate_error", error), ("gate_length", length)),
            };
        var line = Enumerable.Range(0, 5).ToList();
        var properties = new
        {
            backend_name = "line",
            qubits = line.Select(_ => Values(("T1", 300), ("T2", 300), ("readout_error", 0.01), ("readout_length", 2000))),
            gates = line.SelectMany(qubit => new[] { Gate("rz", 0, 0, qubit), Gate("sx", 1e-4, 32, qubit), Gate("x", 1e-4, 32, qubit) })
                .Concat(
                    line.Skip(1)
                        .SelectMany(qubit => new[] { Gate("cz", 8e-4, 68, qubit - 1, qubit), Gate("cz", 8e-4, 68, qubit, qubit - 1) })
                ),
        };
        var calibration = Write("line.json", System.Text.Json.JsonSerializer.Serialize(properties));
        var command = $"'{QiskitFactAttribute.Python}' -B '{Example("qiskit_runner.py")}' --calibration '{calibration}' --seed 1";

        var run = await Tool.RunAsync(
            $"count --items 8 --marked 1,3-4 --exact --method robust --delta 0.001 --backend external --run \"{command}\" --journal \"{PathOf("q.journal")}\" --yes --json --seed 1"
        );

        Assert.Equal(3, run.Ended(0)["estimate"]);
        Assert.InRange(run["maxR"], 3, 99);
        Assert.InRange(run.Json.GetProperty("faults").GetProperty("perIteration").GetDouble(), 0.005, 0.2);
    }

    // 2% of this circuit's shots have a fault, mostly from relaxation during its gates. That leaves ±0.01 open, whatever the shots.
    [QiskitFact]
    [Trait("Speed", "Slow")]
    public async Task QiskitRunner_BoundsAProbabilityNearOne_AsFarAsItsFaultsAllow()
    {
        Task<Outcome> RunAsync(string epsilon, int seed)
        {
            var chain = Path.Combine(Repository, "Tests/Inputs/chain4.qasm");
            var command = $"'{QiskitFactAttribute.Python}' -B '{Example("qiskit_runner.py")}' --seed {seed}";
            return Tool.RunAsync(
                $"amplitude \"{chain}\" --flag 3=1 --probability --absolute --epsilon {epsilon} --method robust --yes --json "
                    + $"--backend external --run \"{command}\" --journal \"{PathOf($"{seed}.journal")}\""
            );
        }

        (await RunAsync("0.005", seed: 0)).Refused("allow --absolute --epsilon 0.015");
        for (var seed = 1; seed <= 3; seed++)
        {
            var run = (await RunAsync("0.015", seed)).Ended(0);
            Assert.InRange(0.99, run["lower"], run["upper"]);
        }
    }

    void IDisposable.Dispose()
    {
        runner.Dispose();
        Dispose();
    }
}

/// <summary>A test that is skipped unless APPROXCOUNT_PYTHON names a Python that has qiskit and qiskit-aer.</summary>
public sealed class QiskitFactAttribute : FactAttribute
{
    public QiskitFactAttribute() => Skip = Python is null ? "APPROXCOUNT_PYTHON names no Python with qiskit and qiskit-aer" : null;

    public static string? Python => Environment.GetEnvironmentVariable("APPROXCOUNT_PYTHON");
}
