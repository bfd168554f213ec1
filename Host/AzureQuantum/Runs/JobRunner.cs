using System.Runtime.CompilerServices;
using ApproxCounting.Quantum;

namespace ApproxCounting.AzureQuantum;

/// <summary>Submits a journal's jobs to the workspace, and polls it for their outputs.</summary>
internal sealed class JobRunner(Workspace workspace, WorkspaceClient client, Session session, Journal journal, long? maxJobs, long? maxShots)
    : JournalledJobs(journal, maxJobs, maxShots)
{
    private const double PollGrowth = 1.5;
    private const int MostMissedLooks = 10;
    private static readonly TimeSpan LongestPoll = TimeSpan.FromSeconds(30);

    protected override async Task<bool> HasArrivedAsync(string id, CancellationToken cancel) =>
        await client.FindJobAsync(id, cancel).ConfigureAwait(false) is not null;

    protected override Task SubmitAsync(string id, JobOrder order, Circuit circuit, CancellationToken cancel) =>
        session.SubmitAsync(id, $"approxcount {order.Circuit}", circuit.Qir, order.Shots, cancel);

    protected override async IAsyncEnumerable<(string Id, JobOutput Output)> CollectAsync(
        IReadOnlyList<(string Id, JobOrder Order)> jobs,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        var (waiting, missed, delay) = (jobs.ToList(), 0, workspace.PollDelay);
        for (; waiting.Count > 0; delay = TimeSpan.FromTicks(Math.Min(LongestPoll.Ticks, (long)(delay.Ticks * PollGrowth))))
        {
            await Task.Delay(delay, cancel).ConfigureAwait(false);
            foreach (var (id, order) in waiting.ToList())
            {
                // A new job may take a moment to be listed.
                var job = await client.FindJobAsync(id, cancel).ConfigureAwait(false);
                if (job is null && ++missed > MostMissedLooks * jobs.Count)
                    throw workspace.Failure($"job {id} was accepted, but the workspace does not list it");
                if (job is { HasEnded: true } && waiting.Remove((id, order)))
                    yield return (id, await DownloadAsync(id, job, order, cancel).ConfigureAwait(false));
            }
        }
    }

    private async Task<JobOutput> DownloadAsync(string id, JobReply job, JobOrder order, CancellationToken cancel)
    {
        if (!job.HasSucceeded)
        {
            Journal.AddFailure(id);
            throw workspace.Failure($"job {id} ended as {job.Status}{(job.ErrorData is { } error ? $" ({error})" : "")}");
        }
        var address = job.OutputDataUri is { IsAbsoluteUri: true } given
            ? given
            : throw workspace.Failure($"job {id} succeeded, but has no output");
        return JobResults.Parse(await session.Storage.DownloadAsync(address, cancel).ConfigureAwait(false), order.Shots, order.Width);
    }
}
