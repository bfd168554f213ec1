using System.Text.RegularExpressions;

namespace ApproxCounting.Tests.Cli;

/// <summary>From a problem to circuits, to counts, to an answer.</summary>
public class BatchTests : Scratch
{
    // It has every gate that the writer must spell in others.
    private const string EveryGate = """
        operation Mix(q : Qubit[]) : Unit is Adj {
            H(q[0]); SX(q[1]); Rxx(0.4, q[0], q[1]); T(q[1]); Ryy(0.9, q[1], q[2]); Adjoint S(q[0]); Rzz(1.3, q[2], q[0]); Ry(1e-7, q[2]);
            SWAP(q[0], q[1]); Y(q[2]); CY(q[2], q[1]); Rx(-2.0, q[0]); CCNOT(q[0], q[1], q[2]); Rz(0.3, q[2]); H(q[2]);
        }
        """;

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("qasm2")]
    [InlineData("qasm3")]
    public async Task Qasm_IsTheSameCircuit_ReadBackAndOnTheQdk(string format)
    {
        var problem = $"\"{Write("Mix.qs", EveryGate)}\" --operation Mix --qubits 3 --flag 2=1 --method sequential --r 3";
        var heads = PlainSimulator.Outcomes(Circuit.Parse((await Tool.RunAsync($"export {problem}")).Ended(0).Out))["1"];

        var qasm = (await Tool.RunAsync($"export {problem} --format {format}")).Ended(0).Out;

        string[] standard = ["x", "y", "z", "h", "s", "sdg", "t", "tdg", "rx", "ry", "rz", "cx", "cy", "cz", "ccx"];
        string[] others = ["include", "qreg", "creg", "qubit", "bit", "measure", "heads"];
        Assert.Subset(standard.Concat(others).ToHashSet(), Regex.Matches(qasm, "(?m)^[a-z]+").Select(word => word.Value).ToHashSet());
        Assert.Contains("heads[0] is 1", qasm);
        var flag = Regex.Match(qasm, @"measure (q\[\d+\])").Groups[1].Value;
        Assert.Equal(heads, Math.Pow(await Measured.ValueAsync(OpenQasm.ReadUnitary(Write("back.qasm", qasm), $"{flag}=1")), 2), 1e-9);

        // Six standard deviations.
        var counts = (
            await Qdk.RunAsync(
                new
                {
                    qasm,
                    shots = 2000,
                    noise = 0,
                }
            )
        )[0];
        Assert.Equal(heads, counts["1"] / 2000.0, 6 * Math.Sqrt(heads * (1 - heads) / 2000));
    }

    [Fact]
    public async Task Schedule_ForDecay_NeedsNoRates_AndSaysThatItIsOfAProbability()
    {
        var run = await Tool.RunAsync(
            $"export --variable \"d ~ bernoulli(0.2)\" --value \"d > 0\" --method ladder --assume decay --absolute --epsilon 0.02 --format braket --schedule \"{PathOf("run")}\""
        );
        var rows = File.ReadAllLines(PathOf("run/tallies.csv")).Select(line => line.Split(',')).ToList();
        foreach (var row in rows.Skip(1))
        {
            var (k, shots) = (int.Parse(row[1]), long.Parse(row[2]));
            row[3] =
                $"{Math.Round(shots * (0.4 + 0.98 * Math.Pow(0.92, k) * (Math.Pow(Math.Sin((2 * k + 1) * Math.Asin(Math.Sqrt(0.2))), 2) - 0.4)))}";
        }

        var result = (
            await Tool.RunAsync(
                $"analyse \"{Write("t.csv", string.Join('\n', rows.Select(row => string.Join(',', row))))}\" --assume decay --json"
            )
        ).Ended(0);

        Assert.Contains("--assume decay", run.Ended(0).Out);
        Assert.Contains("not routed", File.ReadAllText(PathOf("run/README.txt")));
        Assert.DoesNotMatch(@"include|\b(cx|cz|ccx|sdg|tdg)\b", File.ReadAllText(PathOf($"run/{rows[^1][0]}")));
        Assert.Equal("probability", result.Json.GetProperty("quantity").GetString());
        Assert.InRange(0.2, result["lower"], result["upper"]);
        Assert.InRange(result["upper"] - result["lower"], 0, 0.04);
    }

    [Fact]
    public async Task Schedule_WithoutAGroverIteration_Warns()
    {
        var run = await Tool.RunAsync(
            $"export --items 16 --marked 3,10-11 --method ladder --noise one=0,two=5e-3,readout=0 --epsilon 3 --absolute --schedule \"{PathOf("run")}\""
        );

        Assert.Contains("no Grover iteration", run.Ended(0).Error);
    }

    // The device is played by reading each file back, and drawing its shots with a seed.
    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Page_LeadsFromAFormulaToItsCount()
    {
        var page = File.ReadAllText(Path.Combine(Repository, "docs/hardware.md"));
        var commands = Regex.Matches(page, @"(?m)^\$ approxcount (.*)$").Select(line => line.Groups[1].Value).ToList();
        Assert.Equal(3, commands.Count);
        Assert.Contains((await Tool.Start(commands[0], Folder).FinishAsync()).Ended(0).Out.Split("method ")[0], page);
        commands.RemoveAt(0);
        var exported = (await Tool.Start(commands[0], Folder).FinishAsync()).Ended(0);
        Assert.Contains(exported.Out, page);
        var lines = File.ReadAllLines(PathOf("run/tallies.csv"));
        Assert.Contains($"{lines[0]}\n{lines[1]}\n", page);
        (await Tool.Start(commands[1], Folder).FinishAsync()).Refused("tallies.csv:2: the cell for good is not filled in");

        var rows = lines.Skip(1).Select(line => line.Split(',')).ToList();
        var random = Sampling.Generator(1);
        foreach (var row in rows)
        {
            var flag = Regex.Match(File.ReadAllText(PathOf($"run/{row[0]}")), @"heads\[0\] = measure (.*);").Groups[1].Value;
            var amplitude = await Measured.ValueAsync(OpenQasm.ReadUnitary(PathOf($"run/{row[0]}"), $"{flag}=1"));
            row[3] = $"{Sampling.Binomial(random, long.Parse(row[2]), amplitude * amplitude)}";
        }
        File.WriteAllLines(PathOf("run/tallies.csv"), rows.Select(row => string.Join(',', row)).Prepend(lines[0]));

        Assert.Contains((await Tool.Start(commands[1], Folder).FinishAsync()).Ended(0).Out, page);
    }

    [Fact]
    public async Task Analyse_ShowsSeparateRanges_AndContradictions()
    {
        var deep = Write("deep.csv", "k,shots,good\n2,1000,300\n");
        var dead = Write("dead.csv", "k,shots,good\n0,4000,500\n1,4000,500\n2,4000,500\n");

        var (ranges, none) = (await Tool.RunAsync($"analyse \"{deep}\""), await Tool.RunAsync($"analyse \"{dead}\" --json"));

        Assert.Matches(
            @"(?s)likeliest of 5 separate ranges.*\nranges .*one of the ranges holds.*assumes +none: there is no noise",
            ranges.Ended(0).Out
        );
        Assert.Contains("the counts contradict the assumption 'none'", none.Ended(3).Error);
        Assert.Equal(("inconsistent", false), (none.Json.GetProperty("status").GetString(), none.Json.GetProperty("proved").GetBoolean()));
    }

    [Theory]
    [InlineData("amplitude --true-amplitude 0.3 --method sequential --absolute --epsilon 0.002 --delta 1e-4 --seed 1")]
    [InlineData("amplitude EXAMPLES/Coin.qs --operation Bias --qubits 1 --flag 0=0 --epsilon 0.01 --seed 1")]
    [InlineData("analyse TABLE")]
    public async Task Probability_IsTheSquare_WithItsOwnEpsilon(string command)
    {
        command = command
            .Replace("EXAMPLES/Coin.qs", $"\"{Example("Coin.qs")}\"")
            .Replace("TABLE", $"\"{Write("t.csv", "k,shots,good\n0,1000000,90000")}\"");

        var (plain, squared) = (
            (await Tool.RunAsync($"{command} --json")).Ended(0),
            (await Tool.RunAsync($"{command} --probability --json")).Ended(0)
        );

        Assert.Equal(
            (plain["lower"] * plain["lower"], plain["upper"] * plain["upper"]),
            (plain["probabilityLower"], plain["probabilityUpper"])
        );
        Assert.Equal("probability", squared.Json.GetProperty("quantity").GetString());
        Assert.InRange(0.09, squared["lower"], squared["upper"]);
        Assert.Equal(0.09, squared["estimate"], command.Contains("0.01") ? 0.0009 : 0.002);
    }

    [Theory]
    [InlineData("export --items 16 --marked 3 --schedule run", "needs --method ladder")]
    [InlineData("export --items 16 --marked 3 --method ladder --schedule run --r 3", "--r does not go with --schedule")]
    [InlineData("export --items 16 --marked 3 --method ladder --r 3 --epsilon 0.1", "needs --schedule")]
    [InlineData("export --items 16 --marked 3 --r 3 --project p --format qasm2", "does not go with --project")]
    [InlineData("count --items 16 --marked 3 --method sequential --at-least 2", "needs --method ladder")]
    [InlineData("count --items 16 --true-count 3 --method ladder --at-least 17", "above the largest possible value")]
    [InlineData("amplitude --true-amplitude 0.3 --method ladder --epsilon 1e-6", "--at-least")]
    [InlineData("compare --items 16 --true-count 3 --probability", "is for an amplitude")]
    [InlineData("analyse missing.csv", "no such file")]
    public async Task BadRequests_AreRefused(string command, string cause) => (await Tool.RunAsync(command)).Refused(cause);
}
