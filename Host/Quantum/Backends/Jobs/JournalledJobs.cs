using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Backends;

/// <summary>
/// Gets each job's output, from the journal if it is there and from the service otherwise. A job's place in the order of asking is
/// its slot. After a kill, a method asks for the same jobs again: by repeating itself, or by reading <see cref="Recorded"/>.
/// </summary>
internal sealed class JournalledJobs(JobService service, Journal journal, JobRules rules, Action<string>? notify)
{
    private readonly Target target = service.Target;
    private readonly Spending spending = new(journal, service.Target, rules);
    private int nextSlot;

    /// <summary>Why the counts of some job in the journal are not those of plain shots, if they are not.</summary>
    public string? Defect =>
        journal.Entries.Any(entry => entry.Debiased == true) ? (target with { Debiases = target.OffersDebiasing }).Defect
        : journal.Entries.Select(entry => entry.Options).OfType<string>().FirstOrDefault() is { } names ? JobOptions.DefectOf(names)
        : null;

    public long LostShots { get; private set; }

    /// <summary>
    /// Goes on from the first job whose name begins so, or else after all the jobs. That passes over the runs of a series which an earlier
    /// release planned in another way.
    /// </summary>
    public void GoTo(string prefix)
    {
        var jobs = journal.Entries.Where(entry => entry.Event == JournalEntry.Job).ToList();
        var first = jobs.Find(job => job.Circuit!.StartsWith(prefix, StringComparison.Ordinal));
        nextSlot = first?.Slot ?? jobs.Max(job => job.Slot + 1) ?? 0;
    }

    /// <summary>The journal's rounds that have not been asked for yet. A round split at the shot limit had its jobs announced together.</summary>
    public IReadOnlyList<(string Name, long Shots)> Recorded()
    {
        var (rounds, slot) = (new List<(string Name, long Shots)>(), nextSlot);
        JournalEntry? before = null;
        foreach (var entry in journal.Entries.Where(entry => entry.Event is JournalEntry.Job or JournalEntry.Result))
        {
            // A job that replaces a failed one has an earlier slot.
            if (entry.Slot == slot)
            {
                if (
                    rounds.Count > 0
                    && before?.Circuit == entry.Circuit
                    && before!.Slot == slot - 1
                    && before.Shots == target.JobShots.Most
                )
                {
                    rounds[^1] = (entry.Circuit!, rounds[^1].Shots + entry.Shots!.Value);
                }
                else
                {
                    rounds.Add((entry.Circuit!, entry.Shots!.Value));
                }

                slot++;
            }
            before = entry;
        }
        return rounds;
    }

    /// <summary>Submits all the jobs before it waits for any.</summary>
    /// <param name="orders">The jobs.</param>
    /// <param name="needsFidelity">Whether a job is of no use unless its fidelity is known.</param>
    /// <param name="cancel">Stops the waiting.</param>
    /// <exception cref="BudgetException">They would pass a limit, and none is submitted.</exception>
    public async Task<IReadOnlyList<JobOutput>> RunAsync(IReadOnlyList<JobOrder> orders, bool needsFidelity, CancellationToken cancel)
    {
        var firstSlot = nextSlot;
        var recorded = orders.Select(order => RecordedJob(nextSlot++, order)).ToList();
        spending.Check([.. orders.Where((_, index) => recorded[index] is null).Select(order => (order.Size, ShotsOf(order)))]);
        var jobs = orders
            .Select((order, index) => recorded[index] ?? new Job(Guid.NewGuid().ToString(), order.Name, ShotsOf(order), order.Width))
            .ToList();

        // If one circuit is past a limit, none is paid for.
        var unsent = new List<(int Slot, Job Job, Circuit Circuit)>();
        foreach (var (index, job) in jobs.Index())
        {
            spending.Note(job, orders[index].Size);
            if (
                RecordedOutput(job) is null
                && (recorded[index] is null || !await service.HasArrivedAsync(job.Id, cancel).ConfigureAwait(false))
            )
            {
                unsent.Add((firstSlot + index, job, await orders[index].Compiled.Value.ConfigureAwait(false)));
            }
        }
        var fidelities = unsent is []
            ? []
            : await service.FidelitiesAsync(unsent.ConvertAll(each => each.Circuit), cancel).ConfigureAwait(false);
        if (needsFidelity && fidelities.Contains(null))
            throw new BackendException($"{target.Id} gives a fidelity for some circuits and none for the next, so that one is not run");
        foreach (var ((slot, job, circuit), fidelity) in unsent.Zip(fidelities))
        {
            Announce(slot, job, fidelity);
            await service.SubmitAsync(job, circuit, cancel).ConfigureAwait(false);
        }

        await CollectAsync(jobs.FindAll(job => RecordedOutput(job) is null), cancel).ConfigureAwait(false);
        var outputs = jobs.ConvertAll(job => RecordedOutput(job)!);
        LostShots += outputs.Sum(output => output.Lost);
        return outputs;
    }

    private long ShotsOf(JobOrder order) => Math.Max(order.Shots, target.JobShots.Least);

    private void Announce(int slot, Job job, double? fidelity)
    {
        var entry = new JournalEntry(JournalEntry.Job, job.Id, slot, job.Name, job.Shots)
        {
            Fidelity = fidelity,
            Debiased = target.Debiases ? true : null,
            Options = target.Options.Doubtful,
        };

        // A job that was announced and never arrived is announced again if its circuit has changed since.
        if (!journal.Entries.Contains(entry))
            journal.Add(entry);
    }

    private async Task CollectAsync(List<Job> waiting, CancellationToken cancel)
    {
        if (waiting is [])
            return;
        await foreach (var (id, output) in service.CollectAsync(waiting, cancel).ConfigureAwait(false))
        {
            journal.Add(
                new JournalEntry(
                    JournalEntry.Result,
                    id,
                    Counts: output.Counts,
                    Lost: output.Lost,
                    Fidelity: output.Fidelity,
                    Billed: output.Billed,
                    FidelityUnknown: output.IsFidelityUnknown ? true : null
                )
            );
            if (output.Billed?.Amount > 0)
            {
                notify?.Invoke(
                    $"job {id} was billed {output.Billed}; in all {string.Join(" and ", Charge.Total(journal.Bills.Select(job => job.Billed)))}"
                );
            }
        }
    }

    // The job that holds a slot, unless it failed: then the slot is free for another.
    private Job? RecordedJob(int slot, JobOrder order)
    {
        if (journal.Entries.LastOrDefault(entry => entry.Slot == slot) is not { } job)
            return null;

        // It may have been raised to the fewest shots that its device took then.
        if (
            job.Circuit != order.Name
            || (job.Shots != order.Shots && job.Shots != ShotsOf(order) && !(job.Debiased == true && job.Shots > order.Shots))
        )
        {
            throw new InputException(
                $"{journal.Path}: job {slot + 1} of this journal is {job.Shots} shots of {job.Circuit}, but this run "
                    + $"asks for {order.Shots} of {order.Name}: the journal was edited, or made on another kind of machine"
            );
        }
        var hasFailed = journal.Entries.Any(entry => entry.Event == JournalEntry.JobFailed && entry.Id == job.Id);
        return hasFailed ? null : new Job(job.Id!, order.Name, job.Shots!.Value, order.Width);
    }

    // Of a job's announcements and its result, any may describe the circuit that ran, so the lowest fidelity counts.
    private JobOutput? RecordedOutput(Job job)
    {
        var lines = journal.Entries.Where(entry => entry.Id == job.Id).ToList();
        return lines.FindLast(entry => entry.Event == JournalEntry.Result) is not { } result ? null
            : result.Counts!.Keys.All(bits => bits.Length == job.Width)
                ? new JobOutput(result.Counts, result.Lost!.Value)
                {
                    Fidelity = lines.Min(entry => entry.Fidelity),
                    IsFidelityUnknown = result.FidelityUnknown == true,
                }
            : throw new InputException($"{journal.Path}: the result of job {job.Id} does not have the {job.Width} bits of its circuit");
    }
}
