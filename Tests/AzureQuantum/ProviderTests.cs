using ApproxCounting.AzureQuantum;

namespace ApproxCounting.Tests.AzureQuantum;

/// <summary>What is peculiar to one provider.</summary>
[Collection(nameof(Azurite))]
public sealed class ProviderTests(Azurite storage) : AzureTest(storage)
{
    [Fact]
    [Trait("Speed", "Slow")]
    public async Task IonQsSimulator_MeasuresOneQubit_SoThatRoundingLosesNoShots()
    {
        var run = await RunAsync(new Sequential(100), problem: MarkedItems.Parse(256, "3,100-120"), target: "ionq.simulator");

        Assert.Equal(22, run.Value);
        Assert.All(run.Rounds, round => Assert.InRange(round.Shots, 99, 10_000));
        Assert.All(Service.Jobs, job => Assert.StartsWith("approxcount heads r=", (string?)job["name"]));
        var jobs = Service.Jobs.Count;
        var again = await RunAsync(new Sequential(100), problem: MarkedItems.Parse(256, "3,100-120"), target: "ionq.simulator");
        Assert.Equal((22, jobs), (again.Value, Service.Jobs.Count));
    }

    [Fact]
    public async Task IonQsSimulator_ResumesAJournalThatMeasuredTheRegister()
    {
        await RunAsync(target: "ionq.simulator", maxJobs: 0);
        var counts = string.Join(", ", Enumerable.Range(0, 16).Select(item => $"\"{item:b4}\": 10"));
        await File.AppendAllLinesAsync(
            JournalPath,
            [
                """{"event": "job", "id": "a", "slot": 0, "circuit": "r=1", "shots": 160}""",
                $$"""{"event": "result", "id": "a", "counts": { {{counts}} }, "lost": 0}""",
            ]
        );

        var run = await RunAsync(target: "ionq.simulator");

        Assert.Equal((1, 160, 30), (run.Rounds[0].R, run.Rounds[0].Shots, run.Rounds[0].Marked));
        Assert.Contains(Notices, notice => notice.Contains("measure the whole register"));
    }

    [Theory]
    [InlineData("ionq.qpu.forte-1", "", false, 25.79)]
    [InlineData("ionq.qpu.forte-1", "--debias", true, 168.19)]
    [InlineData("quantinuum.qpu.h2-1", "", null, 5)]
    public async Task Debiasing_IsOffUnlessAskedFor_AndIsPriced(string target, string flag, bool? debias, double minimum)
    {
        var command = $"{Command} --target {target} {flag} --method classical --absolute --epsilon 8";
        var preview = (await ToolAsync($"{command} --dry-run")).Ended(0).Json;
        (await ToolAsync($"{command} --yes")).Ended(0);

        Assert.InRange(preview.GetProperty("price").GetProperty("min").GetDouble(), minimum, minimum + 2);
        Assert.Equal(debias, (bool?)Service.Jobs[0]["inputParams"]!["error-mitigation"]?["debias"]);
    }

    [Theory]
    [InlineData("--target ionq.simulator --method sequential", "rather than sampling")]
    [InlineData("--target ionq.qpu.forte-1 --method robust --debias", "debiases")]
    public async Task CountsThatAreNotOfSingleShots_ProveNothing(string options, string caveat)
    {
        var command = $"{Command} {options} --absolute --epsilon 3 --yes";

        // The journal remembers what was debiased.
        foreach (var again in new[] { command, command.Replace("--debias", "") })
        {
            var result = (await ToolAsync(again)).Ended(0).Json;
            Assert.Equal((false, "none"), (result.GetProperty("proved").GetBoolean(), result.GetProperty("claim").GetString()));
            Assert.Contains(caveat, result.GetProperty("caveat").GetString());
        }
        Assert.Contains(caveat, (await ToolAsync($"{command} --dry-run")).Ended(0).Json.GetProperty("caveat").GetString());
    }

    [Fact]
    public async Task Debiasing_IsRefusedElsewhere() =>
        (await ToolAsync($"{Command} --target rigetti.sim.qvm --debias")).Refused("--debias is for IonQ's QPUs");

    [Fact]
    public async Task Quantinuum_AcceptsNoJobsWhenUnavailable_AndHoldsThemWhenDegraded()
    {
        Service.Availability = "Unavailable";
        await Assert.ThrowsAsync<BackendException>(() => RunAsync(target: "quantinuum.qpu.h2-1"));
        Assert.Contains(Notices, notice => notice.Contains("accepts no jobs"));
        Assert.Empty(Service.Jobs);

        Service.Availability = "Degraded";
        var run = RunAsync(target: "quantinuum.qpu.h2-1");
        await UntilJobsAsync(1);
        Service.Availability = "Available";
        Assert.Equal(3, (await run).Value);
        Assert.Contains(Notices, notice => notice.Contains("accepts jobs, which will wait"));
    }

    [Theory]
    [InlineData("False", "True", ".")]
    [InlineData(false, true, null)]
    public async Task OtherMarkers_AreReadOrPassedOver(object zero, object one, object? unknown)
    {
        (Service.Target.Markers, Service.Target.ShareLost) = ((zero, one, unknown!), 0.2);

        Assert.Equal(3, (await RunAsync()).Value);
        Assert.Contains(Notices, notice => notice.Contains("shots were lost"));
    }

    [Fact]
    public async Task Robust_IsProvedOnAQpu_AndResumesWithoutPayingTwice()
    {
        var command = $"{Command} --target quantinuum.qpu.h2-1 --method robust --exact --delta 1e-6 --yes";
        Assert.Contains("within reach", (await ToolAsync($"{command} --max-jobs 1")).Ended(3).Error);

        var run = (await ToolAsync($"{command} --noise one=1e-4,two=2e-3,readout=2e-3")).Ended(0);

        Assert.Equal((3, true), (run["estimate"], run.Json.GetProperty("proved").GetBoolean()));
        Assert.Equal(run.Json.GetProperty("rounds").GetArrayLength(), Service.Jobs.Count);
        Assert.InRange(Service.Jobs.Count, 2, 12);
    }

    // The stand-in has no faults, so a shot that is caught there would have been misread.
    [Fact]
    public async Task Robust_MeasuresWorkQubits_AndReadsThemAsClean()
    {
        var problem = $"count --items 16 --marked 3,10-11 --backend azure --journal \"{JournalPath}\" --json";

        var run = await ToolAsync($"{problem} --target quantinuum.qpu.h2-1 --method robust --exact --delta 1e-6 --yes");

        Assert.Equal((3, 0), (run.Ended(0)["estimate"], run["caught"]));
        Assert.Contains(" checks=", File.ReadAllText(JournalPath));
    }

    [Fact]
    public async Task OtherMethods_AreNotProvedOnADeviceOfUnknownRates() => Assert.False((await RunAsync(target: "tiny.device")).IsProved);

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Ladder_SubmitsEveryJobBeforeItWaitsForAny_AndNoneTwice()
    {
        Service.Target.ShareLost = 0.1;
        var first = await RunAsync(new Ladder());
        var again = await RunAsync(new Ladder());

        int Place(string request, bool isLast) =>
            isLast
                ? Service.Requests.FindLastIndex(each => each.StartsWith(request, StringComparison.Ordinal))
                : Service.Requests.FindIndex(each => each.StartsWith(request, StringComparison.Ordinal));
        Assert.InRange(Place("PUT jobs/", isLast: true), 0, Place("GET jobs/", isLast: false));
        Assert.Equal((3, 3, first.Rounds.Count), (first.Value, again.Value, Service.Jobs.Count));
    }

    [Fact]
    public async Task Jobs_AreListedNewestFirst()
    {
        await RunAsync();

        var listed = await Tool.QuickWorkspace(Service.Connection).JobsAsync().Select(job => job.Id).ToListAsync();

        Assert.True(listed.Count > 2);
        Assert.Equal(Service.Jobs.Select(job => (string?)job["id"]).Reverse(), listed);
    }
}
