using ApproxCounting.Quantum;

namespace ApproxCounting.AzureQuantum;

/// <summary>An open journal with its session and jobs. Disposing of it closes both, and tells the user how the run stands.</summary>
internal sealed class JournalledRun(Journal journal, Session session, JobRunner jobs, Action<string>? notify) : IAsyncDisposable
{
    public JobRunner Jobs => jobs;

    public long Seed => journal.Seed;

    public long LostShots { get; set; }

    /// <summary>Whether the run needs no more jobs than it has asked for. Tosses by hand are done whenever they stop.</summary>
    public bool HasAnswer { get; set; }

    public async ValueTask DisposeAsync()
    {
        using (journal)
        {
            await session.CloseAsync(notify).ConfigureAwait(false);
            if (LostShots > 0)
                notify?.Invoke($"{LostShots} shots were lost on the target, and were dropped: a guarantee assumes that a loss does not depend on the outcome");

            var waiting = journal.WaitingJobs.Count();
            var cancelling =
                $". {waiting} of its jobs may still be waiting; to cancel them: ‹Workspace.CancelJobsAsync› {journal.Path}";
            if (!HasAnswer || waiting > 0)
                notify?.Invoke($"to resume, repeat the command with ‹JournalPath› {journal.Path}{(waiting == 0 ? "" : cancelling)}");
            else
                journal.Finish();
        }
    }
}
