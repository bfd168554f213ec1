namespace ApproxCounting.Tests.AzureQuantum;

[Collection(nameof(Azurite))]
public class JournalTests(Azurite storage) : AzureTest(storage)
{
    private string Resumable => $"{Command} --target rigetti.sim.qvm --method sequential --exact --batch 10 --delta 0.001";

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task KilledProcess_IsPickedUpWithNothingSubmittedTwice()
    {
        Service.Holds = job => job == 1;
        using (var process = Tool.Start(Resumable, Folder, Service.Connection))
        {
            await UntilJobsAsync(2);
            (await ToolAsync(Resumable)).Refused("another run is using it");
            process.Kill();
            await process.WaitForExitAsync();
        }
        File.AppendAllText(JournalPath, "{\"event\":\"result\",\"id\":\"torn");
        Service.Holds = _ => false;

        var run = (await ToolAsync(Resumable)).Ended(0);

        Assert.Equal((3, Service.Jobs.Count), (run["estimate"], run.Json.GetProperty("rounds").GetArrayLength()));
        Assert.Single(Service.Sessions);
        Assert.DoesNotContain("torn", File.ReadAllText(JournalPath));
    }

    [Fact]
    public async Task Journal_CutAtAnyLineResumesToTheSameRun()
    {
        var whole = await RunAsync();
        var (lines, jobs) = (File.ReadAllLines(JournalPath), Service.Jobs.Select(job => (string)job["id"]!).ToList());

        // A kill leaves every job that the journal had announced, or all but the last, and none beyond.
        for (var kept = lines.Length; kept >= 0; kept--)
        {
            var text = string.Concat(lines.Take(kept).Select(line => line + "\n"));
            var announced = jobs.Where(text.Contains).ToList();
            Service.Jobs.RemoveAll(job => !announced.Contains((string)job["id"]!));
            File.WriteAllText(JournalPath, text + lines.ElementAtOrDefault(kept)?[..9]);

            var resumed = await RunAsync(maxJobs: announced.Count);

            Assert.Equal(announced.Count, Service.Jobs.Count);
            Assert.Equal(
                whole.Rounds.Take(announced.Count).Select(round => (round.R, round.Marked)),
                resumed.Rounds.Select(round => (round.R, round.Marked))
            );
        }
    }

    [Fact]
    public async Task Job_AnnouncedButNeverSubmittedKeepsItsId()
    {
        Service.Fault = request => request.StartsWith("PUT jobs", StringComparison.Ordinal) ? 503 : null;
        await Assert.ThrowsAsync<BackendException>(() => RunAsync());
        Service.Fault = _ => null;
        var before = File.ReadAllText(JournalPath);

        Assert.Equal(3, (await RunAsync()).Value);
        Assert.Contains((string)Service.Jobs[0]["id"]!, before);
    }

    [Fact]
    public async Task FailedJob_StopsTheRunAndOnlyItIsRepeatedOnResuming()
    {
        Service.Fails = job => job == 1;

        Assert.Contains("ended as Failed (QIRPreProcessingFailed", (await ToolAsync(Resumable)).Ended(3).Error);
        Assert.Equal(2, Service.Jobs.Count);

        var run = (await ToolAsync(Resumable)).Ended(0);
        Assert.Equal((3, Service.Jobs.Count - 1), (run["estimate"], run.Json.GetProperty("rounds").GetArrayLength()));
    }

    [Fact]
    public async Task Interrupt_SaysHowToResumeOrCancel()
    {
        Service.Holds = job => job == 1;
        using var stop = new CancellationTokenSource();
        var running = ToolAsync(Resumable, cancel: stop.Token);
        await UntilJobsAsync(2);
        await stop.CancelAsync();

        Assert.Contains($"azure cancel --journal {JournalPath}", (await running).Ended(130).Error);
        Assert.Contains("Cancelled", (await ToolAsync($"azure cancel --journal \"{JournalPath}\"")).Ended(0).Out);
        Assert.Equal(3, (await ToolAsync(Resumable)).Ended(0)["estimate"]);
        Assert.Equal(Service.Jobs.Count, (await ToolAsync("azure jobs --json")).Ended(0).Json.GetProperty("jobs").GetArrayLength());
    }

    [Fact]
    public async Task Journal_OfAnythingElseIsRefusedAndLeftAlone()
    {
        await RunAsync(maxJobs: 1);
        var journal = File.ReadAllText(JournalPath);

        await Measured.RefusesAsync("belongs to another", () => RunAsync(problem: Dimacs.Parse(Formula.Replace("-4", "4"))));
        await Measured.RefusesAsync("belongs to another", () => RunAsync(new Sequential(11)));
        foreach (
            var (text, cause) in new[]
            {
                ("my notes", "not an approxcount journal"),
                (journal.Replace("\"slot\"", "slot"), "run.journal:2:"),
                (journal.Replace("\"version\":2", "\"version\":3"), "newer release"),
            }
        )
        {
            File.WriteAllText(JournalPath, text);
            await Measured.RefusesAsync(cause, () => RunAsync());
            Assert.Equal(text, File.ReadAllText(JournalPath));
        }
        Assert.Single(Service.Jobs);
    }

    // A later release that plans rounds or spells problems differently must still finish what this one began.
    [Fact]
    public async Task Journal_OfVersion1ReplaysWithoutAJob()
    {
        File.Copy(Path.Combine(Repository, "Tests", "AzureQuantum", "Journals", "library.journal"), JournalPath);

        Assert.Equal(3, (await RunAsync()).Value);
        Assert.Empty(Service.Jobs);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task DefaultJournal_IsResumedUntilItsRunHasFinished()
    {
        var command = Resumable.Replace($"--journal \"{JournalPath}\"", "");
        async Task<Outcome> StartAsync(string more) => await Tool.Start($"{command} {more}", Folder, Service.Connection).FinishAsync();

        var (first, second) = ((await StartAsync("--max-jobs 1")).Ended(3), (await StartAsync("")).Ended(0));
        Assert.Equal((first["seed"], Service.Jobs.Count), (second["seed"], second.Json.GetProperty("rounds").GetArrayLength()));

        (await StartAsync("--max-jobs 0")).Ended(3);
        Assert.Equal(2, Directory.GetFiles(Folder, "approxcount-*.journal").Length);
    }
}
