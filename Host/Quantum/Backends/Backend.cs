using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>Something that runs a problem's compiled Q#, and so tosses its coin.</summary>
public abstract class Backend
{
    private protected Backend() { }

    /// <summary>The backend's name on the command line.</summary>
    public abstract string Name { get; }

    /// <summary>What this backend takes away from a method's guarantee, if anything.</summary>
    public virtual string? Caveat => null;

    /// <summary>Told of what a user should know, such as a long wait ahead or lost shots.</summary>
    public Action<string>? Notify { get; init; }

    /// <summary>Compiles the problem and runs an estimator on it.</summary>
    /// <param name="problem">What to estimate.</param>
    /// <param name="estimator">The method.</param>
    /// <param name="accuracy">The guarantee wanted.</param>
    /// <param name="seed">The seed of simulated measurements and of the method's own choices; random if not given.</param>
    /// <param name="progress">Told of each round as its shots arrive.</param>
    /// <param name="cancel">Ends the run early: the result then has <see cref="RunStatus.Interrupted"/> and the bounds reached.</param>
    /// <exception cref="InputException">The problem is faulty, or too large for this backend.</exception>
    /// <exception cref="BackendException">The backend failed.</exception>
    public Task<Estimate> EstimateAsync(
        Problem problem,
        Estimator estimator,
        Accuracy accuracy,
        long? seed = null,
        IProgress<Round>? progress = null,
        CancellationToken cancel = default
    ) => EstimateAsync(problem, new Request(estimator, problem.Quantity, accuracy, seed ?? Random.Shared.Next()), progress, cancel);

    internal async Task<Estimate> EstimateAsync(Problem problem, Request request, IProgress<Round>? progress, CancellationToken cancel)
    {
        try
        {
            return await RunAsync(new Circuits(problem, request.Padding), request, progress, cancel).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            return new Estimate(new Conclusion(RunStatus.Interrupted, null, 0, request.Quantity.Maximum, "interrupted"), []);
        }
    }

    private protected abstract Task<Estimate> RunAsync(
        Circuits circuits,
        Request request,
        IProgress<Round>? progress,
        CancellationToken cancel
    );
}
