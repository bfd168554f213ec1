using System.Text.Json;
using System.Text.Json.Serialization;
using ApproxCounting.Core;

namespace ApproxCounting.AzureQuantum;

/// <summary>One line of a journal. <paramref name="Event"/> says which of the other fields it has.</summary>
/// <remarks>A job has the fidelity of its own circuit at that day's error rates, if they were known, and says if it was debiased.</remarks>
internal sealed record JournalEntry(
    string Event,
    string? Id = null,
    int? Slot = null,
    string? Circuit = null,
    long? Shots = null,
    SortedDictionary<string, long>? Counts = null,
    long? Lost = null,
    double? Fidelity = null,
    bool? Debiased = null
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
        Event switch
        {
            Job => this is { Id: not null, Slot: >= 0, Circuit: not null, Shots: > 0, Fidelity: null or (>= 0 and <= 1) },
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
internal sealed record JournalHeader(string? Format, int Version, string? Fingerprint, string? Run, long Seed);

/// <summary>An append-only record of a run, one JSON object a line. An entry is on the disk before the step that it announces is taken.</summary>
internal sealed class Journal : IDisposable
{
    /// <summary>Version 1 has the same lines. Only its fingerprint is made in another way.</summary>
    public const int Version = 2;

    private const string Format = "approxcount-journal";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    private readonly FileStream file;
    private readonly List<JournalEntry> entries = [];

    // The lock keeps a second process from submitting the same jobs.
    private Journal(string path, FileMode mode) => (Path, file) = (path, new FileStream(path, mode, FileAccess.ReadWrite, FileShare.None));

    public string Path { get; }

    /// <summary>Null while nothing has been written.</summary>
    public JournalHeader? Header { get; private set; }

    public IReadOnlyList<JournalEntry> Entries => entries;

    /// <summary>The jobs that have neither a result nor a failure on record.</summary>
    public IEnumerable<string> WaitingJobs => Ids(JournalEntry.Job).Except(Ids(JournalEntry.Result)).Except(Ids(JournalEntry.JobFailed));

    public bool IsFinished => entries.Exists(entry => entry.Event == JournalEntry.Finished);

    public string? OpenSession =>
        Ids(JournalEntry.Session).LastOrDefault() is { } last && !Ids(JournalEntry.SessionClosed).Contains(last) ? last : null;

    public static Journal Open(string path, FileMode mode)
    {
        Journal? journal = null;
        try
        {
            journal = new Journal(path, mode);
            journal.Read();
            return journal;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException or InputException)
        {
            journal?.Dispose();
            throw failure as InputException
                ?? new InputException($"{path}: the journal cannot be opened, or another run is using it: {failure.Message}");
        }
    }

    /// <summary>Starts the journal, or checks that it belongs to this run.</summary>
    public void Begin(RunIdentity run, long seed)
    {
        if (Header is null)
        {
            Write(Header = new JournalHeader(Format, Version, run.Fingerprint(Version), run.Description, seed));
        }
        else if (Header.Fingerprint is null || Header.Fingerprint != run.Fingerprint(Header.Version))
        {
            throw new InputException(
                $"{Path}: this journal belongs to another problem, request, target or workspace ({Header.Run}): "
                    + "repeat that command, or give another --journal"
            );
        }
    }

    public void Add(JournalEntry entry)
    {
        Write(entry);
        entries.Add(entry);
    }

    public void Dispose() => file.Dispose();

    private IEnumerable<string> Ids(string kind) => entries.Where(entry => entry.Event == kind).Select(entry => entry.Id!);

    private void Write<T>(T line)
    {
        try
        {
            // Whatever lies past the last whole line was torn by a kill.
            file.SetLength(file.Position);
            file.Write([.. JsonSerializer.SerializeToUtf8Bytes(line, Json), (byte)'\n']);
            file.Flush(flushToDisk: true);
        }
        catch (IOException failure)
        {
            throw new BackendException($"{Path}: the journal cannot be written, so nothing more is submitted: {failure.Message}");
        }
    }

    private void Read()
    {
        var bytes = new byte[file.Length < Array.MaxLength ? file.Length : throw NotAJournal()];
        file.ReadExactly(bytes);
        var text = Replies.WithoutMark(bytes);
        var opening = "{\"format\":\"approxcount-journal\""u8;
        if (!text.StartsWith(opening) && !opening.StartsWith(text))
            throw NotAJournal();

        var whole = text[..(text.LastIndexOf((byte)'\n') + 1)];
        var number = 0;
        foreach (var range in whole.Split((byte)'\n'))
        {
            number++;
            if (!whole[range].Trim(" \r"u8).IsEmpty)
                ReadLine(whole[range], number);
        }
        file.Position = bytes.Length - text.Length + whole.Length;
    }

    private void ReadLine(ReadOnlySpan<byte> line, int number)
    {
        try
        {
            if (Header is not null)
            {
                entries.Add(
                    JsonSerializer.Deserialize<JournalEntry>(line, Json) is { IsWhole: true } entry ? entry : throw new JsonException()
                );
            }
            else if ((Header = JsonSerializer.Deserialize<JournalHeader>(line, Json)!).Version is < 1 or > Version)
            {
                throw new InputException(
                    $"{Path}: this journal has version {Header.Version}, and this release reads versions 1 to {Version}: use a newer release"
                );
            }
        }
        catch (JsonException)
        {
            throw new InputException(
                $"{Path}:{number}: this line of the journal is damaged; 'approxcount azure jobs' lists what was submitted"
            );
        }
    }

    private InputException NotAJournal() =>
        new($"{Path}: this file is not an approxcount journal, and is left as it is: give another --journal");
}
