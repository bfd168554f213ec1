namespace ApproxCounting.Tests.AzureQuantum;

/// <summary>Bills, the limit on them, and the options that a job is sent with.</summary>
[Collection(nameof(Azurite))]
public sealed class SpendingTests(Azurite storage) : AzureTest(storage)
{
    private string OnH2 => $"{Command} --target quantinuum.qpu.h2-1 --method robust --exact --delta 1e-4 --yes";

    [Fact]
    public async Task MaxCost_GoesByTheBills_AndTheRunReportsThem()
    {
        // The formula gives the first job about 6 credits. A second at five times the formula would pass the limit.
        Service.Credits = 30;

        var unstarted = (await ToolAsync($"{OnH2} --max-cost 5")).Ended(3);
        var stopped = (await ToolAsync($"{OnH2} --max-cost 55")).Ended(3);
        var jobsThen = Service.Jobs.Count;
        var finished = (await ToolAsync(OnH2)).Ended(0).Json;

        Assert.Contains("would pass --max-cost 5", unstarted.Error);
        Assert.Contains("was billed 30 HQC", stopped.Error);
        Assert.Equal(1, jobsThen);
        Assert.Equal(30.0 * Service.Jobs.Count, finished.GetProperty("billed")[0].GetProperty("amount").GetDouble());
        Assert.Equal(
            Service.Jobs.Select(job => $"{job["id"]}"),
            finished.GetProperty("jobs").EnumerateArray().Select(job => $"{job.GetProperty("id")}")
        );
        Assert.Contains("30 HQC", (await ToolAsync("azure jobs")).Ended(0).Out);
    }

    [Fact]
    public async Task MaxCost_IsRefusedWherePricesAreUnknown() =>
        (await ToolAsync($"{Command} --target tiny.device --method sequential --max-cost 10 --yes")).Refused("no prices are known");

    [Fact]
    public async Task Debias_TakesJobsOf500Shots_AndResumes()
    {
        var command = $"{Command} --target ionq.qpu.forte-1 --method iqae --absolute --epsilon 2 --debias --yes";

        var first = (await ToolAsync(command)).Ended(0);
        var again = (await ToolAsync($"{command} --max-jobs 0")).Ended(0);

        Assert.All(Service.Jobs, job => Assert.InRange((long)job["inputParams"]!["shots"]!, 500, 10_000));
        Assert.Equal(first["estimate"], again["estimate"]);
    }

    [Theory]
    [InlineData("no-opt=true", "no-opt", "provedUnderAssumption")]
    [InlineData("noise-scale=[1,2]", "noise-scale", "none")]
    public async Task JobOption_IsPassedOn_AndMayWithdrawTheGuaranteeForGood(string option, string name, string claim)
    {
        (await ToolAsync($"{OnH2} --job-option {option} --max-jobs 1")).Ended(3);
        var run = (await ToolAsync(OnH2)).Ended(0);

        Assert.Equal(option.Split('=')[1], Service.Jobs[0]["inputParams"]![name]!.ToJsonString());
        Assert.Equal(claim, run.Json.GetProperty("claim").GetString());
    }

    [Theory]
    [InlineData("shots=5", "set by the run itself")]
    [InlineData("model=aria", "is not JSON")]
    [InlineData("true", "is not NAME=JSON")]
    public async Task JobOption_ThatCannotBeSent_IsRefused(string option, string cause) =>
        (await ToolAsync($"{OnH2} --job-option {option}")).Refused(cause);

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Quantile_RunsInOneSession_AndResumes()
    {
        var command =
            "quantile --variable \"v ~ list(0: 0.5, 10: 0.3, 20: 0.2)\" --level 0.7 --epsilon 0.2 "
            + $"--backend azure --target rigetti.sim.qvm --journal \"{JournalPath}\" --json";

        var run = (await ToolAsync(command)).Ended(0);
        var again = (await ToolAsync($"{command} --max-jobs 0")).Ended(0);

        Assert.Equal((10, 20, true), (run["estimate"], again["tailMean"], again.Json.GetProperty("proved").GetBoolean()));
        Assert.Single(Service.Sessions);
    }
}
