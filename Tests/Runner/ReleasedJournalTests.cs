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
