using ApproxCounting.AzureQuantum;

namespace ApproxCounting.Cli;

/// <summary>The tool's surroundings. Results go to <paramref name="output"/>; progress, warnings and errors to <paramref name="error"/>.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, Func<Workspace> workspace)
{
    private const int StatusWidth = 79;

    private readonly Lock gate = new();
    private int statusLength;
    private bool isAsking;

    public TextWriter Out => output;

    public bool ShowsProgress { get; init; }

    /// <summary>What the command is doing, for the progress line; null to show none.</summary>
    public string? Step { get; set; } = "working";

    /// <summary>Reads a line that the user types, if anyone is there to ask.</summary>
    public Func<string?>? ReadAnswer { get; init; }

    /// <summary>
    /// Text from libraries, files and services: with its secrets masked, and nothing left that a terminal would obey.
    /// </summary>
    public static string Harmless(string text) =>
        string.Concat(
            AzureQuantum
                .Workspace.WithoutSecrets(text)
                .Select(letter =>
                    char.IsControl(letter) || letter is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069')
                        ? $"\\u{(int)letter:x4}"
                        : $"{letter}"
                )
        );

    public Workspace Workspace() => workspace();

    public void Print(IEnumerable<string> lines)
    {
        foreach (var line in lines)
            Write(Harmless(line) + output.NewLine);
    }

    /// <summary>Writes to the output as it is, clear of the progress line.</summary>
    public void Write(string text)
    {
        lock (gate)
        {
            Status("");
            output.Write(text);
        }
    }

    public void Note(string line)
    {
        lock (gate)
        {
            Status("");
            error.WriteLine(Harmless(line));
        }
    }

    public void Notify(string notice) => Note($"note: {notice}");

    /// <summary>Rewrites the progress line; an empty one clears it.</summary>
    public void Status(string line)
    {
        lock (gate)
        {
            if (!ShowsProgress || isAsking || (line == "" && statusLength == 0))
                return;
            line = line[..Math.Min(line.Length, StatusWidth)];
            error.Write($"\r{line.PadRight(statusLength)}\r");
            statusLength = line.Length;
        }
    }

    public bool Confirm(string question, CancellationToken cancel)
    {
        if (ReadAnswer is null)
            return false;
        lock (gate)
        {
            Status("");
            isAsking = true;
            error.Write($"{question} [y/N] ");
        }
        var answer = Task.Run(ReadAnswer).WaitAsync(cancel).GetAwaiter().GetResult();
        isAsking = false;
        return answer?.Trim().ToLowerInvariant() is "y" or "yes";
    }
}
