namespace ApproxCounting.Tests.Runner;

/// <summary>
/// The journals in Journals/ were written while values were worked out in doubles. runs.tsv has each one's command, its true answer, and
/// whether its circuits were right.
/// </summary>
public class ReleasedJournalTests : Scratch
{
    private const string Request = "--method sequential --batch 100 --epsilon 0.2 --delta 0.01 --yes --json";

    private static readonly string Fixtures = Path.Combine(Repository, "Tests", "Runner", "Journals");

    private static readonly Dictionary<string, string[]> Rows = File.ReadLines(Path.Combine(Fixtures, "runs.tsv"))
        .Skip(1)
        .Select(line => line.Split('\t'))
        .ToDictionary(row => row[0]);

    private readonly FakeRunner runner = new() { Fidelity = _ => 1, Greeting = """{"name": "fake", "qubits": 60, "format": "qir"}""" };

    public static TheoryData<string> Named(string resumes) => [.. Rows.Keys.Where(name => Rows[name][3] == resumes)];

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Named), "whole")]
    public async Task Journal_OfRightCircuits_IsReplayedWithNoNewJob(string name)
    {
        var run = (await RunAsync(name, File.ReadAllLines(Path.Combine(Fixtures, $"{name}.journal")))).Ended(0);

        Assert.Empty(runner.Requests);
        Assert.Equal(double.Parse(Rows[name][2]), run[Rows[name][1]], 0.2 * double.Parse(Rows[name][2]));
    }

    [Fact]
    public async Task Journal_OfAGridThatIsNowExact_GoesOnWhereItStopped()
    {
        var begun = File.ReadAllLines(Path.Combine(Fixtures, "sixths.journal"))[..3];

        var run = (await RunAsync("sixths", begun)).Ended(0);

        Assert.Equal(1.0 / 12, run["estimate"], 0.2 / 12);
        Assert.Equal(begun, File.ReadAllLines(PathOf("journal"))[..3]);
        Assert.Equal(run.Json.GetProperty("rounds").GetArrayLength() - 1, runner.Requests.Count);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Quantile_WhoseLastRunsAreNoLongerAskedFor_KeepsTheOthers()
    {
        var lines = File.ReadAllLines(Path.Combine(Fixtures, "lower-tail.journal"));
        var last = System.Text.RegularExpressions.Regex.Matches(string.Concat(lines), @"run \d+ \(\w+\)")[^1].Value;
        var stale = Array.ConvertAll(lines[..^1], line => line.Replace(last, last.Replace("(", "(other")));

        var run = (await RunAsync("lower-tail", stale)).Ended(0);

        Assert.Equal(1.2071, run["tailMean"], 0.2 * 1.2071);
        Assert.InRange(runner.Requests.Count, 1, lines.Length / 4);
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("sixths", true)]
    [InlineData("lower-tail", true)]
    [InlineData("lognormal", false)]
    public async Task Journal_WithItsDefaultName_IsPickedUpOnlyByItsOwnRun(string name, bool isOwn)
    {
        var begun = File.ReadAllLines(Path.Combine(Fixtures, $"{(isOwn ? name : "sixths")}.journal"))[..3];
        var fingerprint = System.Text.Json.JsonElement.Parse(begun[0]).GetProperty("fingerprint").GetString();
        var stored = Write($"approxcount-{fingerprint![..8]}-1.journal", string.Join('\n', begun) + "\n");

        using (runner)
            (await Tool.Start($"{Rows[name][4]} {Request} {runner.Option}", Path.GetDirectoryName(stored)!).FinishAsync()).Ended(0);

        var others = Directory.GetFiles(Path.GetDirectoryName(stored)!, "*.journal").Except([stored]).ToList();
        Assert.Equal((isOwn, isOwn ? 0 : 1), (File.ReadAllText(stored).Contains("finished"), others.Count));
        Assert.All(others, other => Assert.Contains("\"exactValues\":true", File.ReadAllText(other)));
    }

    [Theory]
    [MemberData(nameof(Named), "not")]
    public async Task Journal_OfAWrongCircuit_IsRefusedWithThePoint(string name) =>
        (await RunAsync(name, File.ReadAllLines(Path.Combine(Fixtures, $"{name}.journal")))).Refused("was worked out wrongly at x = ");

    private async Task<Outcome> RunAsync(string name, string[] journal)
    {
        using (runner)
        {
            var command = Rows[name][4].Replace("shares.csv", $"\"{Path.Combine(Fixtures, "shares.csv")}\"");
            return await Tool.RunAsync($"{command} {Request} {runner.Option} --journal \"{Write("journal", string.Join('\n', journal) + "\n")}\"");
        }
    }
}
