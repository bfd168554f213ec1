using System.Text.Json;
using ApproxCounting.AzureQuantum;

namespace ApproxCounting.Tests.AzureQuantum;

/// <summary>
/// Journals must outlive the circuits and planners that began them. Those in Journals/ were written in version 1 of the format,
/// and runs.tsv has each one's command, its answer unless it is too long to finish, and the fingerprint of the same run in version 2.
/// </summary>
[Collection(nameof(Azurite))]
public class ResumeTests(Azurite storage) : AzureTest(storage)
{
    private static readonly string Fixtures = Path.Combine(Repository, "Tests", "AzureQuantum", "Journals");

    private static readonly Dictionary<string, string[]> Rows = File.ReadLines(Path.Combine(Fixtures, "runs.tsv"))
        .Skip(1)
        .Select(line => line.Split('\t'))
        .ToDictionary(row => row[0]);

    public static TheoryData<string> Names => [.. Rows.Keys];

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Names))]
    public async Task Version1_ResumesWithNoShotLostOrRepeated(string name)
    {
        var stored = File.ReadAllText(Path.Combine(Fixtures, $"{name}.journal"));
        var waiting = await QueueWaitingJobsAsync(name, stored);

        var run = (await ToolAsync(CommandOf(name))).Ended(Rows[name][1] == "" ? 3 : 0);

        // Every job that did not fail has one result, and every shot of those is in a round.
        using var journal = Journal.Open(JournalPath);
        var results = journal.Entries.Where(entry => entry.Event == JournalEntry.Result).ToList();
        Assert.Equal(results.Sum(result => result.Counts!.Values.Sum()), run["shots"]);
        Assert.Equal(results.Count, results.DistinctBy(result => result.Id).Count());
        Assert.Empty(journal.WaitingJobs);
        Assert.Equal(waiting, Service.Jobs.Select(job => (string)job["id"]!).Where(stored.Contains));
        Assert.True(!stored.Contains("finished") || Service.Jobs.Count == 0);
        Assert.Equal(5, run["seed"]);
        if (Rows[name][1] != "")
            Assert.Equal(double.Parse(Rows[name][1]), run["estimate"], double.Parse(Rows[name][2]));
        journal.Dispose();
        Assert.StartsWith(stored, File.ReadAllText(JournalPath));
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Names))]
    public async Task Version2_KeepsItsFingerprint(string name)
    {
        (await ToolAsync($"{CommandOf(name).Replace(" --max-jobs 9", "")} --max-jobs 0")).Ended(3);

        Assert.StartsWith(Rows[name][3], JsonElement.Parse(File.ReadLines(JournalPath).First()).GetProperty("fingerprint").GetString());
    }

    [Theory]
    [InlineData("plain-waiting", "plain.cnf", "2 -3 0", "2 3 0")]
    [InlineData("weighted", "weighted.cnf", "x1 -2", "x1 2")]
    [InlineData("projected", "projected.cnf", "-5 4", "-5 -4")]
    [InlineData("list", "items.csv", "Ann,3", "Ann,4")]
    [InlineData("qasm-oracle", "oracle.qasm", "a[2]", "a[1]")]
    [InlineData("qasm-unitary", "unitary.qasm", "cry(-1)", "cry(-1.1)")]
    [InlineData("qsharp-oracle", "Oracle.qs", "qs[1]", "qs[2]")]
    [InlineData("qsharp-unitary", "Unitary.qs", "0.8", "0.9")]
    public async Task AnotherProblem_IsRefusedInBothVersions(string name, string file, string right, string wrong)
    {
        var other = CommandOf(name)
            .Replace(Path.Combine(Fixtures, file), Write(file, File.ReadAllText(Path.Combine(Fixtures, file)).Replace(right, wrong)));

        (await ToolAsync($"{CommandOf(name)} --max-jobs 0")).Ended(3);
        (await ToolAsync(other)).Refused("belongs to another");
        File.Copy(Path.Combine(Fixtures, $"{name}.journal"), JournalPath, overwrite: true);
        (await ToolAsync(other)).Refused("belongs to another");
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("plain-waiting", "plain.cnf", "c the same\np cnf 4 4\n-3 2 0\n-4 0\n1 0\n1 1 0\n")]
    [InlineData("list", "items.csv", "11\n3\n10\n")]
    [InlineData(
        "qsharp-oracle",
        "Oracle.qs",
        "// Both.\noperation Mark(qs : Qubit[], flag : Qubit) : Unit is Adj { CCNOT(qs[0],qs[1],flag); }"
    )]
    public async Task SameMeaning_InAnotherFileIsPickedUp(string name, string file, string text)
    {
        (await ToolAsync($"{CommandOf(name)} --max-jobs 1")).Ended(3);

        var run = (
            await ToolAsync(CommandOf(name).Replace(Path.Combine(Fixtures, file), Write($"Renamed{file}", text)) + " --few-qubits")
        ).Ended(0);

        Assert.Equal(Service.Jobs.Count, run.Json.GetProperty("rounds").GetArrayLength());
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Version1_UnderItsDefaultNameIsFound()
    {
        var stored = File.ReadAllText(Path.Combine(Fixtures, "marked.journal"));
        var path = Write(
            $"approxcount-{JsonElement.Parse(stored.Split('\n')[0]).GetProperty("fingerprint").GetString()![..8]}-1.journal",
            stored
        );

        (await Tool.Start(CommandOf("marked").Replace($"--journal \"{JournalPath}\"", ""), Folder, Service.Connection).FinishAsync()).Ended(
            0
        );

        Assert.Equal([path], Directory.GetFiles(Folder, "*.journal"));
        Assert.Contains("finished", File.ReadAllText(path));
    }

    [Theory]
    [InlineData("9x7 1x13 9x2")]
    [InlineData("1x10000 1x10000 3x12000")]
    [InlineData("1x500 3x500 5x500 3x7 11x3")]
    public async Task Rounds_OfAnotherPlannerAreAllTakenIn(string plan)
    {
        List<(long R, long Shots)> rounds =
        [
            .. plan.Split(' ').Select(round => (long.Parse(round.Split('x')[0]), long.Parse(round.Split('x')[1]))),
        ];
        await RunAsync(new OtherPlanner(rounds));

        var estimate = await RunAsync();

        Assert.Equal(3, estimate.Value);
        Assert.Equal(rounds, estimate.Rounds.Take(rounds.Count).Select(round => (round.R, round.Shots)));
        Assert.Equal(Service.Jobs.Sum(job => (long)job["inputParams"]!["shots"]!), estimate.Shots);
    }

    [Fact]
    public async Task Tosses_ByHandAreJournalledAndAPaidTargetNeedsConsent()
    {
        AzureBackend On(string target) => new(Tool.QuickWorkspace(Service.Connection), target) { JournalPath = JournalPath };
        var problem = MarkedItems.Parse(4, "2");

        await Measured.RefusesAsync("is a paid target", () => On("ionq.qpu.forte-1").CoinAsync(problem));
        for (var time = 0; time < 2; time++)
        {
            await using var coin = await On("rigetti.sim.qvm").CoinAsync(problem);
            Assert.Equal(new Tally(20, 20), await coin.TossAsync(r: 3, shots: 20));
        }
        Assert.Single(Service.Jobs);
    }

    private string CommandOf(string name)
    {
        var words = Rows[name][4].Split(' ', 3);
        var input = Path.Combine(Fixtures, words[1]);
        return $"{words[0]} {(Path.Exists(input) ? $"\"{input}\"" : words[1])} {words[2]} --backend azure --target rigetti.sim.qvm --journal \"{JournalPath}\" --json";
    }

    // Puts the service back as the stopped run left it: a first pass submits the jobs that it lacks, under their ids, and is forgotten.
    private async Task<List<string>> QueueWaitingJobsAsync(string name, string stored)
    {
        File.WriteAllText(JournalPath, stored);
        List<string> waiting;
        using (var journal = Journal.Open(JournalPath))
            waiting = [.. journal.WaitingJobs];
        if (waiting.Count > 0)
        {
            Service.Holds = _ => true;
            using var stop = new CancellationTokenSource();
            var first = ToolAsync(CommandOf(name), cancel: stop.Token);
            await await Task.WhenAny(first, UntilJobsAsync(waiting.Count));
            await stop.CancelAsync();
            (await first).Ended(130);
            File.WriteAllText(JournalPath, stored);
            Service.Holds = _ => false;
        }
        return waiting;
    }

    // What another release of the same method might have asked for.
    private sealed class OtherPlanner(List<(long R, long Shots)> rounds) : Estimator
    {
        public override string Settings => new Sequential(10).Settings;

        public override bool Offers(ErrorKind kind) => true;

        protected override async Task<Conclusion> RunAsync(Experiment experiment)
        {
            foreach (var (r, shots) in rounds)
                await experiment.TossAsync(r, shots);
            throw new BudgetException("stopped");
        }
    }
}
