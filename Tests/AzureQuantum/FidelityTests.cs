using System.Text.Json;
using System.Text.Json.Nodes;

namespace ApproxCounting.Tests.AzureQuantum;

/// <summary>A resumed run judges each job by the fidelity that it ran with.</summary>
[Collection(nameof(Azurite))]
public sealed class FidelityTests(Azurite storage) : AzureTest(storage)
{
    private const string Poor = "--noise one=1e-4,two=4e-3,readout=2e-2";
    private const string Good = "--noise one=1e-9,two=1e-9,readout=1e-9";

    private List<JsonObject> Lines => [.. File.ReadLines(JournalPath).Select(line => JsonNode.Parse(line)!.AsObject())];

    [Theory]
    [InlineData("robust")]
    [InlineData("ladder")]
    public async Task OldJobs_KeepTheirOwnFidelity(string method)
    {
        var first = (await ToolAsync($"{For(method)} {Poor}")).Ended(0);
        var jobs = Lines.FindAll(line => (string?)line["event"] == "job");

        var again = (await ToolAsync($"{For(method)} {Good} --few-qubits")).Ended(0).Json;

        // A round's entry has the bounds after it, which a better fidelity would have made narrower.
        static List<string> RoundsOf(JsonElement run) => [.. run.GetProperty("rounds").EnumerateArray().Select(round => $"{round}")];
        Assert.All(jobs, job => Assert.InRange((double)job["fidelity"]!, 0.1, 0.93));
        Assert.Equal(RoundsOf(first.Json), RoundsOf(again)[..jobs.Count]);
        Assert.Null(again.GetProperty("caveat").GetString());
    }

    [Fact]
    public async Task JobsWithoutAFidelity_AreJudgedByTodaysAndSaySo()
    {
        var first = (await ToolAsync($"{For("robust")} {Poor}")).Ended(0);
        var lines = Lines;
        lines.ForEach(line => line.Remove("fidelity"));
        File.WriteAllLines(JournalPath, lines.Select(line => line.ToJsonString()));

        var again = (await ToolAsync($"{For("robust")} {Poor} --max-jobs 0")).Ended(0);

        Assert.Equal((first["lower"], first["upper"]), (again["lower"], again["upper"]));
        Assert.Contains("record no fidelity", again.Json.GetProperty("caveat").GetString());
    }

    [Fact]
    public async Task Job_ThatNeverArrived_IsAnnouncedAgainWithItsNewFidelity()
    {
        Service.Fault = request => request.StartsWith("PUT jobs", StringComparison.Ordinal) ? 503 : null;
        (await ToolAsync($"{For("robust")} {Good}")).Ended(3);
        Service.Fault = _ => null;

        var run = (await ToolAsync($"{For("robust")} {Poor}")).Ended(0);

        var firstJob = Lines.FindAll(line => (int?)line["slot"] == 0);
        Assert.Single(firstJob.DistinctBy(line => (string?)line["id"]));
        Assert.Equal([1, 0.92], firstJob.Select(line => Math.Round((double)line["fidelity"]!, 2)));
        Assert.Equal(Service.Jobs.Count, run.Json.GetProperty("rounds").GetArrayLength());
    }

    private string For(string method) => $"{Command} --target quantinuum.qpu.h2-1 --method {method} --absolute --epsilon 2 --yes";
}
