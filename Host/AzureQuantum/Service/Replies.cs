using System.Text.Json;
using System.Text.Json.Serialization;
using ApproxCounting.Quantum;

namespace ApproxCounting.AzureQuantum;

// The parts of the service's replies that are used. It sends nulls and undeclared fields, so all but an id may be missing.

internal sealed record Page<T>(List<T>? Value, string? NextLink);

internal sealed record ProviderReply([property: JsonRequired] string Id, List<TargetReply>? Targets);

internal sealed record TargetReply(
    [property: JsonRequired] string Id,
    string? CurrentAvailability,
    double? AverageQueueTime,
    int? NumQubits
);

internal sealed record SasReply([property: JsonRequired] Uri SasUri);

internal sealed record ErrorReply(ErrorDetails? Error);

internal sealed record ErrorDetails(string? Code, string? Message)
{
    public override string ToString() => $"{Code ?? "no code"}: {Message ?? "no message"}";
}

internal sealed record CostEvent(string? DimensionName, double? AmountBilled);

internal sealed record CostReply(double? EstimatedTotal, string? CurrencyCode, List<CostEvent?>? Events)
{
    /// <summary>A provider that bills in credits, as Quantinuum does, gives a total of 0 and has the credits in its events.</summary>
    public Charge? Billed(Workspace workspace)
    {
        var credits = Charge.Total(Events?.Select(each => each is (string unit, > 0 and var amount) ? new Charge(amount, unit) : null) ?? []);
        var billed = EstimatedTotal is not > 0 && credits is [var only] ? only
            : EstimatedTotal is { } total ? new Charge(total, CurrencyCode ?? "")
            : null;
        return billed is null ? null : billed with { Unit = workspace.Redact(billed.Unit) };
    }
}

internal sealed record SessionReply([property: JsonRequired] string Id, string? Status)
{
    public bool HasEnded => Status is "Succeeded" or "Failed" or "TimedOut";
}

internal sealed record JobReply(
    [property: JsonRequired] string Id,
    string? Name,
    string? Target,
    string? Status,
    string? CreationTime,
    Uri? OutputDataUri,
    ErrorDetails? ErrorData,
    CostReply? CostEstimate
)
{
    public bool HasSucceeded => Status is "Succeeded" or "Completed";

    /// <summary>The set of statuses may grow, so any that is not known to be final counts as waiting.</summary>
    public bool HasEnded => HasSucceeded || Status is "Failed" or "Cancelled";
}

internal static class Replies
{
    /// <exception cref="JsonException">The reply has another shape.</exception>
    public static T Parse<T>(ReadOnlySpan<byte> json) =>
        JsonSerializer.Deserialize<T>(WithoutMark(json), JsonSerializerOptions.Web) ?? throw new JsonException();

    public static ReadOnlySpan<byte> WithoutMark(ReadOnlySpan<byte> json) => json.StartsWith("\uFEFF"u8) ? json[3..] : json;
}
