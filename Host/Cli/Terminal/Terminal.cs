using ApproxCounting.AzureQuantum;

namespace ApproxCounting.Cli;

/// <summary>The tool's surroundings. Results go to <paramref name="output"/>; progress, warnings and errors to <paramref name="error"/>.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, Func<Workspace> workspace) : Surroundings
{
    private const int StatusWidth = 79;

    private readonly Lock gate = new();
    private int statusLength;
    private bool isAsking;

    public TextWriter Out => output;

    public bool ShowsProgress { get; init; }

    /// <summary>Reads a line that the user types, if anyone is there to ask.</summary>
    public Func<string?>? ReadAnswer { get; init; }

    public override bool IsInteractive => ReadAnswer is not null;

    public override Workspace Workspace() => workspace();

    public void Print(IEnumerable<string> lines)
    {
        foreach (var line in lines)
            Write(SafeText.Of(line) + output.NewLine);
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

    public override void Note(string line)
    {
        lock (gate)
        {
            Status("");
            error.WriteLine(SafeText.Of(line));
        }
    }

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

    public override bool Confirm(string question, CancellationToken cancel)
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
