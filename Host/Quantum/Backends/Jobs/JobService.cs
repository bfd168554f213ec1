namespace ApproxCounting.Quantum;

/// <summary>A job as a service knows it.</summary>
/// <param name="Id">Its id, which is in the journal before the service hears of it.</param>
/// <param name="Name">Names its circuit, such as "r=5".</param>
/// <param name="Shots">The shots to take.</param>
/// <param name="Width">How many results a shot returns.</param>
public sealed record Job(string Id, string Name, long Shots, int Width);

/// <summary>What a job measured.</summary>
/// <param name="Counts">How often each outcome came, spelled as 0s and 1s in the order of the program's results.</param>
/// <param name="Lost">The shots that ended in an error, lost a qubit, or have a result that is neither 0 nor 1.</param>
public sealed record JobOutput(IReadOnlyDictionary<string, long> Counts, long Lost)
{
    /// <summary>The chance that a shot had no fault, if that is known.</summary>
    public double? Fidelity { get; init; }

    /// <summary>Whether a runner said, with the counts, that it does not know the fidelity.</summary>
    internal bool IsFidelityUnknown { get; init; }

    /// <summary>What was billed for it, if the service says.</summary>
    public Charge? Billed { get; init; }
}

/// <summary>An open connection to a device that takes jobs. It is all that one <see cref="QueuedBackend"/> has and another has not.</summary>
/// <param name="target">The device.</param>
/// <param name="account">Where its jobs are kept, such as a workspace. A journal is resumed only with the same one.</param>
public abstract class JobService(Target target, string account) : IAsyncDisposable
{
    /// <summary>The device.</summary>
    public Target Target => target;

    internal string Account => account;

    /// <summary>What cancels a journal's waiting jobs, if anything does.</summary>
    protected internal virtual string? Canceller => null;

    /// <summary>The run's journal, once it has begun.</summary>
    protected internal Journal? Journal { get; internal set; }

    /// <summary>Ends the connection. Waiting jobs stay where they are.</summary>
    public abstract ValueTask DisposeAsync();

    /// <summary>The chance that a shot of each circuit has no fault, if that is known. By default it follows from the error rates.</summary>
    protected internal virtual Task<IReadOnlyList<double?>> FidelitiesAsync(IReadOnlyList<Circuit> circuits, CancellationToken cancel) =>
        Task.FromResult<IReadOnlyList<double?>>([.. circuits.Select(circuit => target.Rates?.FidelityOf(circuit.Size))]);

    /// <summary>Whether the service has a job that an earlier run announced. If not, it is submitted again under the same id.</summary>
    protected internal abstract Task<bool> HasArrivedAsync(string id, CancellationToken cancel);

    /// <summary>Submits a job, and does not wait for it.</summary>
    protected internal abstract Task SubmitAsync(Job job, Circuit circuit, CancellationToken cancel);

    /// <summary>Waits for all these jobs, and gives each one's output as it arrives.</summary>
    protected internal abstract IAsyncEnumerable<(string Id, JobOutput Output)> CollectAsync(IReadOnlyList<Job> jobs, CancellationToken cancel);
}
