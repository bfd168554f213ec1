using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>
/// Gets each job's output, from the journal if it is there and from a service otherwise. A job's place in the order of asking is
/// its slot. After a kill, a method asks for the same jobs again: by repeating itself, or by reading <see cref="Recorded"/>.
/// </summary>
/// <param name="journal">The run's journal.</param>
/// <param name="maxJobs">The most jobs that it may come to hold.</param>
/// <param name="maxShots">The most shots that its jobs may come to ask for.</param>
public abstract class JournalledJobs(Journal journal, long? maxJobs, long? maxShots)
{
    private int nextSlot;

    /// <summary>Whether any job of the journal was debiased, by this run or by an earlier one.</summary>
    public bool HasDebiased => journal.Entries.Any(entry => entry.Debiased == true);

    /// <summary>The journal's rounds that have not been asked for yet. A round split at the shot limit had its jobs announced together.</summary>
    public IReadOnlyList<(string Circuit, long Shots)> Recorded()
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

    /// <summary>The run's journal.</summary>
    protected Journal Journal => journal;

    /// <summary>Submits all the jobs before it waits for any.</summary>
    /// <exception cref="BudgetException">They would pass a limit, and none is submitted.</exception>
    public async Task<IReadOnlyList<JobOutput>> RunAsync(IReadOnlyList<JobOrder> orders, CancellationToken cancel)
    {
        var firstSlot = nextSlot;
        var ids = orders.Select(order => RecordedJob(nextSlot++, order)).ToArray();
        var fresh = orders.Where((_, index) => ids[index] is null).ToList();
        var unanswered = Enumerable.Range(0, orders.Count).Where(index => RecordedOutput(ids[index], orders[index]) is null).ToList();
        CheckBudget(fresh);

        // If one circuit is past a limit, none is paid for.
        foreach (var order in fresh)
            await order.Compiled.Value.ConfigureAwait(false);

        foreach (var index in unanswered)
        {
            if (ids[index] is not { } known || !await HasArrivedAsync(known, cancel).ConfigureAwait(false))
                await AnnounceAndSubmitAsync(ids[index] ??= Guid.NewGuid().ToString(), firstSlot + index, orders[index], cancel).ConfigureAwait(false);
        }
        await foreach (var (id, output) in CollectAsync(unanswered.ConvertAll(index => (ids[index]!, orders[index])), cancel).ConfigureAwait(false))
            journal.Add(new JournalEntry(JournalEntry.Result, id, Counts: output.Counts, Lost: output.Lost));
        return [.. ids.Zip(orders, (id, order) => RecordedOutput(id, order)! with { Fidelity = RecordedFidelity(id) })];
    }

    /// <summary>Whether the service has a job that an earlier run announced.</summary>
    protected abstract Task<bool> HasArrivedAsync(string id, CancellationToken cancel);

    /// <summary>Submits a job, whose id is in the journal already.</summary>
    protected abstract Task SubmitAsync(string id, JobOrder order, Circuit circuit, CancellationToken cancel);

    /// <summary>Waits for all these jobs, and gives each one's output as it arrives.</summary>
    protected abstract IAsyncEnumerable<(string Id, JobOutput Output)> CollectAsync(
        IReadOnlyList<(string Id, JobOrder Order)> jobs,
        CancellationToken cancel
    );

    private async Task AnnounceAndSubmitAsync(string id, int slot, JobOrder order, CancellationToken cancel)
    {
        var circuit = await order.Compiled.Value.ConfigureAwait(false);
        var entry = new JournalEntry(JournalEntry.Job, id, slot, order.Circuit, order.Shots)
        {
            Fidelity = order.Fidelity,
            Debiased = order.IsDebiased ? true : null,
        };

        // A job that was announced and never arrived is announced again if its circuit has changed since.
        if (!journal.Entries.Contains(entry))
            journal.Add(entry);
        await SubmitAsync(id, order, circuit, cancel).ConfigureAwait(false);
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
            throw new BudgetException($"{spent.Count} jobs are spent, and {fresh.Count} more would pass ‹MaxJobs› {maxJobs}");
        if (
            fresh.Count > 0
            && (Spent: spent.Sum(job => job.Shots), More: fresh.Sum(order => order.Shots)) is var shots
            && shots.Spent + shots.More > maxShots
        )
        {
            throw new BudgetException($"{shots.Spent} shots are spent, and {shots.More} more would pass ‹MaxShots› {maxShots}");
        }
    }
}
