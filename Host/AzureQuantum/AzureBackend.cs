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

    /// <summary>Whether to use the circuits with few work qubits even if the plain ones fit.</summary>
    internal bool FewQubits { get; init; }

    /// <summary>The seed of the journal that a run would pick up, if there is one.</summary>
    internal long? RecordedSeed(Problem problem, Request request)
    {
        var path = JournalPath ?? new RunIdentity(problem, request, target, workspace).DefaultJournalPath();
        using var journal = File.Exists(path) ? Journal.Open(path, FileMode.Open) : null;
        return journal?.Header?.Seed;
    }

    /// <summary>What is known of a target without signing in, unless it cannot give an estimate.</summary>
    internal static Target Usable(string id) =>
        Target.Of(id) is { Kind: not TargetKind.SyntaxChecker } known
            ? known
            : throw new InputException(
                $"{id} is a syntax checker that returns all zeros, so nothing can be estimated from it: choose a simulator, an emulator or a QPU"
            );

    private protected override async Task<Estimate> RunAsync(
        Circuits circuits,
        Request request,
        IProgress<Round>? progress,
        CancellationToken cancel
    )
    {
        var (known, client) = (Usable(target), new WorkspaceClient(workspace));
        var identity = new RunIdentity(circuits.Problem, request, target, workspace);
        var (provider, listed) = await FindTargetAsync(client, cancel).ConfigureAwait(false);
        var preview = await CostPreview
            .OfAsync(
                circuits with
                {
                    FewQubits = FewQubits,
                },
                request,
                known with
                {
                    Qubits = listed.NumQubits > 0 ? listed.NumQubits : known.Qubits,
                },
                cancel
            )
            .ConfigureAwait(false);
        Approve(preview);

        using var journal = Journal.Open(JournalPath ?? identity.DefaultJournalPath(), FileMode.OpenOrCreate);
        journal.Begin(identity.Fingerprint, identity.Description, request.Seed);
        Notify?.Invoke(
            journal.Entries.Count == 0
                ? $"the journal is {journal.Path}"
                : $"picking up the journal {journal.Path}, whose seed is {journal.Header!.Seed}"
        );
        var session = new Session(workspace, client, journal, provider, listed.Id);
        var coin = new AzureCoin(preview, new JobRunner(workspace, client, session, journal, MaxJobs, MaxShots));
        var isFinished = false;
        try
        {
            var estimate = await (request with { Seed = journal.Header!.Seed }).RunAsync(coin, progress, cancel).ConfigureAwait(false);
            isFinished = estimate.Status is not (RunStatus.Interrupted or RunStatus.BudgetSpent);
            return estimate;
        }
        finally
        {
            await session.CloseAsync(Notify).ConfigureAwait(false);
            Conclude(journal, isFinished, coin.LostShots);
        }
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

    private void Approve(CostPreview preview)
    {
        if (!preview.Fits)
            throw new InputException(preview.Obstacle!);
        if (preview is { Target.IsFree: true, Obstacle: null })
            return;
        var summary = string.Join(
            '\n',
            preview.Lines().Select(line => $"{line.Label,-10} {line.Text}").Append(preview.Obstacle ?? $"{target} is a paid target")
        );
        if (Confirm?.Invoke(summary) != true)
        {
            throw new InputException(
                $"nothing was submitted: {preview.Obstacle ?? $"{target} is a paid target"}. To go ahead, confirm the run or give --yes"
            );
        }
    }

    private void Conclude(Journal journal, bool isFinished, long lostShots)
    {
        if (lostShots > 0)
            Notify?.Invoke($"{lostShots} shots were lost on the target, and were dropped");
        if (isFinished && !journal.Entries.Contains(new JournalEntry(JournalEntry.Finished)))
            journal.Add(new JournalEntry(JournalEntry.Finished));
        if (isFinished)
            return;
        var waiting = journal.WaitingJobs.Count();
        Notify?.Invoke(
            $"to resume, repeat the command with --journal {journal.Path}"
                + (
                    waiting == 0
                        ? ""
                        : $". {waiting} of its jobs may still be waiting; to cancel them: approxcount azure cancel --journal {journal.Path}"
                )
        );
    }
}
