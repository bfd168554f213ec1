using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.AzureQuantum;

/// <summary>
/// Runs each round as QIR on an Azure Quantum target, and keeps a journal from which a stopped run goes on without
/// submitting anything twice. It has not yet been run against the live service.
/// </summary>
/// <param name="workspace">Where to submit.</param>
/// <param name="target">The target's id, such as "ionq.qpu.forte-1".</param>
public sealed class AzureBackend(Workspace workspace, string target) : Backend
{
    /// <summary>A batch for <see cref="Sequential"/> that suits jobs which each wait in a queue and have a minimum price.</summary>
    public const int SuggestedBatch = 100;

    /// <inheritdoc/>
    public override string Name => "azure";

    /// <inheritdoc/>
    public override string? Caveat => Target.Of(target).Caveat;

    /// <summary>The journal. By default it is a file in the current folder, named after the run.</summary>
    public string? JournalPath { get; init; }

    /// <summary>The most jobs that the journal may come to hold. The run then stops with the bounds reached.</summary>
    public long? MaxJobs { get; init; }

    /// <summary>The most shots that the journal's jobs may come to ask for.</summary>
    public long? MaxShots { get; init; }

    /// <summary>
    /// Is shown the expected cost, and says whether to go ahead. It is asked before a run on a paid target
    /// and before one that is beyond today's targets; without it, those are refused.
    /// </summary>
    public Func<string, bool>? Confirm { get; init; }

    /// <inheritdoc/>
    protected override async Task<Coin> OpenAsync(CoinCircuits circuits, Request? request, long seed, CancellationToken cancel)
    {
        var known = Target.ForEstimate(target);
        var client = new WorkspaceClient(workspace);
        var (provider, listed) = await FindTargetAsync(client, cancel).ConfigureAwait(false);
        var device = listed.NumQubits > 0 ? known with { Qubits = listed.NumQubits } : known;

        var preview = request is null ? null : await CostPreview.OfAsync(circuits, request, device, cancel).ConfigureAwait(false);
        circuits = preview?.Circuits ?? device.Fit(circuits);
        var size = preview?.Size ?? await circuits.SizeAsync(isOnDevice: true, cancel).ConfigureAwait(false);
        Approve(device, preview);

        var journal = OpenJournal(new RunIdentity(circuits, request, target, workspace), seed);
        var session = new Session(workspace, client, journal, provider, listed.Id);
        var jobs = new JobRunner(workspace, client, session, journal, MaxJobs, MaxShots);
        return new AzureCoin(circuits, size, device, new JournalledRun(journal, session, jobs, Notify) { HasAnswer = request is null });
    }

    private async Task<(string Provider, TargetReply Target)> FindTargetAsync(WorkspaceClient client, CancellationToken cancel)
    {
        var all = await client.TargetsAsync(cancel).ConfigureAwait(false);
        var found = all.Find(each => each.Target.Id.Equals(target, StringComparison.OrdinalIgnoreCase));
        if (found.Target is null)
        {
            throw new InputException(
                workspace.Redact($"the workspace has no target {target}; it has {string.Join(", ", all.Select(each => each.Target.Id))}")
            );
        }

        if (found.Target.CurrentAvailability == "Unavailable")
            Notify?.Invoke($"{target} is unavailable at present, so its jobs will wait");
        return found;
    }

    // Tosses by hand have no preview: only the price of the target itself can be agreed to.
    private void Approve(Target device, CostPreview? preview)
    {
        if (preview is { Fits: false })
            throw new InputException(preview.Obstacle!);
        if (device.IsFree && preview?.Obstacle is null)
            return;
        var concern = preview?.Obstacle ?? $"{target} is a paid target";
        var summary = string.Join('\n', (preview?.Lines() ?? []).Select(line => $"{line.Label,-10} {line.Text}").Append(concern));
        if (Confirm?.Invoke(summary) != true)
            throw new InputException($"nothing was submitted: {concern}. To go ahead, confirm the run or give --yes");
    }

    private Journal OpenJournal(RunIdentity identity, long seed)
    {
        var journal = Journal.Open(JournalPath ?? identity.DefaultJournalPath(), FileMode.OpenOrCreate);
        try
        {
            journal.Begin(identity, seed);
            Notify?.Invoke(
                journal.Entries.Count == 0
                    ? $"the journal is {journal.Path}"
                    : $"picking up the journal {journal.Path}, whose seed is {journal.Header!.Seed}"
            );
            return journal;
        }
        catch
        {
            journal.Dispose();
            throw;
        }
    }
}
