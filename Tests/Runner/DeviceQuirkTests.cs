using System.Diagnostics;
using System.Text.Json.Nodes;

namespace ApproxCounting.Tests.Runner;

/// <summary>Work qubits as checks through a runner, and what real runners and machines get wrong.</summary>
public sealed class DeviceQuirkTests : Scratch, IDisposable
{
    private readonly FakeRunner runner = new() { Fidelity = circuit => Math.Pow(0.997, circuit.Size.EntanglingGates + 1) };

    private string Count => $"count --items 16 --marked 3,10-11 --exact --delta 0.001 {runner.Option} --yes --json";

    private string Robust => $"{Count} --method robust --journal \"{PathOf("run.journal")}\"";

    private IEnumerable<int> Widths => runner.Requests.SelectMany(request => request).Select(job => job.Circuit.Outputs.Count);

    [Theory]
    [InlineData("robust")]
    [InlineData("ladder")]
    public async Task CaughtShots_AreCounted_AndReplayedFromTheJournal(string method)
    {
        var caught = 0;
        runner.Faulty = circuit =>
        {
            caught += circuit.Outputs.Count > 4 ? 1 : 0;
            return new('1', circuit.Outputs.Count);
        };
        runner.Fidelity = circuit => Math.Pow(0.9995, circuit.Size.EntanglingGates + 1);
        var command = Robust.Replace("robust", method);

        var run = (await Tool.RunAsync(command)).Ended(0);
        var requests = runner.Requests.Count;
        var replayed = (await Tool.RunAsync(method == "robust" ? $"{command} --few-qubits" : command)).Ended(0);

        Assert.InRange(caught, 1, 1000);
        Assert.All([run, replayed], each => Assert.Equal((3, caught), (each["estimate"], each["caught"])));
        Assert.Equal(requests, runner.Requests.Count);
    }

    [Fact]
    public async Task Journal_ThatBeganWithoutChecks_GoesOnWithoutThem()
    {
        (await Tool.RunAsync($"{Robust} --max-jobs 1")).Ended(3);
        var begun = File.ReadAllText(PathOf("run.journal"));
        Assert.Contains(",\"checks\":true", begun);
        Write("run.journal", begun.Replace(",\"checks\":true", ""));

        var run = (await Tool.RunAsync(Robust)).Ended(0);

        Assert.Equal((3, 0), (run["estimate"], run["caught"]));
        Assert.InRange(run["maxR"], 3, 99);
        Assert.All(Widths, width => Assert.Equal(4, width));
    }

    [Fact]
    public async Task ExtraShots_AreUsed_AndCountAgainstTheLimit()
    {
        runner.Taken = shots => shots + 28;

        var stopped = (await Tool.RunAsync($"{Robust} --max-shots 227")).Ended(3);
        var run = (await Tool.RunAsync(Robust)).Ended(0);

        Assert.Contains("128 shots are spent", stopped.Error);
        Assert.Equal((3, runner.Requests.Sum(request => request.Single().Shots + 28)), (run["estimate"], run["shots"]));
    }

    [Theory]
    [InlineData("robust", true)]
    [InlineData("sequential", true)]
    [InlineData("sequential", false)]
    public async Task OutcomesThatFitNothing_AreTriedWithTheirBitsReversed(string method, bool isReversed)
    {
        runner.Fidelity = circuit =>
            isReversed ? Math.Pow(0.9999, circuit.Size.EntanglingGates) : Math.Pow(0.97, circuit.Size.EntanglingGates);
        runner.Faulty = circuit => "1100".PadRight(circuit.Outputs.Count, '0');
        runner.Spoil = reply =>
        {
            var result = reply["results"]![0]!;
            if (isReversed)
            {
                result["counts"] = new JsonObject(
                    result["counts"]!
                        .AsObject()
                        .Select(each => KeyValuePair.Create(string.Concat(each.Key.Reverse()), each.Value?.DeepClone()))
                );
            }

            return reply.ToJsonString();
        };

        var run = (await Tool.RunAsync(Robust.Replace("robust", method))).Ended(3);

        Assert.Contains("fit no value", run.Error);
        Assert.Equal(isReversed, run.Error.Contains("were reversed"));
    }

    [LinuxFact]
    [Trait("Speed", "Slow")]
    public async Task Runner_LeavesNoChildBehind()
    {
        var script = Write(
            "runner.sh",
            $"sleep 600 > /dev/null 2>&1 &\necho $! > '{PathOf("child")}'\nsleep 1\necho '{{\"error\": \"closed\"}}'\n"
        );

        (await Tool.RunAsync($"count --items 8 --marked 1 --backend external --run \"sh '{script}'\"")).Ended(3);

        // A killed process that nobody has reaped keeps its folder, with an empty command line.
        var command = $"/proc/{File.ReadAllText(PathOf("child")).Trim()}/cmdline";
        Assert.True(SpinWait.SpinUntil(() => Record.Exception(() => Assert.NotEmpty(File.ReadAllText(command))) is not null, 30_000));
    }

    [LinuxFact]
    public async Task FullDisk_IsNamed()
    {
        var tool = Path.Combine(AppContext.BaseDirectory, "approxcount.dll");
        var start = new ProcessStartInfo("sh", ["-c", "dotnet \"$0\" count --items 8 --true-count 1 > /dev/full", tool])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        var run = (await Process.Start(start)!.FinishAsync()).Ended(3);

        Assert.Contains("No space left", run.Error);
        Assert.DoesNotContain("bug", run.Error);
    }

    [Theory]
    [InlineData("--epsilon 0.1")]
    [InlineData("--epsilon 0.002 --max-depth 1")]
    public async Task Schedule_ForBraket_KeepsEachRowWithinItsShots(string options)
    {
        async Task<ILookup<string, long>> ShotsByDepthAsync(string format)
        {
            var export = $"export --variable \"d ~ bernoulli(0.2)\" --method ladder --absolute {options} --format {format}";
            (await Tool.RunAsync($"{export} --schedule \"{PathOf(format)}\"")).Ended(0);
            var rows = File.ReadLines(PathOf($"{format}/tallies.csv")).Skip(1).Select(line => line.Split(','));
            return rows.ToLookup(row => row[1], row => long.Parse(row[2]));
        }

        var planned = await ShotsByDepthAsync("qasm3");
        var written = await ShotsByDepthAsync("braket");

        Assert.Contains(planned, depth => depth.Single() is < 100 or > 5000);
        Assert.All(written.SelectMany(depth => depth), shots => Assert.InRange(shots, 100, 5000));
        Assert.All(planned, depth => Assert.Equal(Math.Max(100, depth.Single()), written[depth.Key].Sum()));
    }

    void IDisposable.Dispose()
    {
        runner.Dispose();
        Dispose();
    }
}

/// <summary>A test of something that only Linux has.</summary>
public sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "this is not Linux";
}
