using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.AzureQuantum;

/// <summary>
/// Runs each round as QIR on an Azure Quantum target, and keeps a journal from which a stopped run goes on without
/// submitting anything twice. It has not yet been run against the live service.
/// </summary>
/// <param name="workspace">Where to submit.</param>
/// <param name="target">The target's id, such as "ionq.qpu.forte-1".</param>
public sealed class AzureBackend(Workspace workspace, string target) : QueuedBackend
{
    /// <summary>
    /// A batch for <see cref="Sequential"/> and <see cref="Robust"/> that suits jobs which each wait in a queue and have a minimum price.
    /// </summary>
    public const int SuggestedBatch = 100;

    /// <inheritdoc/>
    public override string Name => "azure";

    /// <inheritdoc/>
    public override string? Caveat => Target.Of(target).Caveat;

    /// <inheritdoc/>
    public override int MostQubits => Target.Of(target).Qubits ?? int.MaxValue;

    /// <summary>The journal. By default it is a file in the current folder, named after the run.</summary>
    public string? JournalPath { get; init; }

    /// <summary>The most jobs that the journal may come to hold. The run then stops with the bounds reached.</summary>
    public long? MaxJobs { get; init; }

    /// <summary>The most shots that the journal's jobs may come to ask for.</summary>
    public long? MaxShots { get; init; }

    /// <inheritdoc cref="JobRules.MaxCost"/>
    public double? MaxCost { get; init; }

    /// <inheritdoc cref="JobRules.ReportBills"/>
    public Action<IReadOnlyList<(string Job, Charge? Billed)>>? ReportBills { get; init; }

    /// <inheritdoc cref="Target.Options"/>
    public JobOptions Options { get; init; } = JobOptions.None;

    /// <summary>The target's error rates, in place of the published ones.</summary>
    public ErrorRates? Rates { get; init; }

    /// <inheritdoc cref="Target.Debiases"/>
    public bool Debiases { get; init; }

    /// <summary>
    /// Is shown the expected cost, and says whether to go ahead. It is asked before a run on a paid target
    /// and before one that is beyond today's targets; without it, those are refused.
    /// </summary>
    public Func<string, bool>? Confirm { get; init; }

    /// <inheritdoc/>
    protected override JobRules GetRules() =>
        new()
        {
            JournalPath = JournalPath,
            MaxJobs = MaxJobs,
            MaxShots = MaxShots,
            MaxCost = MaxCost,
            Confirm = Confirm,
            ReportBills = ReportBills,
        };

    /// <inheritdoc/>
    protected override async Task<JobService> ConnectAsync(CancellationToken cancel)
    {
        var known = Target.ForEstimate(target) with { Debiases = Debiases, Options = Options };
        var client = new WorkspaceClient(workspace);
        var (provider, listed) = await FindTargetAsync(client, cancel).ConfigureAwait(false);
        var device = known with { Rates = Rates ?? known.Rates, Qubits = listed.NumQubits > 0 ? listed.NumQubits : known.Qubits };
        return new AzureJobs(workspace, client, device, (provider, listed.Id), Notify);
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

        if (Outage(found.Provider, found.Target.CurrentAvailability) is { } outage)
            Notify?.Invoke($"{target} is {outage}");
        return found;
    }

    // Only Quantinuum says what its states mean. No run is refused for them, since a journal's results can still be read.
    private static string? Outage(string provider, string? availability) =>
        (provider.Equals("quantinuum", StringComparison.OrdinalIgnoreCase), availability) switch
        {
            (true, "Unavailable") => "unavailable at present, and accepts no jobs",
            (true, "Degraded") => "degraded at present: it accepts jobs, which will wait until it processes them again",
            (false, "Unavailable" or "Degraded") => $"{availability.ToLowerInvariant()} at present, so its jobs may wait or be refused",
            _ => null,
        };
}
