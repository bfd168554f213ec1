namespace ApproxCounting.Quantum;

/// <summary>Where a run of jobs is recorded, and what it may spend. A limit counts all that the journal holds.</summary>
public sealed record JobRules
{
    /// <summary>The journal. By default it is a file in the current folder, named after the run.</summary>
    public string? JournalPath { get; init; }

    /// <summary>The most jobs. The run then stops with the bounds reached.</summary>
    public long? MaxJobs { get; init; }

    /// <summary>The most shots.</summary>
    public long? MaxShots { get; init; }

    /// <summary>The most that may be billed, in the target's own unit. It needs a target whose prices are known.</summary>
    public double? MaxCost { get; init; }

    /// <summary>Is shown the expected cost, and says whether to go ahead. Without it, only a free target is used.</summary>
    public Func<string, bool>? Confirm { get; init; }

    /// <summary>Is told, when the run ends, the id of each job in the journal that has ended, and what was billed for it if that is known.</summary>
    public Action<IReadOnlyList<(string Job, Charge? Billed)>>? ReportBills { get; init; }
}
