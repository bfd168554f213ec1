using System.Text.Json.Nodes;
using Azure.Storage.Blobs;
using Azure.Storage.Sas;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace ApproxCounting.Tests.AzureQuantum;

/// <summary>Azure Quantum's REST API on Kestrel. It refuses what breaks the protocol, and runs the QIR that was uploaded.</summary>
internal sealed class StandIn : IAsyncDisposable
{
    public const string Key = "c2VjcmV0LWtleQ==";

    private const string Prefix = "/subscriptions/s/resourceGroups/g/providers/Microsoft.Quantum/workspaces/w/";
    private const int PageSize = 2;

    private static readonly string[] Targets =
    [
        "ionq.simulator",
        "ionq.qpu.forte-1",
        "quantinuum.qpu.h2-1",
        "quantinuum.sim.h2-1sc",
        "rigetti.sim.qvm",
        "tiny.device",
    ];

    private readonly WebApplication app;
    private readonly Azurite storage;
    private readonly SemaphoreSlim gate = new(1);

    public StandIn(Azurite storage)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.Limits.MinRequestBodyDataRate = null;
            kestrel.Limits.MinResponseDataRate = null;
            kestrel.Limits.RequestHeadersTimeout = Timeout.InfiniteTimeSpan;
        });
        builder.Logging.ClearProviders();
        (app, this.storage) = (builder.Build(), storage);
        app.Run(AnswerAsync);
    }

    public string Connection => $"SubscriptionId=s;ResourceGroupName=g;WorkspaceName=w;ApiKey={Key};QuantumEndpoint={app.Urls.Single()}/;";

    public List<JsonObject> Jobs { get; } = [];

    public List<JsonObject> Sessions { get; } = [];

    /// <summary>Each request as "METHOD path".</summary>
    public List<string> Requests { get; } = [];

    public List<string> Violations { get; } = [];

    public StandInTarget Target { get; } = new();

    /// <summary>Sees each request first. A status answers in the service's place; 0 lets the request take effect and drops the reply.</summary>
    public Func<string, int?> Fault { get; set; } = _ => null;

    /// <summary>Whether the job with this number, from 0, stays in the queue.</summary>
    public Func<int, bool> Holds { get; set; } = _ => false;

    public Func<int, bool> Fails { get; set; } = _ => false;

    /// <summary>The bill of every job, in Quantinuum's credits.</summary>
    public double? Credits { get; set; }

    public string Availability { get; set; } = "Available";

    public int ExpiredSignatures { get; set; }

    public string? OtherHost { get; set; }

    public Task StartAsync() => app.StartAsync();

    public async ValueTask DisposeAsync()
    {
        await app.DisposeAsync();
        gate.Dispose();
    }

    private static (int, JsonNode) Error(int status, string code, string message) =>
        (
            status,
            new JsonObject
            {
                ["error"] = new JsonObject { ["code"] = code, ["message"] = message },
            }
        );

    private static string Text(JsonNode? owner, string field) => (string?)owner?[field] ?? "";

    private static (int, JsonNode) Found(JsonObject? item) => item is null ? Error(404, "NotFound", "no such item") : (200, item);

    private async Task AnswerAsync(HttpContext http)
    {
        var body = http.Request.ContentLength > 0 ? (await JsonNode.ParseAsync(http.Request.Body))!.AsObject() : null;
        await gate.WaitAsync();
        try
        {
            var request = $"{http.Request.Method} {http.Request.Path.Value!.Replace(Prefix, "")}";
            Requests.Add(request);
            var fault = Fault(request);
            var (status, reply) =
                fault > 0 ? Error(fault.Value, "Injected", $"for {Key} at https://x/y?sv=1&sig=SIGNATURE")
                : http.Request.Headers["x-ms-quantum-api-key"] != Key ? (401, null)
                : http.Request.Query["api-version"] != "2026-01-15-preview"
                || (body is not null && http.Request.ContentType != "application/json")
                    ? Violation($"{request} has the wrong version or type")
                : await RouteAsync(request, body, http.Request.Query);
            http.Response.StatusCode = status;
            if (status == 429)
                http.Response.Headers.RetryAfter = "0";
            if (fault == 0)
                http.Abort();
            else if (reply is not null)
                await http.Response.WriteAsync(reply.ToJsonString());
        }
        finally
        {
            gate.Release();
        }
    }

    private async Task<(int, JsonNode?)> RouteAsync(string request, JsonObject? body, IQueryCollection query)
    {
        var skip = int.Parse(query["skip"].FirstOrDefault() ?? "0");
        var parts = request.Split(' ', '/', ':');
        var (job, session) = (
            Jobs.Find(each => Text(each, "id") == parts.ElementAtOrDefault(2)),
            Sessions.Find(each => Text(each, "id") == parts.ElementAtOrDefault(2))
        );
        switch (parts)
        {
            case ["GET", "providerStatus"]:
                return Page(
                    "providerStatus",
                    skip,
                    [
                        .. Targets
                            .GroupBy(id => id.Split('.')[0])
                            .Select(provider => new JsonObject
                            {
                                ["id"] = provider.Key,
                                ["targets"] = new JsonArray([
                                    .. provider.Select(id => new JsonObject
                                    {
                                        ["id"] = id,
                                        ["currentAvailability"] = Availability,
                                        ["averageQueueTime"] = 10,
                                        ["numQubits"] = id == "tiny.device" ? 10 : null,
                                    }),
                                ]),
                            }),
                    ]
                );
            case ["GET", "jobs"]:
                return query["orderby"] == "CreationTime desc"
                    ? Page("jobs", skip, [.. Enumerable.Reverse(Jobs)], "&orderby=CreationTime%20desc")
                    : Page("jobs", skip, Jobs);
            case ["POST", "storage", "sasUri"]:
                var container = storage.Blobs.GetBlobContainerClient(Text(body, "containerName"));
                await container.CreateIfNotExistsAsync();
                var expiry = DateTimeOffset.UtcNow.AddHours(ExpiredSignatures-- > 0 ? -1 : 1);
                var signed = body!["blobName"] is null
                    ? container.GenerateSasUri(BlobContainerSasPermissions.All, expiry)
                    : container.GetBlobClient(Text(body, "blobName")).GenerateSasUri(BlobSasPermissions.Read, expiry);
                return (200, new JsonObject { ["sasUri"] = signed.AbsoluteUri });
            case ["PUT", "sessions", var id]
                when session is null
                    && Guid.TryParse(id, out _)
                    && Text(body, "itemType") == "Session"
                    && Text(body, "jobFailurePolicy") is "Abort" or "Continue"
                    && NamesTarget(body!):
                Sessions.Add(body!);
                body!["status"] = "Waiting";
                return (201, body);
            case ["GET", "sessions", _]:
                return Found(session);
            case ["POST", "sessions", _, "close"] when body is null:
                session?["status"] = "Succeeded";
                return Found(session);
            case ["PUT", "jobs", var id] when job is null:
                return await SubmitAsync(id, body!);
            case ["GET", "jobs", _]:
                if (Text(job, "status") == "Waiting" && Availability != "Degraded" && !Holds(Jobs.IndexOf(job!)))
                    await FinishAsync(job!);
                return Found(job);
            case ["POST", "jobs", _, "cancel"] when body is null && job is not null:
                job["status"] = "Cancelled";
                return (204, null);
            default:
                return Violation($"{request} is not allowed");
        }
    }

    private static bool NamesTarget(JsonObject item) =>
        Text(item, "name") != ""
        && Targets.Contains(Text(item, "target"))
        && Text(item, "target").StartsWith($"{Text(item, "providerId")}.", StringComparison.Ordinal);

    private (int, JsonNode) Page(string path, int skip, List<JsonObject> items, string order = "") =>
        (
            200,
            new JsonObject
            {
                ["value"] = new JsonArray([.. items.Skip(skip).Take(PageSize).Select(item => item.DeepClone())]),
                ["nextLink"] =
                    skip + PageSize < items.Count ? $"{OtherHost ?? app.Urls.Single()}{Prefix}{path}?skip={skip + PageSize}{order}" : null,
            }
        );

    private async Task<(int, JsonNode?)> SubmitAsync(string id, JsonObject job)
    {
        var (parameters, session) = (job["inputParams"], Sessions.Find(each => Text(each, "id") == Text(job, "sessionId")));
        var input = storage.Blobs.GetBlobContainerClient($"job-{id}").GetBlobClient("inputData");
        if (
            !Guid.TryParse(id, out _)
            || Text(job, "id") != id
            || Text(job, "itemType") != "Job"
            || !NamesTarget(job)
            || Text(session, "target") != Text(job, "target")
            || Text(job, "inputDataFormat") != "qir.v1"
            || Text(job, "outputDataFormat") != "microsoft.quantum-results.v2"
            || Text(job, "inputDataUri") != input.Uri.AbsoluteUri
            || !Text(job, "containerUri").Contains("sig=", StringComparison.Ordinal)
            || Text(parameters, "entryPoint") != "ENTRYPOINT__main"
            || parameters!["arguments"] is not JsonArray
            || (long?)parameters["shots"] is not (>= 1 and <= 10_000)
            || !await input.ExistsAsync()
        )
        {
            return Violation($"the job is malformed: {job}");
        }

        if (Availability == "Unavailable" && Text(job, "providerId") == "quantinuum")
            return Error(400, "TargetUnavailable", "The target accepts no jobs.");
        if (Text(session, "status") != "Waiting")
            return Error(400, "InvalidJobDefinition", "Session is already in a terminal state.");
        (job["status"], job["errorData"], job["outputDataUri"]) = (
            "Waiting",
            null,
            input.Uri.AbsoluteUri.Replace("inputData", "outputData")
        );
        Jobs.Add(job);
        return (200, job);
    }

    // The blobs are reached through the job's own signature, as the service reaches them.
    private async Task FinishAsync(JsonObject job)
    {
        if (Credits is not null)
        {
            var billed = new JsonObject { ["dimensionName"] = "HQC", ["measureUnit"] = "hqc", ["amountBilled"] = Credits, ["unitPrice"] = 0 };
            job["costEstimate"] = new JsonObject { ["currencyCode"] = "USD", ["events"] = new JsonArray(billed), ["estimatedTotal"] = 0 };
        }
        if (Fails(Jobs.IndexOf(job)))
        {
            (job["status"], job["errorData"]) = ("Failed", new JsonObject { ["code"] = "QIRPreProcessingFailed", ["message"] = null });
            return;
        }
        var container = new BlobContainerClient(
            new Uri(Text(job, "containerUri")),
            new BlobClientOptions(BlobClientOptions.ServiceVersion.V2023_01_03)
        );
        var qir = (await container.GetBlobClient("inputData").DownloadContentAsync()).Value.Content.ToString();
        var results = Target.Run(qir, (int)job["inputParams"]!["shots"]!, isScaled: Text(job, "target") == "ionq.simulator");
        await container.GetBlobClient("outputData").UploadAsync(BinaryData.FromString(results));
        var output = storage.Blobs.GetBlobContainerClient(container.Name).GetBlobClient("outputData");
        (job["status"], job["outputDataUri"]) = (
            "Succeeded",
            output.GenerateSasUri(BlobSasPermissions.Read, DateTimeOffset.UtcNow.AddHours(Jobs.IndexOf(job) % 2 == 0 ? -1 : 1)).AbsoluteUri
        );
    }

    private (int, JsonNode?) Violation(string what)
    {
        Violations.Add(what);
        return Error(400, "InvalidRequest", what);
    }
}
