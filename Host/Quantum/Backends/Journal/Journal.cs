using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>An append-only record of a run, one JSON object a line. An entry is on the disk before the step that it announces is taken.</summary>
public sealed class Journal : IDisposable
{
    /// <summary>Version 1 has the same lines. Only its fingerprint is made in another way.</summary>
    internal const int Version = 2;

    private const string Format = "approxcount-journal";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    private readonly FileStream file;
    private readonly List<JournalEntry> entries = [];

    // The lock keeps a second process from submitting the same jobs. Without a buffer, a write that has failed is not tried again at the end.
    private Journal(string path, FileMode mode)
    {
        Path = path;
        file = new FileStream(path, mode, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
    }

    /// <summary>Its file.</summary>
    public string Path { get; }

    /// <summary>The seed that its run began with.</summary>
    internal long Seed => Header?.Seed ?? 0;

    /// <summary>Whether it holds nothing of an earlier run.</summary>
    internal bool IsEmpty => entries.Count == 0;

    /// <summary>Each job that has ended, and what was billed for it if that is known.</summary>
    internal IReadOnlyList<(string Job, Charge? Billed)> Bills =>
        [
            .. entries
                .Where(entry => entry.Event is JournalEntry.Result or JournalEntry.JobFailed)
                .DistinctBy(entry => entry.Id)
                .Select(entry => (entry.Id!, entry.Billed)),
        ];

    /// <summary>The jobs that have neither a result nor a failure on record.</summary>
    public IEnumerable<string> WaitingJobs => Ids(JournalEntry.Job).Except(Ids(JournalEntry.Result)).Except(Ids(JournalEntry.JobFailed));

    internal JournalHeader? Header { get; private set; }

    internal IReadOnlyList<JournalEntry> Entries => entries;

    internal bool IsFinished => entries.Exists(entry => entry.Event == JournalEntry.Finished);

    /// <summary>The session that was opened last, unless it has been closed.</summary>
    public string? OpenSession =>
        Ids(JournalEntry.Session).LastOrDefault() is { } last && !Ids(JournalEntry.SessionClosed).Contains(last) ? last : null;

    /// <summary>Starts a run's journal, or picks it up.</summary>
    /// <param name="path">The file. By default it is in the current folder: this run's unfinished one, or else a new one.</param>
    /// <param name="run">What it belongs to.</param>
    /// <param name="seed">The seed of a new run.</param>
    /// <param name="mayCheck">Whether a new run may measure work qubits.</param>
    /// <exception cref="InputException">The file is damaged, in use, or of another run.</exception>
    internal static Journal Begin(string? path, RunIdentity run, long seed, bool mayCheck)
    {
        var journal = Open(path ?? run.DefaultJournalPath(), FileMode.OpenOrCreate);
        try
        {
            journal.Begin(run, seed, mayCheck);
            return journal;
        }
        catch
        {
            journal.Dispose();
            throw;
        }
    }

    /// <summary>Opens a journal of any run, to see to its jobs.</summary>
    /// <exception cref="InputException">The file is missing, damaged or in use.</exception>
    public static Journal Open(string path) => Open(path, FileMode.Open);

    /// <summary>
    /// Whether a journal describes its run as one on variables with this kind of circuit. No run needs to ask: it finds its own journal by the
    /// fingerprint, and goes on with that journal's circuit.
    /// </summary>
    /// <param name="path">The journal; by default, any unfinished one with a default name in the current folder.</param>
    /// <param name="circuit">The kind.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static bool Holds(string? path, ValueCircuit circuit)
    {
        var name = circuit == ValueCircuit.Table ? VariableModel.TableName : VariableModel.ComputedName;
        return Resumable(path).Any(header => header.Run?.Split(',')[0] == name);
    }

    /// <summary>The header of the journal at a path, or else those of the unfinished ones with a default name in the current folder.</summary>
    internal static IEnumerable<JournalHeader> Resumable(string? path)
    {
        JournalHeader? HeaderOf(string file)
        {
            try
            {
                using var journal = Open(file);
                return path is not null || !journal.IsFinished ? journal.Header : null;
            }
            catch (InputException)
            {
                return null;
            }
        }
        return (path is null ? Directory.GetFiles(".", "approxcount-*.journal") : [path]).Select(HeaderOf).OfType<JournalHeader>();
    }

    /// <summary>Records that a job has failed or was cancelled. Resuming then replaces it.</summary>
    public void AddFailure(string job, Charge? billed) => Add(new JournalEntry(JournalEntry.JobFailed, job, Billed: billed));

    /// <summary>Records that a session is about to be opened, or has been closed.</summary>
    public void AddSession(string id, bool isOpen) => Add(new JournalEntry(isOpen ? JournalEntry.Session : JournalEntry.SessionClosed, id));

    /// <summary>Records that the run has its answer.</summary>
    internal void Finish()
    {
        if (!IsFinished)
            Add(new JournalEntry(JournalEntry.Finished));
    }

    /// <inheritdoc/>
    public void Dispose() => file.Dispose();

    private static Journal Open(string path, FileMode mode)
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

    private void Begin(RunIdentity run, long seed, bool mayCheck)
    {
        if (Header is null)
        {
            Header = new JournalHeader(Format, Version, run.Fingerprint(Version), run.Description, seed, run.IsAsReleased ? null : true)
            {
                Checks = mayCheck ? true : null,
            };
            Write(Header);
        }
        else if (Header.Fingerprint is null || Header.Fingerprint != run.Fingerprint(Header.Version))
        {
            throw new InputException(
                $"{Path}: this journal belongs to another problem, request, target or workspace ({Header.Run}): "
                    + $"repeat that command, or give another {Setting.Journal}"
            );
        }
    }

    internal void Add(JournalEntry entry)
    {
        Write(entry);
        entries.Add(entry);
    }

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
        ReadOnlySpan<byte> text = bytes.AsSpan(bytes.StartsWith("\uFEFF"u8) ? 3 : 0);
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
                $"{Path}:{number}: this line of the journal is damaged; on Azure, {Setting.ListOfJobs} lists what was submitted"
            );
        }
    }

    private InputException NotAJournal() =>
        new($"{Path}: this file is not an approxcount journal, and is left as it is: give another {Setting.Journal}");
}
