using System.Runtime.CompilerServices;
using ApproxCounting.Core;
using ApproxCounting.Quantum;
using static System.FormattableString;

namespace ApproxCounting.AzureQuantum;

/// <summary>Submits jobs to the workspace, in one session, and polls it for their outputs.</summary>
internal sealed class AzureJobs(
    Workspace workspace,
    WorkspaceClient client,
    Target target,
    (string Provider, string Target) listed,
    Action<string>? notify
) : JobService(target, workspace.Address.AbsolutePath.ToLowerInvariant())
{
    private const double PollGrowth = 1.5;
    private const int MostMissedLooks = 10;
    private static readonly TimeSpan LongestPoll = TimeSpan.FromSeconds(30);

    private Session? session;

    protected override string Canceller => Setting.CancelJobs;

    private Session Session => session ??= new Session(workspace, client, Journal!, listed.Provider, listed.Target);

    public override async ValueTask DisposeAsync()
    {
        if (Journal is not null)
            await Session.CloseAsync(notify).ConfigureAwait(false);
    }

    protected override async Task<bool> HasArrivedAsync(string id, CancellationToken cancel) =>
        await client.FindJobAsync(id, cancel).ConfigureAwait(false) is not null;

    protected override Task SubmitAsync(Job job, Circuit circuit, CancellationToken cancel)
    {
        if (circuit.Qir.Length > Target.MostProgramBytes)
        {
            notify?.Invoke(
                Invariant(
                    $"job {job.Id} has {circuit.Qir.Length / 1e6:0.#} MB, and the provider is reported to refuse one past {Target.MostProgramBytes / 1e6} MB"
                )
            );
        }

        var parameters = new Dictionary<string, object>
        {
            ["entryPoint"] = "ENTRYPOINT__main",
            ["arguments"] = Array.Empty<object>(),
            ["shots"] = job.Shots,
        };
        if (Target.OffersDebiasing)
            parameters["error-mitigation"] = new { debias = Target.Debiases };
        foreach (var (name, value) in Target.Options.Values)
            parameters[name] = value;
        return Session.SubmitAsync(job.Id, $"approxcount {job.Name}", circuit.Qir, parameters, cancel);
    }

    protected override async IAsyncEnumerable<(string Id, JobOutput Output)> CollectAsync(
        IReadOnlyList<Job> jobs,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        var (waiting, missed, delay) = (jobs.ToList(), 0, workspace.PollDelay);
        for (; waiting.Count > 0; delay = TimeSpan.FromTicks(Math.Min(LongestPoll.Ticks, (long)(delay.Ticks * PollGrowth))))
        {
            await Task.Delay(delay, cancel).ConfigureAwait(false);
            foreach (var job in waiting.ToList())
            {
                // A new job may take a moment to be listed.
                var reply = await client.FindJobAsync(job.Id, cancel).ConfigureAwait(false);
                if (reply is null && ++missed > MostMissedLooks * jobs.Count)
                    throw workspace.Failure($"job {job.Id} was accepted, but the workspace does not list it");
                if (reply is { HasEnded: true } && waiting.Remove(job))
                    yield return (job.Id, await DownloadAsync(job, reply, cancel).ConfigureAwait(false));
            }
        }
    }

    private async Task<JobOutput> DownloadAsync(Job job, JobReply reply, CancellationToken cancel)
    {
        var billed = reply.CostEstimate?.Billed(workspace);
        if (!reply.HasSucceeded)
        {
            Journal!.AddFailure(job.Id, billed);
            throw workspace.Failure($"job {job.Id} ended as {reply.Status}{(reply.ErrorData is { } error ? $" ({error})" : "")}");
        }
        var address = reply.OutputDataUri is { IsAbsoluteUri: true } given
            ? given
            : throw workspace.Failure($"job {job.Id} succeeded, but has no output");
        var results = await Session.Storage.DownloadAsync(address, cancel).ConfigureAwait(false);
        return JobResults.Parse(results, job.Shots, job.Width) with { Billed = billed };
    }
}
