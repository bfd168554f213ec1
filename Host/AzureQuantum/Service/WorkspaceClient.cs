using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Azure;
using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Identity;

namespace ApproxCounting.AzureQuantum;

/// <summary>The workspace's REST API. Its credentials go to its own host only: redirects are not followed, nor links to other hosts.</summary>
/// <remarks>A request that gets HTTP 408, 429 or 5xx is retried after growing delays.</remarks>
internal sealed class WorkspaceClient
{
    public const int Retries = 6;

    private const string ApiVersion = "api-version=2026-01-15-preview";
    private const int MostPages = 10_000;
    private const int LooksAfterCancel = 5;

    private readonly Workspace workspace;
    private readonly HttpPipeline retrying;
    private readonly HttpPipeline once;

    public WorkspaceClient(Workspace workspace)
    {
        this.workspace = workspace;
        if (workspace.ApiKey is null && workspace.Address.Scheme != Uri.UriSchemeHttps)
            throw new Core.InputException("Entra tokens are sent over https only: give an https QuantumEndpoint, or an ApiKey");
        HttpPipelinePolicy signIn = workspace.ApiKey is { } key
            ? new ApiKeyPolicy(key)
            : new BearerTokenAuthenticationPolicy(workspace.Credential(), "https://quantum.microsoft.com/.default");
        retrying = HttpPipelineBuilder.Build(workspace.Configure(new Options(), Retries), signIn);
        once = HttpPipelineBuilder.Build(workspace.Configure(new Options(), retries: 0), signIn);
    }

    public async Task<List<(string Provider, TargetReply Target)>> TargetsAsync(CancellationToken cancel) =>
        [
            .. (await ListAsync<ProviderReply>(Address("providerStatus"), cancel).ToListAsync(cancel).ConfigureAwait(false)).SelectMany(
                provider => (provider.Targets ?? []).Select(target => (provider.Id, target))
            ),
        ];

    /// <summary>The newest come first.</summary>
    public IAsyncEnumerable<JobReply> JobsAsync(CancellationToken cancel) =>
        ListAsync<JobReply>(new Uri($"{Address("jobs").AbsoluteUri}&orderby=CreationTime%20desc"), cancel);

    /// <summary>A signed address for a container, which this call creates, or for a blob in it.</summary>
    public async Task<Uri> SasAsync(string containerName, string? blobName, CancellationToken cancel) =>
        Read<SasReply>(
            await SendAsync(
                    RequestMethod.Post,
                    Address("storage/sasUri"),
                    blobName is null ? new { containerName } : new { containerName, blobName },
                    cancel
                )
                .ConfigureAwait(false)
        ).SasUri;

    public Task<JobReply?> FindJobAsync(string id, CancellationToken cancel) =>
        FindAsync<JobReply>($"jobs/{Uri.EscapeDataString(id)}", cancel);

    public Task<SessionReply?> FindSessionAsync(string id, CancellationToken cancel) =>
        FindAsync<SessionReply>($"sessions/{Uri.EscapeDataString(id)}", cancel);

    public async Task OpenSessionAsync(string id, string providerId, string target, CancellationToken cancel)
    {
        var session = new
        {
            id,
            name = "approxcount",
            providerId,
            target,
            itemType = "Session",
            jobFailurePolicy = "Continue",
        };
        var reply = await SendAsync(RequestMethod.Put, Address($"sessions/{id}"), session, cancel).ConfigureAwait(false);

        // A retry of a request that did arrive may be refused as a duplicate.
        if (!IsSuccess(reply) && (reply.Status is not (400 or 409) || await FindSessionAsync(id, cancel).ConfigureAwait(false) is null))
            throw Refusal(reply);
    }

    public Task CloseSessionAsync(string id, CancellationToken cancel) => PostAsync($"sessions/{Uri.EscapeDataString(id)}:close", cancel);

    /// <summary>Asks for a job to be cancelled unless it has ended, and watches it for a moment. Null if there is no such job.</summary>
    public async Task<JobReply?> CancelJobAsync(string id, CancellationToken cancel)
    {
        var job = await FindJobAsync(id, cancel).ConfigureAwait(false);
        if (job is { HasEnded: false })
            await PostAsync($"jobs/{Uri.EscapeDataString(id)}:cancel", cancel).ConfigureAwait(false);
        for (var look = 0; job is { HasEnded: false } && look < LooksAfterCancel; look++)
        {
            await Task.Delay(workspace.PollDelay * Math.Pow(2, look), cancel).ConfigureAwait(false);
            job = await FindJobAsync(id, cancel).ConfigureAwait(false);
        }
        return job;
    }

    /// <summary>Submits a job at most once. Repeating the request may not be harmless, so after any failure the id is looked up first.</summary>
    /// <returns>Null if the job now exists, which a conflict on its id also shows, or else the service's refusal of its definition.</returns>
    public async Task<Exception?> SubmitAsync(string id, object job, CancellationToken cancel)
    {
        for (var attempt = 0; ; attempt++)
        {
            var (reply, failure) = await TrySendAsync(once, RequestMethod.Put, Address($"jobs/{id}"), job, cancel).ConfigureAwait(false);
            if (reply is not null && (IsSuccess(reply) || reply.Status == 409))
                return null;
            var isPassing = reply is null or { Status: 408 or 429 or >= 500 };
            if (isPassing)
                await Task.Delay(RetryAfter(reply) ?? workspace.RetryDelay * Math.Pow(2, attempt), cancel).ConfigureAwait(false);
            if (await FindJobAsync(id, cancel).ConfigureAwait(false) is not null)
                return null;
            if (!isPassing || attempt == Retries)
                return reply is { Status: 400 } ? Refusal(reply) : throw (failure ?? Refusal(reply!));
        }
    }

    private static bool IsSuccess(Response reply) => reply.Status is >= 200 and < 300;

    private static TimeSpan? RetryAfter(Response? reply) =>
        reply is not null
        && reply.Headers.TryGetValue("Retry-After", out var value)
        && ushort.TryParse(value, CultureInfo.InvariantCulture, out var seconds)
            ? TimeSpan.FromSeconds(seconds)
            : null;

    private Uri Address(string path) => new($"{workspace.Address.AbsoluteUri}/{path}?{ApiVersion}");

    private async IAsyncEnumerable<T> ListAsync<T>(Uri first, [EnumeratorCancellation] CancellationToken cancel)
    {
        var seen = new HashSet<Uri>();
        for (var address = first; seen.Add(address) && seen.Count <= MostPages;)
        {
            var page = Read<Page<T>>(await SendAsync(RequestMethod.Get, address, null, cancel).ConfigureAwait(false));
            foreach (var item in page.Value ?? [])
                yield return item;
            if (string.IsNullOrEmpty(page.NextLink))
                yield break;
            if (
                !Uri.TryCreate(address, page.NextLink, out var next)
                || next.GetLeftPart(UriPartial.Authority) != workspace.Address.GetLeftPart(UriPartial.Authority)
            )
            {
                throw workspace.Failure("the next page of a list lies on another host, to which the workspace's credentials are not sent");
            }

            address = next.Query.Contains("api-version=", StringComparison.Ordinal)
                ? next
                : new Uri($"{next.AbsoluteUri}{(next.Query == "" ? '?' : '&')}{ApiVersion}");
        }
        throw workspace.Failure("the pages of a list never end");
    }

    private async Task<T?> FindAsync<T>(string path, CancellationToken cancel)
        where T : class
    {
        var reply = await SendAsync(RequestMethod.Get, Address(path), null, cancel).ConfigureAwait(false);
        return reply.Status == 404 ? null : Read<T>(reply);
    }

    private async Task PostAsync(string path, CancellationToken cancel)
    {
        var reply = await SendAsync(RequestMethod.Post, Address(path), null, cancel).ConfigureAwait(false);
        if (!IsSuccess(reply))
            throw Refusal(reply);
    }

    private async Task<Response> SendAsync(RequestMethod method, Uri address, object? body, CancellationToken cancel)
    {
        var (reply, failure) = await TrySendAsync(retrying, method, address, body, cancel).ConfigureAwait(false);
        return reply ?? throw failure!;
    }

    private async Task<(Response? Reply, Exception? Failure)> TrySendAsync(
        HttpPipeline pipeline,
        RequestMethod method,
        Uri address,
        object? body,
        CancellationToken cancel
    )
    {
        using var request = pipeline.CreateRequest();
        request.Method = method;
        request.Uri.Reset(address);
        request.Headers.Add(HttpHeader.Common.JsonAccept);
        if (body is not null)
        {
            request.Headers.Add(HttpHeader.Common.JsonContentType);
            request.Content = RequestContent.Create(JsonSerializer.SerializeToUtf8Bytes(body));
        }
        try
        {
            return (await pipeline.SendRequestAsync(request, cancel).ConfigureAwait(false), null);
        }
        catch (AuthenticationFailedException failure)
        {
            throw workspace.Failure(
                "signing in with Entra failed: run 'az login', set the AZURE_CLIENT_* variables, "
                    + $"or use a connection string with an ApiKey ({failure.Message.ReplaceLineEndings(" ")})"
            );
        }
        catch (Exception failure)
            when (!cancel.IsCancellationRequested
                && failure is RequestFailedException or AggregateException or IOException or OperationCanceledException
            )
        {
            return (null, workspace.Failure($"{address.Host} could not be reached: {failure.GetBaseException().Message}"));
        }
    }

    private T Read<T>(Response reply)
    {
        try
        {
            return IsSuccess(reply) ? Replies.Parse<T>(reply.Content) : throw Refusal(reply);
        }
        catch (JsonException)
        {
            throw workspace.Failure("Azure Quantum sent a reply that does not have the documented shape");
        }
    }

    private Core.BackendException Refusal(Response reply)
    {
        string details;
        try
        {
            details = $" ({Replies.Parse<ErrorReply>(reply.Content).Error})";
        }
        catch (JsonException)
        {
            details = ""; // A 401 can have no body.
        }
        var advice = reply.Status is 401 or 403 ? ": check the key or your access to the workspace" : "";
        var request = reply.Headers.TryGetValue("x-ms-request-id", out var id) ? $"; request {id}" : "";
        return workspace.Failure($"Azure Quantum answered {reply.Status}{details}{advice}{request}");
    }

    private sealed class Options : ClientOptions;

    private sealed class ApiKeyPolicy(string key) : HttpPipelineSynchronousPolicy
    {
        public override void OnSendingRequest(HttpMessage message) => message.Request.Headers.SetValue("x-ms-quantum-api-key", key);
    }
}
