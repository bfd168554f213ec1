using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.AzureQuantum;

/// <summary>The Azure session that holds a run's jobs. It is opened for the first job, and again if it has timed out.</summary>
internal sealed class Session(Workspace workspace, WorkspaceClient client, Journal journal, string providerId, string target)
{
    private string? id;

    public JobStorage Storage { get; } = new(workspace, client);

    public async Task SubmitAsync(string jobId, string name, string qir, Dictionary<string, object> inputParams, CancellationToken cancel)
    {
        var (container, input) = await Storage.UploadAsync(jobId, qir, cancel).ConfigureAwait(false);
        id ??= await LiveSessionAsync(cancel).ConfigureAwait(false);
        for (var attempt = 0; ; attempt++)
        {
            var job = new
            {
                id = jobId,
                name,
                itemType = "Job",
                providerId,
                target,
                sessionId = id,
                containerUri = container.AbsoluteUri,
                inputDataUri = input,
                inputDataFormat = "qir.v1",
                outputDataFormat = "microsoft.quantum-results.v2",
                inputParams,
            };
            if (await client.SubmitAsync(jobId, job, cancel).ConfigureAwait(false) is not { } refusal)
                return;

            // A session that has timed out is the one cause of a refusal that can be mended here.
            // After any other, the job keeps its id in the journal: an earlier attempt may have arrived and not be listed yet.
            (var refused, id) = (id, await LiveSessionAsync(cancel).ConfigureAwait(false));
            if (id == refused || attempt == 2)
                throw refusal;
        }
    }

    /// <summary>Closes the session unless jobs are waiting in it. A failure to do so costs nothing: it times out by itself.</summary>
    public async Task CloseAsync(Action<string>? notify)
    {
        if (journal.OpenSession is not { } open || journal.WaitingJobs.Any())
            return;
        using var patience = new CancellationTokenSource(Workspace.TimeToClose);
        try
        {
            await client.CloseSessionAsync(open, patience.Token).ConfigureAwait(false);
            journal.AddSession(open, isOpen: false);
        }
        catch (Exception failure) when (failure is BackendException or OperationCanceledException)
        {
            notify?.Invoke($"session {open} could not be closed, and will time out: {failure.Message}");
        }
    }

    private async Task<string> LiveSessionAsync(CancellationToken cancel)
    {
        if (journal.OpenSession is { } open && await client.FindSessionAsync(open, cancel).ConfigureAwait(false) is { HasEnded: false })
            return open;
        var fresh = Guid.NewGuid().ToString();
        journal.AddSession(fresh, isOpen: true);
        await client.OpenSessionAsync(fresh, providerId, target, cancel).ConfigureAwait(false);
        return fresh;
    }
}
