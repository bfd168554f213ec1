using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Backends;

/// <summary>
/// A service and the journal of what it is asked, for one coin or for a series of them. The first coin's cost is agreed to before the
/// journal begins. Disposing of it closes both, and tells the user how the run stands.
/// </summary>
internal sealed class JournalledRun(JobService service, JobRules rules, Action<string>? notify) : IAsyncDisposable
{
    private Journal? journal;
    private JournalledJobs? jobs;
    private int coins;

    /// <summary>For a series: what its journal belongs to, and what to say of it beside the first coin's cost.</summary>
    public (RunIdentity Identity, string Outlook)? Series { get; init; }

    /// <summary>Whether the run needs no more jobs than it has asked for. Tosses by hand are done whenever they stop.</summary>
    public bool HasAnswer { get; set; }

    public static bool IsFinal(RunStatus status) => status is not (RunStatus.Interrupted or RunStatus.BudgetSpent);

    public async Task<Coin> OpenCoinAsync(CoinCircuits circuits, Request? request, long seed, CancellationToken cancel)
    {
        var mayCheck = request?.Estimator.UsesChecks == true;
        var plan = await DevicePlan.OfAsync(service, circuits, request, mayCheck, cancel).ConfigureAwait(false);
        if (plan.Preview is { Fits: false })
            throw new InputException(plan.Preview.Obstacle!);
        var identity = new RunIdentity(plan.Circuits, request, service.Target.Id, service.Account);
        if (journal is null)
        {
            Approve(plan);
            service.Journal = journal = Journal.Begin(rules.JournalPath, Series?.Identity ?? identity, seed, mayCheck);
            notify?.Invoke(
                journal.IsEmpty ? $"the journal is {journal.Path}" : $"picking up the journal {journal.Path}, whose seed is {journal.Seed}"
            );
        }
        jobs ??= new JournalledJobs(service, journal, rules, notify);

        // A run that began without checks goes on without them.
        if (mayCheck && journal.Header!.Checks != true)
            plan = await DevicePlan.OfAsync(service, circuits, request, mayCheck: false, cancel).ConfigureAwait(false);

        if (Series is null)
        {
            return new JournalledCoin(await AsJournalledAsync(plan, cancel).ConfigureAwait(false), jobs, journal.Seed)
            {
                Owned = this,
                Assumes = request?.Estimator.Assumes,
            };
        }

        var prefix = FormattableString.Invariant($"run {++coins} ({identity.Fingerprint(Journal.Version)![..8]}) ");
        jobs.GoTo(prefix);
        return new JournalledCoin(plan, jobs, Sampling.Derive(journal.Seed, coins))
        {
            Prefix = prefix,
            Assumes = request?.Estimator.Assumes,
        };
    }

    public async ValueTask DisposeAsync()
    {
        using (journal)
        {
            await service.DisposeAsync().ConfigureAwait(false);
            if (journal is null)
                return;
            rules.ReportBills?.Invoke(journal.Bills);
            if (jobs?.LostShots is > 0 and var lost)
            {
                notify?.Invoke(
                    $"{lost} shots were lost on the target, and were dropped: a guarantee assumes that a loss does not depend on the outcome"
                );
            }

            var waiting = journal.WaitingJobs.Count();
            var cancelling = service.Canceller is { } canceller ? $"; to cancel them: {canceller} {journal.Path}" : "";
            var unfinished = waiting == 0 ? "" : $". {waiting} of its jobs may still be waiting{cancelling}";
            if (!HasAnswer || waiting > 0)
                notify?.Invoke($"to resume, repeat the command with {Setting.Journal} {journal.Path}{unfinished}");
            else
                journal.Finish();
        }
    }

    // Tosses by hand have no preview: only the price of the target itself can be agreed to.
    private void Approve(DevicePlan plan)
    {
        var (device, preview) = (plan.Device, plan.Preview);
        if (rules.MaxCost is not (null or >= 0))
            throw new InputException($"{Setting.MaxCost} must be 0 or more");
        if (rules.MaxCost is not null && device is { IsFree: false, Tariff: null })
        {
            throw new InputException(
                $"no prices are known for {device.Id}, so {Setting.MaxCost} cannot tell which job would pass it: use {Setting.MaxJobs} or {Setting.MaxShots}"
            );
        }

        if (device.IsFree && preview?.Obstacle is null)
        {
            foreach (var line in CostPreview.Aligned(preview?.NoiseLines() ?? []))
                notify?.Invoke(line);
            return;
        }
        var concern = preview?.Obstacle ?? $"{device.Id} {(device.ReportsFidelity ? "may be" : "is")} a paid target";
        var lines = (preview?.Lines() ?? []).Concat(Series is var (_, outlook) ? [("runs", outlook)] : []);
        if (rules.Confirm?.Invoke(string.Join('\n', CostPreview.Aligned(lines).Append(concern))) != true)
            throw new InputException($"nothing was submitted: {concern}. To go ahead, confirm the run or give {Setting.Confirm}");
    }

    // A run goes on measuring what its journal's jobs have measured: the register, or one qubit for heads.
    private async Task<DevicePlan> AsJournalledAsync(DevicePlan plan, CancellationToken cancel)
    {
        if (
            JournalledCoin.MeasuresHeads(journal!, plan.Circuits.Problem) is not { } measuresHeads
            || measuresHeads == plan.Circuits.Options.MeasuresHeads
        )
        {
            return plan;
        }

        if (plan.Device.Kind == TargetKind.ScalingSimulator)
        {
            notify?.Invoke(
                $"this journal's jobs measure the whole register, and so will the rest of its run. {plan.Device.Id} can then lose "
                    + "shots and give a wrong answer: a new journal measures one qubit"
            );
        }
        var circuits = plan.Circuits.With(plan.Circuits.Options with { MeasuresHeads = measuresHeads });
        return plan with { Circuits = circuits, Size = await circuits.AnySizeAsync(isOnDevice: true, cancel).ConfigureAwait(false) };
    }
}
