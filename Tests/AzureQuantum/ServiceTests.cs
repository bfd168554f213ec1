using System.Net;
using System.Text;
using ApproxCounting.AzureQuantum;
using Azure.Core;
using Azure.Core.Pipeline;

namespace ApproxCounting.Tests.AzureQuantum;

/// <summary>Signing in, and the shapes of the service's real replies. No socket is opened.</summary>
public class ServiceTests
{
    private const string Parts = "SubscriptionId=s;ResourceGroupName=g;WorkspaceName=w;";

    [Fact]
    public void ConnectionString_IgnoresCaseAndOrderAndKeepsAKeysPadding()
    {
        var workspace = Workspace.FromConnectionString(
            " apikey=abc==; QUANTUMENDPOINT=https://eastus.quantum.azure.com/;workspacename=w;resourcegroupname=my group;subscriptionid=s "
        );

        Assert.Equal("abc==", workspace.ApiKey);
        Assert.Equal(
            "https://eastus.quantum.azure.com/subscriptions/s/resourceGroups/my%20group/providers/Microsoft.Quantum/workspaces/w",
            workspace.Address.AbsoluteUri
        );
    }

    [Theory]
    [InlineData(Parts + "ApiKey=secret", "no QuantumEndpoint")]
    [InlineData(Parts + "secret;QuantumEndpoint=https://a.example/", "Key=Value")]
    [InlineData(Parts + "ApiKey=secret;QuantumEndpoint=http://a.example/", "https")]
    [InlineData(Parts + "ApiKey=secret\nmore;QuantumEndpoint=https://a.example/", "copy it again")]
    public void ConnectionString_NamesTheFaultButNotTheKey(string text, string cause)
    {
        var message = Assert.Throws<InputException>(() => Workspace.FromConnectionString(text)).Message;

        Assert.Contains(cause, message);
        Assert.DoesNotContain("secret", message);
    }

    [Fact]
    public void Variables_GiveTheRegionsHost()
    {
        static Workspace In(string location) =>
            Workspace.FromVariables(name =>
                name switch
                {
                    "AZURE_QUANTUM_CONNECTION_STRING" => null,
                    "AZURE_QUANTUM_WORKSPACE_LOCATION" => location,
                    _ => "x",
                }
            );

        Assert.Equal(("eastus.quantum.azure.com", null), (In("East US").Address.Host, In("eastus").ApiKey));
        Measured.Refuses("must be a region", () => In("a.example/"));
        Measured.Refuses("AZURE_QUANTUM_CONNECTION_STRING", () => Workspace.FromVariables(_ => null));
    }

    [Fact]
    public async Task Entra_SendsATokenForTheQuantumScopeAndFollowsNoRedirect()
    {
        using var handler = new Redirecting();
        var workspace = Workspace.FromConnectionString(Parts + "TenantId=t;QuantumEndpoint=https://localhost/", new EchoCredential());
        workspace.Transport = new HttpClientTransport(handler);

        Assert.Contains(
            "307",
            (await Assert.ThrowsAsync<BackendException>(() => new WorkspaceClient(workspace).TargetsAsync(default))).Message
        );
        Assert.Equal(["localhost Bearer https://quantum.microsoft.com/.default"], handler.Seen);
    }

    [Fact]
    public void Replies_MayHoldNullsAndUndeclaredFields()
    {
        var waiting = Replies.Parse<JobReply>(
            """
            { "id": "1", "status": "Finishing", "sessionId": null, "jobPriority": "Basic", "errorData": null, "costEstimate": null, "isCancelling": false, "tags": [],
              "metadata": { "a": "b" }, "inputParams": { "items": [{ "arguments": [] }] }, "creationTime": "2026-01-02T03:04:05.1234567+00:00", "outputDataUri": "https://s.example:443/job-1/outputData" }
            """u8
        );
        var failed = Replies.Parse<JobReply>(
            """{ "id": "2", "status": "Failed", "errorData": { "code": null, "message": null }, "costEstimate": { "currencyCode": "HQC", "events": [], "estimatedTotal": 5.0 } }"""u8
        );
        var page = Replies.Parse<Page<ProviderReply>>(
            """{ "value": [{ "id": "p", "targets": [{ "id": "p.t", "averageQueueTime": 0, "statusPage": null }] }], "nextLink": null }"""u8
        );

        Assert.Equal((false, "/job-1/outputData"), (waiting.HasEnded, waiting.OutputDataUri!.AbsolutePath));
        Assert.Equal((true, false, 5), (failed.HasEnded, failed.HasSucceeded, failed.CostEstimate!.EstimatedTotal));
        Assert.True(Replies.Parse<JobReply>("""{ "id": "3", "status": "Completed" }"""u8).HasSucceeded);
        Assert.False(Replies.Parse<SessionReply>("""{ "id": "4", "status": "Failure(s)" }"""u8).HasEnded);
        Assert.Equal("p.t", page.Value![0].Targets![0].Id);
    }

    [Theory]
    [InlineData(
        """{"Results":[{"Histogram":[{"Outcome":[0,1],"Display":"[0, 1]","Count":7},{"Outcome":[1,1],"Count":1}],"Shots":[]}]}""",
        "01:7 11:1",
        0
    )]
    [InlineData("\uFEFF" + """{"Results":[{"Histogram":[{"Outcome":{"Item2":0,"Item1":1},"Display":"(1, 0)","Count":1}]}]}""", "10:1", 0)]
    [InlineData("""{"Results":[{"Shots":[[0,1],[0,"-"],[2,1],{"Error":{"Code":1,"Name":"x"}},[0,1]]}]}""", "01:2", 3)]
    [InlineData("""{"Histogram":["[0, 1]",0.7,"[1, 1]",0.3]}""", "01:7 11:3", 0)]
    [InlineData("""{"Histogram":["[0, 1]",0.875,"[1, 1]",0.125]}""", "01:7 11:1", 0)]
    [InlineData("""{"Histogram":["[0, 1]",0.5,"[1, -]",0.4]}""", "01:5", 4)]
    [InlineData("""{"Results":[{"Shots":[[0,7],["False","True"],[".",1]]}]}""", "01:1", 2)]
    public void Output_IsReadInBothVersions(string json, string counts, int lost)
    {
        var output = JobResults.Parse(Encoding.UTF8.GetBytes(json), shots: 10, width: 2);

        Assert.Equal((counts, lost), (string.Join(' ', output.Counts.Select(pair => $"{pair.Key}:{pair.Value}")), output.Lost));
    }

    [Theory]
    [InlineData("""{"Results":[{"Shots":[[0,1,1]]}]}""")]
    [InlineData("""{"Results":[]}""")]
    [InlineData("""{"Histogram":["[0, 1]"]}""")]
    [InlineData("""{"Histogram":["[0, 1]",7]}""")]
    [InlineData("<Error/>")]
    public void Output_OfAnotherShapeIsAFailure(string json) =>
        Assert.Throws<BackendException>(() => JobResults.Parse(Encoding.UTF8.GetBytes(json), shots: 10, width: 2));

    [Fact]
    public void Tariffs_FollowThePublishedFormulas()
    {
        var size = new CircuitSize(Qubits: 4, OneQubitGates: 100, TwoQubitGates: 20, Toffolis: 5, Measurements: 4, Depth: 0);

        Assert.Equal(12.4166 + 1000 * (0.000220 * 100 + 0.000975 * 50), Target.Of("ionq.qpu.aria-1").Tariff!.Of(size, 1, 1000), 1e-9);
        Assert.Equal(10 + 1000 * (100 + 10 * 50 + 5 * 8) / 5000.0, Target.Of("quantinuum.qpu.h2-1").Tariff!.Of(size, 2, 1000), 1e-9);
    }

    private sealed class EchoCredential : TokenCredential
    {
        public override AccessToken GetToken(TokenRequestContext requestContext, CancellationToken cancellationToken) =>
            new(requestContext.Scopes.Single(), DateTimeOffset.MaxValue);

        public override ValueTask<AccessToken> GetTokenAsync(TokenRequestContext requestContext, CancellationToken cancellationToken) =>
            new(GetToken(requestContext, cancellationToken));
    }

    private sealed class Redirecting : HttpMessageHandler
    {
        public List<string> Seen { get; } = [];

        protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
        {
            Seen.Add($"{request.RequestUri!.Host} {request.Headers.Authorization}");
            return Task.FromResult(
                new HttpResponseMessage(HttpStatusCode.TemporaryRedirect) { Headers = { Location = new Uri("https://127.0.0.2/") } }
            );
        }
    }
}
