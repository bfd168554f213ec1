using System.Text.Json.Nodes;

namespace ApproxCounting.Pipeline;

/// <summary>What a command found, in each form that it has. A front end prints, shows or saves those that it wants.</summary>
internal sealed record Result
{
    public RunStatus Status { get; init; } = RunStatus.Complete;

    /// <summary>Why there is no answer, unless the user stopped the run.</summary>
    public string? Error
    {
        get => Status == RunStatus.Interrupted ? null : field;
        init;
    }

    /// <summary>The run that it tells of, if it is that of one run.</summary>
    public FinishedRun? Run { get; init; }

    /// <summary>For people, or in the style that the request names.</summary>
    public IEnumerable<string> Lines { get; init; } = [];

    /// <summary>A circuit, to be passed on exactly as it is.</summary>
    public string? Circuit { get; init; }

    public Func<JsonObject>? Json { get; init; }

    /// <summary>Draws its page of HTML.</summary>
    public Func<Task<string>>? ReportAsync { get; init; }

    /// <summary>The files for the folder that the request names: each one's path and text.</summary>
    public IReadOnlyDictionary<string, string>? Files { get; init; }

    /// <summary>What to tell the user once they have all that.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];
}
