using System.Text.Json;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Backends;

/// <summary>A runner's first line.</summary>
internal sealed record RunnerGreeting(string? Name, int? Qubits, string? Format, long? LeastShots, long? MostShots);

/// <summary>Its reply to a request, with a result for each circuit.</summary>
internal sealed record RunnerReply(List<RunnerResult?>? Results);

internal sealed record RunnerResult(Dictionary<string, long>? Counts)
{
    public double? Fidelity
    {
        get;
        set
        {
            field = value;
            IsFidelityUnknown = value is null;
        }
    }

    /// <summary>Whether the fidelity was sent as null. To leave it out is to say nothing new.</summary>
    public bool IsFidelityUnknown { get; private set; }
}

/// <summary>Reads a runner's lines. Unknown fields are ignored.</summary>
internal static class RunnerReplies
{
    // No device takes more in one job, and sums of such counts cannot overflow.
    private const double MostShots = 1e12;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        AllowDuplicateProperties = false,
    };

    /// <exception cref="BackendException">The line is an error, or of another shape.</exception>
    public static T Parse<T>(string line, string awaited)
    {
        try
        {
            var reply = JsonElement.Parse(line);
            if (
                reply.ValueKind == JsonValueKind.Object
                && reply.TryGetProperty("error", out var error)
                && error.ValueKind != JsonValueKind.Null
            )
            {
                throw new BackendException($"the runner reports an error: {error}");
            }

            return reply.Deserialize<T>(Json) ?? throw new JsonException();
        }
        catch (JsonException failure)
        {
            var cause = failure.Path is null or "$"
                ? "a reply is one JSON object on one line, and anything else belongs on standard error"
                : $"{failure.Path.TrimStart('$', '.')} has the wrong type, or comes twice";
            throw new BackendException($"the runner printed {TextInput.Quote(line)} in place of {awaited}: {cause}");
        }
    }

    /// <summary>The results, once there is one for each circuit.</summary>
    public static List<RunnerResult> ResultsOf(string line, string awaited, int circuits)
    {
        var results = Parse<RunnerReply>(line, awaited).Results?.OfType<RunnerResult>().ToList() ?? [];
        if (results.Count != circuits)
            throw new BackendException($"the runner sent {results.Count} \"results\" for {circuits} circuits");
        return results.Find(result => result.Fidelity is < 0 or > 1) is { } wrong
            ? throw new BackendException(
                FormattableString.Invariant($"the runner sent the fidelity {wrong.Fidelity}, which is no chance from 0 to 1")
            )
            : results;
    }

    /// <summary>What is wrong with a job's counts, if anything is.</summary>
    public static string? FaultOf(RunnerResult result, Job job)
    {
        if (result.Counts is not { } counts)
            return "no \"counts\"";
        foreach (
            var (bits, count) in counts.Where(each =>
                each.Value < 0 || each.Key.Length != job.Width || each.Key.AsSpan().ContainsAnyExcept('0', '1')
            )
        )
        {
            return $"{TextInput.Quote(bits)} {count} times, where an outcome is {job.Width} characters, each 0 or 1,";
        }

        // Shots that were left out may have been chosen by their outcome, which would bias the rest. A device may round a job's shots up.
        var shots = counts.Values.Sum(count => (double)count);
        return shots >= job.Shots && shots <= MostShots ? null : FormattableString.Invariant($"{shots} shots in place of {job.Shots}");
    }
}
