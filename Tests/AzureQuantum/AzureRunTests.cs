namespace ApproxCounting.Tests.AzureQuantum;

[Collection(nameof(Azurite))]
public class AzureRunTests(Azurite storage) : AzureTest(storage)
{
    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Count_IsOneClosedSessionWithAJobForEachRound()
    {
        var run = (await ToolAsync($"{Command} --target IonQ.Simulator --method sequential --exact")).Ended(0);

        Assert.Equal((3, "azure"), (run["estimate"], run.Json.GetProperty("backend").GetString()));
        Assert.Contains("rather than sampling", run.Json.GetProperty("caveat").GetString());
        Assert.Equal("Succeeded", (string?)Assert.Single(Service.Sessions)["status"]);
        Assert.Equal(run.Json.GetProperty("rounds").GetArrayLength(), Service.Jobs.Count);
        Assert.All(Service.Jobs, job => Assert.True((int)job["inputParams"]!["shots"]! >= 100));
        Assert.All([run.Out, run.Error, File.ReadAllText(JournalPath)], text => Assert.DoesNotMatch($"{StandIn.Key}|sig=", text));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task UsersOracle_IsAskedInTheCircuitAndVersion1IsRead()
    {
        Service.Target.UsesVersion1 = true;

        Assert.Equal(2, (await RunAsync(problem: OpenQasm.ReadOracle(Write("f.qasm", "qubit[4] q; ccx q[0], q[2], q[3];"), 3))).Value);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Bhmt_ReadsItsPhasesInOrder() => Assert.Equal(3, (await RunAsync(new Bhmt(), Accuracy.Relative(0.1, 0.05))).Value);

    [Fact]
    public async Task IndependentRounds_AreSubmittedBeforeAnyIsAwaited()
    {
        var estimate = await RunAsync(new Mlae(), Accuracy.Absolute(0.2, 1e-6));

        Assert.Equal(3, estimate.Value);
        Assert.InRange(Service.Jobs.Count, 3, 10);
        Assert.True(
            Service.Requests.FindLastIndex(request => request.StartsWith("PUT jobs", StringComparison.Ordinal))
                < Service.Requests.FindIndex(request => request.StartsWith("GET jobs", StringComparison.Ordinal))
        );
    }

    [Fact]
    public async Task PapersRound_IsSplitAtTheShotLimitAndToppedUp()
    {
        (Service.Target.ShareTaken, Service.Target.ShareLost) = (0.992, 0.001);

        var estimate = await RunAsync(new AaronsonRall(), Accuracy.Relative(0.1, 0.05), maxJobs: 8);

        Assert.Equal([10_000, 10_000, 3026], Service.Jobs.Take(3).Select(job => (int)job["inputParams"]!["shots"]!));
        Assert.Equal((RunStatus.BudgetSpent, 23_026), (estimate.Status, estimate.Rounds[0].Shots));
        Assert.Contains(Notices, notice => notice.Contains("shots were lost", StringComparison.Ordinal));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task ShortCounts_AreUsedAsTheyAre()
    {
        Service.Target.ShareTaken = 0.5;

        var estimate = await RunAsync();

        Assert.Equal((3, 5), (estimate.Value, estimate.Rounds[0].Shots));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task SmallTarget_GetsTheOracleWithFewQubits()
    {
        var formula = Dimacs.Parse(Formula.Replace("4 3", "4 7") + "1 2 3 0\n1 -2 0\n-4 3 0\n1 2 -4 0\n");

        Assert.Equal(3, (await RunAsync(problem: formula, target: "tiny.device")).Value);
        Assert.InRange(Service.Target.MostQubits, 5, 10);
        await Measured.RefusesAsync("tiny.device has 10", () => RunAsync(problem: Dimacs.Parse("p cnf 11 0"), target: "tiny.device"));
    }

    [Fact]
    public async Task Throttling_ServerErrorsAndExpiredSignaturesAreOutlasted()
    {
        var requests = 0;
        int[] faults = [429, 500, 503, 408, 502];
        Service.Fault = _ => ++requests % 3 == 0 || requests % 7 == 0 ? faults[requests % faults.Length] : null;
        Service.ExpiredSignatures = 1;

        var estimate = await RunAsync();

        Assert.Equal((3, estimate.Rounds.Count), (estimate.Value, Service.Jobs.Count));
    }

    [Fact]
    public async Task DroppedReplies_ToASubmitAreLookedUpNotRepeated()
    {
        Service.Fault = request => request.StartsWith("PUT jobs", StringComparison.Ordinal) ? 0 : null;

        var estimate = await RunAsync();

        Assert.Equal(
            (3, estimate.Rounds.Count),
            (estimate.Value, Service.Requests.Count(request => request.StartsWith("PUT jobs", StringComparison.Ordinal)))
        );
    }

    [Fact]
    public async Task Job_ThatIsListedLateIsNotReplaced()
    {
        // The first submission arrives but its reply is lost. The job is not found, its second submission conflicts, and then it shows.
        var faults = new Queue<(string Start, int Status)>([
            ("PUT jobs", 0),
            ("GET jobs", 404),
            ("PUT jobs", 409),
            ("GET jobs", 404),
            ("GET jobs", 404),
        ]);
        Service.Fault = request =>
            faults.TryPeek(out var next) && request.StartsWith(next.Start, StringComparison.Ordinal) ? faults.Dequeue().Status : null;

        var estimate = await RunAsync();

        Assert.Equal((3, estimate.Rounds.Count, 0), (estimate.Value, Service.Jobs.Count, faults.Count));
    }

    [Fact]
    public async Task TimedOutSession_IsReopened()
    {
        Service.Holds = job =>
        {
            if (job == 0)
                Service.Sessions[0]["status"] = "TimedOut";
            return false;
        };

        Assert.Equal(3, (await RunAsync()).Value);
        Assert.Equal(["TimedOut", "Succeeded"], Service.Sessions.Select(session => (string?)session["status"]));
    }

    [Theory]
    [InlineData("--target ionq.qpu.forte-1 --method sequential", null, "is a paid target")]
    [InlineData("--target ionq.qpu.forte-1 --method sequential", "n", "is a paid target")]
    [InlineData("--target rigetti.sim.qvm", null, "gates. Use --method sequential")]
    [InlineData("--target quantinuum.sim.h2-1sc --method sequential --yes", null, "syntax checker")]
    [InlineData("--target nowhere.qpu --method sequential --yes", null, "no target nowhere.qpu")]
    public async Task Run_WithoutConsentOrUseSubmitsNothing(string options, string? answer, string cause)
    {
        (await ToolAsync($"{Command} {options}", answer)).Refused(cause);

        Assert.DoesNotContain(Service.Requests, request => !request.StartsWith("GET", StringComparison.Ordinal));
        Assert.False(File.Exists(JournalPath));
    }

    [Theory]
    [InlineData("--max-jobs 1 --yes", null)]
    [InlineData("--max-shots 150", "y")]
    public async Task Budget_StopsAConfirmedRunWithTheBoundsReached(string options, string? answer)
    {
        var run = (await ToolAsync($"{Command} --target ionq.qpu.forte-1 --method sequential --exact {options}", answer)).Ended(3);

        Assert.Single(Service.Jobs);
        Assert.True(run["lower"] <= 3 && run["upper"] is >= 3 and < 16);
        Assert.Contains("USD", run.Error);
        Assert.Contains("assumes no noise", run.Json.GetProperty("caveat").GetString());
    }

    [Fact]
    public async Task Messages_HoldNoSecret()
    {
        Service.Fault = _ => 403;

        var message = (await ToolAsync("azure targets")).Ended(3).Error;

        Assert.Contains("answered 403 (Injected", message);
        Assert.DoesNotMatch($"{StandIn.Key}|SIGNATURE", message);
    }

    [Fact]
    public async Task Lists_FollowPagesButNotToAnotherHost()
    {
        Assert.Matches(@"tiny\.device +Available +10", (await ToolAsync("azure targets")).Ended(0).Out);

        await using var other = new StandIn(null!);
        await other.StartAsync();
        Service.OtherHost = other.Connection.Split("QuantumEndpoint=")[1].TrimEnd(';', '/');

        Assert.Contains("another host", (await ToolAsync("azure targets")).Ended(3).Error);
        Assert.Empty(other.Requests);
    }
}
