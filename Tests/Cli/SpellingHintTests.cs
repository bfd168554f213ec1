namespace ApproxCounting.Tests.Cli;

/// <summary>What the tool says to a mistyped word, to no arguments, and to Ctrl+C.</summary>
public class SpellingHintTests
{
    [Theory]
    [InlineData("count --expression a --method sequental", "'sequental'", "sequential")]
    [InlineData("count --expression a --method SEQ", "'SEQ'", "sequential")]
    [InlineData("compare --true-amplitude 0.5 --method iqae,clasical", "'clasical'", "classical")]
    [InlineData("count --expression a --backend statevectr", "'statevectr'", "statevector")]
    [InlineData("count --expression a --constant grwoth=2", "'grwoth'", "growth")]
    [InlineData("count --expression a --epsilion 0.1", "--epsilion is not an option", "--epsilon")]
    [InlineData("count f.cnf --epsilion=0.1", "--epsilion is not an option", "--epsilon")]
    [InlineData("compare --true-amplitude 0.5 -runs 5", "-runs is not an option", "--runs")]
    [InlineData("azure cancel --jornal f", "--jornal is not an option", "--journal")]
    [InlineData("cuont f.cnf", "'cuont'", "count")]
    [InlineData("azure target", "'target'", "targets")]
    public async Task Word_IsNamedWithTheNearest(string arguments, string named, string nearest)
    {
        var run = await Tool.RunAsync(arguments);

        run.Refused(named);
        Assert.EndsWith($"Did you mean '{nearest}'?\n", run.Error);
        Assert.DoesNotContain(@"\u", run.Error);
    }

    [Theory]
    [InlineData("count --expression a --frobnicate", "--frobnicate is not an option of count. See")]
    [InlineData("count --expression a --r 3", "it belongs to show, export")]
    [InlineData("frobnicate", "is none of the commands count, ")]
    public async Task Word_FarFromAnyGetsNoGuess(string arguments, string cause)
    {
        var run = await Tool.RunAsync(arguments);

        run.Refused(cause);
        Assert.DoesNotContain("Did you mean", run.Error);
    }

    [Theory]
    [InlineData("")]
    [InlineData("azure")]
    public async Task Nothing_GetsTheHelp(string arguments) =>
        Assert.Equal((await Tool.RunAsync($"{arguments} --help")).Out, (await Tool.RunAsync(arguments)).Ended(0).Out);

    [Fact]
    public async Task Compare_InterruptedPrintsTheRunsThatItFinished()
    {
        // Ten million runs take hours. The wait is doubled until at least one has ended.
        const string Compare = "compare --true-amplitude 0.5 --method sequential,iqae --seed 1 --json --runs";
        var run = new Outcome(130, "", "");
        for (var wait = 500; run.Out == ""; wait *= 2)
        {
            using var stop = new CancellationTokenSource(wait);
            run = (await Tool.RunAsync($"{Compare} 10000000", cancel: stop.Token)).Ended(130);
        }

        var row = Assert.Single(run.Json.GetProperty("methods").EnumerateArray());
        var asked = (await Tool.RunAsync($"{Compare} {row.GetProperty("runs")}")).Ended(0);
        Assert.Equal("interrupted", run.Json.GetProperty("status").GetString());
        Assert.Equal($"{asked.Json.GetProperty("methods")[0]}", $"{row}");
    }
}
