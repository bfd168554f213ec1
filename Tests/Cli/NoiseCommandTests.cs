namespace ApproxCounting.Tests.Cli;

public class NoiseCommandTests
{
    private const string Count = "count --items 16 --marked 3,10-11 --seed 1";
    private const string H2 = "quantinuum.qpu.h2-1";

    [Theory]
    [InlineData($"{Count} --noise {H2} --method sequential --exact")]
    [InlineData($"{Count} --noise {H2} --method classical --epsilon 0.5 --format mcc")]
    [InlineData($"{Count} --noise one=1e-5,two=1e-4,readout=0 --method bhmt --absolute --epsilon 4")]
    public async Task OtherMethods_WarnOfFaults_AndClaimNothing(string command)
    {
        var run = (await Tool.RunAsync(command)).Ended(0);

        Assert.Matches(@"\d% of the shots will have one.*--method robust", run.Error);
        Assert.Matches(@"guarantee +none: about [\d.]+% of the shots had a fault", run.Out);
        Assert.DoesNotMatch("proved|SATISFIABLE", run.Out);
    }

    [Theory]
    [InlineData($"--noise {H2}")]
    [InlineData("--no-fast-forward")]
    public async Task ForecastOfTime_IsTheSameInEveryRun(string way)
    {
        var command = $"count --items 64 --marked 3 --seed 1 --method sequential {way} --max-hours 1e-12";

        var first = await Tool.RunAsync(command);
        var second = await Tool.RunAsync(command);

        first.Refused("Grover iterations of about");
        Assert.Equal(first.Error, second.Error);
    }

    // robust would refuse this request, which the other methods honour.
    [Fact]
    public async Task Compare_LeavesOutRobustAndLadder_UnlessAsked()
    {
        var run = await Tool.RunAsync("compare --true-amplitude 0.4 --absolute --epsilon 1e-7 --decay 0.01 --runs 1 --seed 1 --csv");

        Assert.DoesNotMatch("robust|ladder", run.Ended(0).Out);
    }

    [Fact]
    public async Task DryRun_SaysWhatTheDeviceAllows()
    {
        var run = await Tool.RunAsync($"{Count} --exact --method robust --backend azure --target {H2} --dry-run");

        Assert.Matches(
            @"(?s)depth .*price .*2024-05-20, with a margin of 2×.*assumes .*reach +an exact count is within reach.*plain sampling",
            run.Ended(0).Out
        );
        Assert.DoesNotContain("assumes no noise", run.Out);
    }

    [Fact]
    public async Task Json_NamesTheAssumptionAndTheFaults()
    {
        var run = (await Tool.RunAsync("count --items 16 --true-count 3 --exact --method robust --decay 0.1 --seed 1 --json")).Ended(0);

        Assert.Equal(
            (3, true, "faults"),
            (run["estimate"], run.Json.GetProperty("proved").GetBoolean(), run.Json.GetProperty("assume").GetString())
        );
        Assert.Equal(0.1, run.Json.GetProperty("faults").GetProperty("perIteration").GetDouble());
        Assert.Contains("plain sampling", run.Error);
    }

    [Theory]
    [InlineData($"{Count} --noise one=1e-4,two=1e-3", "'readout' is missing")]
    [InlineData($"{Count} --noise one=1e-4,two=1e-3,two=0,readout=0", "'two' is given twice")]
    [InlineData($"{Count} --noise one=1e-4,tow=1e-3,readout=0", "'tow=1e-3' is none of")]
    [InlineData($"{Count} --noise one=0,two=0.4%,readout=0", "does not give a number")]
    [InlineData($"{Count} --noise one=0,two=NaN,readout=0", "is not a chance")]
    [InlineData($"{Count} --noise one=0,two=1,readout=0", "is not a chance")]
    [InlineData($"{Count} --noise h2", "no error rates are known for 'h2'")]
    [InlineData($"{Count} --noise {H2} --backend qdk", "needs --backend statevector, azure or external")]
    [InlineData($"{Count} --noise {H2}", "--noise would have to simulate the paper's method")]
    [InlineData($"{Count} --noise one=0,two=0,readout=0 --max-hours 1e6", "--noise would have to simulate the paper's method")]
    [InlineData($"{Count} --noise {H2} --method classical --epsilon 1e-7", "the limit is 4 hours")]
    [InlineData(
        $"count --items 256 --marked 3 --noise {H2} --method robust --exact",
        "out of reach at these error rates, which allow --absolute --epsilon"
    )]
    [InlineData($"{Count} --noise one=0,two=0.1,readout=0 --method robust --assume decay", "use --assume faults")]
    [InlineData($"{Count} --method robust --backend azure --target rigetti.qpu.cepheus-1-108q --dry-run", "needs error rates")]
    [InlineData($"{Count} --method sequential --assume decay", "needs --method robust")]
    [InlineData($"{Count} --drift 0.01", "needs a true value")]
    [InlineData($"count --items 2^21 --marked 3 --method sequential --noise {H2}", "at most 20 qubits")]
    [InlineData("amplitude --true-amplitude 0.4 --decay-to 0.1", "needs --decay")]
    [InlineData("amplitude --true-amplitude 0.4 --decay 0.1 --decay-to 2", "not between 0 and 1")]
    public async Task BadRequests_AreRefused(string command, string cause) => (await Tool.RunAsync(command)).Refused(cause);
}
