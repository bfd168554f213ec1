using System.Text.RegularExpressions;
using ApproxCounting.Core;
using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Identity;

namespace ApproxCounting.AzureQuantum;

/// <summary>An Azure Quantum workspace and the way to sign in to it.</summary>
public sealed partial class Workspace
{
    private const string ConnectionVariable = "AZURE_QUANTUM_CONNECTION_STRING";

    private Workspace(
        string endpoint,
        string subscription,
        string group,
        string name,
        string? apiKey,
        string? tenant,
        TokenCredential? credential
    )
    {
        if (!Uri.TryCreate(endpoint, UriKind.Absolute, out var host) || !IsPrivate(host) || host.UserInfo != "")
            throw new InputException("the workspace's QuantumEndpoint must be an https address such as https://eastus.quantum.azure.com/");
        if (apiKey is not null && apiKey.Any(letter => letter is <= ' ' or > '~'))
            throw new InputException("the connection string's ApiKey holds a blank or a character that no key has: copy it again");
        if (tenant is not null && !Label().IsMatch(tenant))
            throw new InputException("the tenant id may hold only letters, digits, dots and hyphens");
        Address = new Uri(
            host,
            $"/subscriptions/{Uri.EscapeDataString(subscription)}/resourceGroups/{Uri.EscapeDataString(group)}/providers/Microsoft.Quantum/workspaces/{Uri.EscapeDataString(name)}"
        );
        ApiKey = apiKey;
        Credential = () =>
            credential
            ?? new ChainedTokenCredential(
                new EnvironmentCredential(),
                new AzureCliCredential(new AzureCliCredentialOptions { TenantId = tenant })
            );
    }

    /// <summary>The host and the path under which all the workspace's requests lie.</summary>
    internal Uri Address { get; }

    internal string? ApiKey { get; }

    /// <summary>Entra, which is used only when there is no key.</summary>
    internal Func<TokenCredential> Credential { get; }

    /// <summary>The longest wait for a session to close.</summary>
    internal static TimeSpan TimeToClose { get; set; } = TimeSpan.FromSeconds(5);

    /// <summary>The longest wait for the network in any request, which is the Azure SDK's own.</summary>
    internal static TimeSpan TimeToReply { get; set; } = TimeSpan.FromSeconds(100);

    /// <summary>The first wait before a request is retried. Later waits double, unless the service names its own.</summary>
    internal TimeSpan RetryDelay { get; set; } = TimeSpan.FromSeconds(0.8);

    /// <summary>The first wait between looks at a job.</summary>
    internal TimeSpan PollDelay { get; set; } = TimeSpan.FromSeconds(0.2);

    internal HttpPipelineTransport Transport { get; set; } = HttpClientTransport.Shared;

    /// <summary>Reads the connection string that the Azure portal shows.</summary>
    /// <param name="connectionString">Without an ApiKey it signs in with Entra.</param>
    /// <param name="credential">The Entra credential; by default the AZURE_CLIENT_* variables, then the Azure CLI.</param>
    /// <exception cref="InputException">A part is missing or malformed. The message never holds the key.</exception>
    public static Workspace FromConnectionString(string connectionString, TokenCredential? credential = null)
    {
        var parts = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (
            var part in connectionString
                .Trim()
                .Trim('"', '\'')
                .Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        )
        {
            if (part.Split('=', 2, StringSplitOptions.TrimEntries) is not [var key, var value] || !parts.TryAdd(key, value))
                throw new InputException("the connection string must be Key=Value pairs between semicolons, each key once");
        }
        string? Optional(string key) => parts.GetValueOrDefault(key) is { Length: > 0 } value ? value : null;
        string Required(string key) => Optional(key) ?? throw new InputException($"the connection string has no {key}");
        return new Workspace(
            Required("QuantumEndpoint"),
            Required("SubscriptionId"),
            Required("ResourceGroupName"),
            Required("WorkspaceName"),
            Optional("ApiKey"),
            Optional("TenantId"),
            credential
        );
    }

    /// <summary>Reads AZURE_QUANTUM_CONNECTION_STRING, or else the other AZURE_QUANTUM_* variables, which sign in with Entra.</summary>
    /// <exception cref="InputException">A variable is missing or malformed.</exception>
    public static Workspace FromEnvironment() => FromVariables(Environment.GetEnvironmentVariable);

    /// <summary>The text with anything that looks like a key, a token or a SAS signature masked, for showing to a user.</summary>
    public static string WithoutSecrets(string text) => Secrets.Redact(text);

    internal static Workspace FromVariables(Func<string, string?> variable)
    {
        if (variable(ConnectionVariable) is { Length: > 0 } connectionString)
            return FromConnectionString(connectionString);
        string Required(string name) =>
            variable(name) is { Length: > 0 } value
                ? value.Trim()
                : throw new InputException(
                    $"no Azure Quantum workspace is set: set {ConnectionVariable}, "
                        + $"or {name} and the other AZURE_QUANTUM_* variables. {Setting.DryRun} needs neither"
                );
        var (subscription, group, name) = (
            Required("AZURE_QUANTUM_SUBSCRIPTION_ID"),
            Required("AZURE_QUANTUM_WORKSPACE_RG"),
            Required("AZURE_QUANTUM_WORKSPACE_NAME")
        );
        var location = Required("AZURE_QUANTUM_WORKSPACE_LOCATION").Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant();
        return Label().IsMatch(location)
            ? new Workspace(
                $"https://{location}.quantum.azure.com/",
                subscription,
                group,
                name,
                null,
                variable("AZURE_TENANT_ID") is { Length: > 0 } tenant ? tenant : null,
                null
            )
            : throw new InputException("AZURE_QUANTUM_WORKSPACE_LOCATION must be a region such as eastus");
    }

    /// <summary>Whether a secret sent there is out of others' sight.</summary>
    internal static bool IsPrivate(Uri address) =>
        address.Scheme == Uri.UriSchemeHttps || (address.Scheme == Uri.UriSchemeHttp && address.IsLoopback);

    /// <summary>A failure whose message may quote the service, with this workspace's key and any other secret taken out.</summary>
    internal BackendException Failure(string message) => new(Redact(message));

    internal string Redact(string text) =>
        Secrets.Redact(ApiKey is null ? text : text.Replace(ApiKey, Secrets.Mask, StringComparison.Ordinal));

    internal T Configure<T>(T options, int retries)
        where T : ClientOptions
    {
        (options.Retry.MaxRetries, options.Retry.Delay, options.Transport) = (retries, RetryDelay, Transport);
        options.Retry.NetworkTimeout = TimeToReply;
        options.Diagnostics.IsLoggingEnabled = false;
        return options;
    }

    [GeneratedRegex(@"^[A-Za-z0-9.-]+\z")]
    private static partial Regex Label();
}
