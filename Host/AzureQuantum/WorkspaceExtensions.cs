using System.Runtime.CompilerServices;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.AzureQuantum;

/// <summary>A target as a workspace lists it.</summary>
/// <param name="Target">What is known of it, with the width that the workspace gives.</param>
/// <param name="Availability">Such as "Available".</param>
/// <param name="QueueSeconds">The usual wait, if the workspace says.</param>
public sealed record TargetListing(Target Target, string? Availability, double? QueueSeconds);

/// <summary>A job as a workspace lists it.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Name">Its name.</param>
/// <param name="Target">Its target's id.</param>
/// <param name="Status">Such as "Waiting" or "Succeeded".</param>
/// <param name="Created">When it was submitted, as the service writes it.</param>
/// <param name="Cost">What was billed for it, with the currency or the provider's credits.</param>
public sealed record JobListing(string Id, string? Name, string? Target, string? Status, string? Created, string? Cost);

/// <summary>Looks at a workspace's targets and jobs, and cancels jobs. No secret is left in what it returns.</summary>
public static class WorkspaceExtensions
{
    /// <summary>The workspace's targets.</summary>
    /// <exception cref="BackendException">The service failed.</exception>
    public static async Task<IReadOnlyList<TargetListing>> TargetsAsync(this Workspace workspace, CancellationToken cancel = default) =>
        [
            .. from each in await new WorkspaceClient(workspace).TargetsAsync(cancel).ConfigureAwait(false)
            let known = Target.Of(workspace.Redact(each.Target.Id))
            select new TargetListing(
                known with
                {
                    Qubits = each.Target.NumQubits ?? known.Qubits,
                },
                Clean(workspace, each.Target.CurrentAvailability),
                each.Target.AverageQueueTime
            ),
        ];

    /// <summary>The workspace's jobs, fetched a page at a time.</summary>
    /// <exception cref="BackendException">The service failed.</exception>
    public static IAsyncEnumerable<JobListing> JobsAsync(this Workspace workspace, CancellationToken cancel = default) =>
        new WorkspaceClient(workspace).JobsAsync(cancel).Select(job => ListingOf(workspace, job));

    /// <summary>Cancels jobs, and gives each one's status afterwards: null for a journal's job that the workspace does not have.</summary>
    /// <param name="workspace">The workspace.</param>
    /// <param name="ids">Jobs to cancel.</param>
    /// <param name="journalPath">A journal whose waiting jobs are cancelled too. Resuming it then replaces them.</param>
    /// <param name="cancel">Stops the work.</param>
    /// <exception cref="InputException">There is no job with one of the ids, or the journal cannot be opened.</exception>
    /// <exception cref="BackendException">The service failed.</exception>
    public static async IAsyncEnumerable<(string Id, string? Status)> CancelJobsAsync(
        this Workspace workspace,
        IEnumerable<string> ids,
        string? journalPath = null,
        [EnumeratorCancellation] CancellationToken cancel = default
    )
    {
        using var journal = journalPath is null ? null : Journal.Open(journalPath);
        var client = new WorkspaceClient(workspace);
        var waiting = journal?.WaitingJobs.ToList() ?? [];
        foreach (var id in ids.Union(waiting))
        {
            var job = await client.CancelJobAsync(id, cancel).ConfigureAwait(false);
            if (job is null && !waiting.Contains(id))
                throw new InputException($"the workspace has no job {id}");
            if (job is { HasEnded: true, HasSucceeded: false } && waiting.Contains(id))
                journal!.AddFailure(id, job.CostEstimate?.Billed(workspace));
            yield return (workspace.Redact(id), job is null ? null : workspace.Redact(job.Status ?? ""));
        }
    }

    private static JobListing ListingOf(Workspace workspace, JobReply job) =>
        new(
            workspace.Redact(job.Id),
            Clean(workspace, job.Name),
            Clean(workspace, job.Target),
            Clean(workspace, job.Status),
            Clean(workspace, job.CreationTime),
            job.CostEstimate?.Billed(workspace)?.ToString()
        );

    private static string? Clean(Workspace workspace, string? text) => text is null ? null : workspace.Redact(text);
}
