using System.Text.Json.Serialization;

namespace ApproxCounting.Quantum.Backends;

/// <summary>One line of a journal. <paramref name="Event"/> says which of the other fields it has.</summary>
/// <remarks>
/// <code>
/// event     fields                                                 written
/// job       id, slot, circuit, shots; fidelity, debiased, options  before it is submitted; again if it never arrived and has changed
/// result    id, counts, lost; fidelity, fidelityUnknown, billed    when its output arrives
/// failed    id; billed                                             when the service reports it as failed or cancelled
/// session   id                                                     before a session is opened
/// closed    id                                                     after the session is closed
/// finished                                                         when the run has its answer
/// </code>
/// The fields after a semicolon are there only if they apply. <c>slot</c> numbers the jobs in the order in which the method asked for
/// them, and <c>options</c> names those job options that void a guarantee. <c>circuit</c> says how to read the counts:
/// <code>
/// r=R               the whole register, item qubits first; or with a user's oracle one bit, which is 1 for heads
/// heads r=R         always that one bit
/// … checks=N        either of those, followed by the results of N work qubits
/// phase bits=B      phase estimation
/// hadamard power=P  a Hadamard test
/// less G r=R        a Grover circuit for the mean less the guess G
/// </code>
/// In a quantile's journal each name begins with "run N (HASH)", the run's number and a short fingerprint.
/// </remarks>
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
internal sealed record JournalHeader(string? Format, int Version, string? Fingerprint, string? Run, long Seed, bool? ExactValues = null)
{
    /// <summary>True if its jobs may measure work qubits.</summary>
    public bool? Checks { get; init; }
}
