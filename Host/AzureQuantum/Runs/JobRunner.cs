using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.AzureQuantum;

/// <summary>One job that a round needs.</summary>
/// <param name="Circuit">Names the circuit, such as "r=5".</param>
/// <param name="Shots">The shots to ask for.</param>
/// <param name="Width">How many results a shot returns.</param>
/// <param name="Compiled">Compiles the circuit, if it has to be submitted.</param>
internal sealed record JobOrder(string Circuit, long Shots, int Width, Lazy<Task<Circuit>> Compiled)
{
    /// <summary>The chance that a shot has no fault, if the target's error rates are known.</summary>
    public double? Fidelity { get; init; }

    public bool IsDebiased { get; init; }
}

/// <summary>
/// Gets each job's output, from the journal if it is there and from the service otherwise. A job's place in the order of asking is
/// its slot. After a kill, a method asks for the same jobs again: by repeating itself, or by reading <see cref="Recorded"/>.
/// </summary>
internal sealed class JobRunner(
    Workspace workspace,
    WorkspaceClient client,
    Session session,
    Journal journal,
    long? maxJobs,
    long? maxShots
)
{
    private const double PollGrowth = 1.5;
    private const int MostMissedLooks = 10;
    private static readonly TimeSpan LongestPoll = TimeSpan.FromSeconds(30);

    private int nextSlot;

    /// <summary>Whether any job of the journal was debiased, by this run or by an earlier one.</summary>
    public bool HasDebiased => journal.Entries.Any(entry => entry.Debiased == true);

    /// <summary>The journal's rounds that have not been asked for yet. A round split at the shot limit had its jobs announced together.</summary>
    public List<(string Circuit, long Shots)> Recorded()
    {
        var (rounds, slot) = (new List<(string Circuit, long Shots)>(), nextSlot);
        JournalEntry? before = null;
        foreach (var entry in journal.Entries.Where(entry => entry.Event is JournalEntry.Job or JournalEntry.Result))
        {
            // A job that replaces a failed one has an earlier slot.
            if (entry.Slot == slot)
            {
                if (rounds.Count > 0 && before?.Circuit == entry.Circuit && before!.Slot == slot - 1 && before.Shots == Target.MostShots)
                    rounds[^1] = (entry.Circuit!, rounds[^1].Shots + entry.Shots!.Value);
                else
                    rounds.Add((entry.Circuit!, entry.Shots!.Value));
                slot++;
            }
            before = entry;
        }
        return rounds;
    }

    /// <summary>Submits all the jobs before it waits for any.</summary>
    public async Task<JobOutput[]> RunAsync(IReadOnlyList<JobOrder> orders, CancellationToken cancel)
    {
        var firstSlot = nextSlot;
        var ids = orders.Select(order => RecordedJob(nextSlot++, order)).ToArray();
        var outputs = ids.Zip(orders, RecordedOutput).ToArray();
        var fresh = orders.Where((_, index) => ids[index] is null).ToList();
        CheckBudget(fresh);

        // If one circuit is past a limit, none is paid for.
        foreach (var order in fresh)
            await order.Compiled.Value.ConfigureAwait(false);

        for (var index = 0; index < orders.Count; index++)
        {
            var order = orders[index];
            if (
                outputs[index] is not null
                || (ids[index] is { } known && await client.FindJobAsync(known, cancel).ConfigureAwait(false) is not null)
            )
            {
                continue;
            }

            var qir = (await order.Compiled.Value.ConfigureAwait(false)).Qir;
            var entry = new JournalEntry(JournalEntry.Job, ids[index] ??= Guid.NewGuid().ToString(), firstSlot + index, order.Circuit, order.Shots)
            {
                Fidelity = order.Fidelity,
                Debiased = order.IsDebiased ? true : null,
            };

            // A job that was announced and never arrived is announced again if its circuit has changed since.
            if (!journal.Entries.Contains(entry))
                journal.Add(entry);

            await session.SubmitAsync(ids[index]!, $"approxcount {order.Circuit}", qir, order.Shots, cancel).ConfigureAwait(false);
        }

        var (missed, delay) = (0, workspace.PollDelay);
        for (; outputs.Contains(null); delay = TimeSpan.FromTicks(Math.Min(LongestPoll.Ticks, (long)(delay.Ticks * PollGrowth))))
        {
            await Task.Delay(delay, cancel).ConfigureAwait(false);
            foreach (var index in Enumerable.Range(0, orders.Count).Where(index => outputs[index] is null))
            {
                // A new job may take a moment to be listed.
                var job = await client.FindJobAsync(ids[index]!, cancel).ConfigureAwait(false);
                if (job is null && ++missed > MostMissedLooks * orders.Count)
                    throw workspace.Failure($"job {ids[index]} was accepted, but the workspace does not list it");
                if (job is { HasEnded: true })
                    outputs[index] = await CollectAsync(ids[index]!, job, orders[index], cancel).ConfigureAwait(false);
            }
        }
        return [.. outputs.Zip(ids, (output, id) => output! with { Fidelity = RecordedFidelity(id) })];
    }

    // Either announcement of a job may be the one that ran, so the lower fidelity counts.
    private double? RecordedFidelity(string? id) => journal.Entries.Where(entry => entry.Id == id).Min(entry => entry.Fidelity);

    // The job that holds a slot, unless it failed: then the slot is free for another.
    private string? RecordedJob(int slot, JobOrder order)
    {
        if (journal.Entries.LastOrDefault(entry => entry.Slot == slot) is not { } job)
            return null;
        if ((job.Circuit, job.Shots) != (order.Circuit, order.Shots))
        {
            throw new InputException(
                $"{journal.Path}: job {slot + 1} of this journal is {job.Shots} shots of {job.Circuit}, but this run "
                    + $"asks for {order.Shots} of {order.Circuit}: the journal was edited, or made on another kind of machine"
            );
        }

        return journal.Entries.Contains(new JournalEntry(JournalEntry.JobFailed, job.Id)) ? null : job.Id;
    }

    private JobOutput? RecordedOutput(string? id, JobOrder order) =>
        journal.Entries.LastOrDefault(entry => entry.Event == JournalEntry.Result && entry.Id == id) is not { } result ? null
        : result.Counts!.Keys.All(bits => bits.Length == order.Width) ? new JobOutput(result.Counts, result.Lost!.Value)
        : throw new InputException($"{journal.Path}: the result of job {id} does not have the {order.Width} bits of its circuit");

    // What earlier runs of the same journal spent counts too.
    private void CheckBudget(List<JobOrder> fresh)
    {
        var spent = journal.Entries.Where(entry => entry.Event == JournalEntry.Job).DistinctBy(job => job.Id).ToList();
        if (fresh.Count > 0 && spent.Count + fresh.Count > maxJobs)
            throw new BudgetException($"{spent.Count} jobs are spent, and {fresh.Count} more would pass --max-jobs {maxJobs}");
        if (
            fresh.Count > 0
            && (Spent: spent.Sum(job => job.Shots), More: fresh.Sum(order => order.Shots)) is var shots
            && shots.Spent + shots.More > maxShots
        )
        {
            throw new BudgetException($"{shots.Spent} shots are spent, and {shots.More} more would pass --max-shots {maxShots}");
        }
    }

    private async Task<JobOutput> CollectAsync(string id, JobReply job, JobOrder order, CancellationToken cancel)
    {
        if (!job.HasSucceeded)
        {
            journal.Add(new JournalEntry(JournalEntry.JobFailed, id));
            throw workspace.Failure($"job {id} ended as {job.Status}{(job.ErrorData is { } error ? $" ({error})" : "")}");
        }
        var address = job.OutputDataUri is { IsAbsoluteUri: true } given
            ? given
            : throw workspace.Failure($"job {id} succeeded, but has no output");
        var output = JobOutput.Parse(await session.Storage.DownloadAsync(address, cancel).ConfigureAwait(false), order.Shots, order.Width);
        journal.Add(new JournalEntry(JournalEntry.Result, id, Counts: output.Counts, Lost: output.Lost));
        return output;
    }
}
