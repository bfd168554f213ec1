using System.Text.Json.Serialization;

namespace ApproxCounting.Quantum.Backends;

/// <summary>One line of a journal. <paramref name="Event"/> says which of the other fields it has.</summary>
/// <remarks>A job has the fidelity of its own circuit if that was known, and says if it was debiased or had options that void a guarantee.</remarks>
internal sealed record JournalEntry(
    string Event,
    string? Id = null,
    int? Slot = null,
    string? Circuit = null,
    long? Shots = null,
    IReadOnlyDictionary<string, long>? Counts = null,
    long? Lost = null,
    double? Fidelity = null,
    bool? Debiased = null,
    string? Options = null,
    Charge? Billed = null,
    bool? FidelityUnknown = null
)
{
    public const string Session = "session";
    public const string SessionClosed = "closed";
    public const string Job = "job";
    public const string Result = "result";
    public const string JobFailed = "failed";
    public const string Finished = "finished";

    [JsonIgnore]
    public bool IsWhole =>
        this is { Fidelity: null or (>= 0 and <= 1), Billed: null or { Unit: not null } }
        && Event switch
        {
            Job => this is { Id: not null, Slot: >= 0, Circuit: not null, Shots: > 0 },
            Result => this is { Id: not null, Counts: not null, Lost: >= 0 }
                && Counts.All(pair => pair.Value >= 0 && !pair.Key.AsSpan().ContainsAnyExcept('0', '1')),
            Session or SessionClosed or JobFailed => Id is not null,
            _ => Event == Finished,
        };
}

/// <summary>The first line of a journal.</summary>
/// <param name="Format">Always "approxcount-journal".</param>
/// <param name="Version">The version of the format.</param>
/// <param name="Fingerprint">A hash of the problem, the request, the target and the workspace.</param>
/// <param name="Run">The same in words, for messages.</param>
/// <param name="Seed">The run's seed.</param>
/// <param name="ExactValues">True unless it may know its problem by the digits of <see cref="Problem.Released"/>.</param>
internal sealed record JournalHeader(string? Format, int Version, string? Fingerprint, string? Run, long Seed, bool? ExactValues = null);
