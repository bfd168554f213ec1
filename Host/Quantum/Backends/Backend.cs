using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>
/// Something that runs a problem's compiled Q#, and so tosses its coin. A new one overrides <see cref="OpenAsync"/>, or derives from
/// <see cref="CircuitBackend"/> to be handed each round's circuit.
/// </summary>
public abstract class Backend
{
    /// <summary>The backend's name on the command line.</summary>
    public abstract string Name { get; }

    /// <summary>What this backend takes away from a method's guarantee, if anything.</summary>
    public virtual string? Caveat => null;

    /// <summary>Told of what a user should know, such as a long wait ahead or lost shots.</summary>
    public Action<string>? Notify { get; init; }

    /// <summary>How the circuits are built.</summary>
    public CircuitOptions Circuits { get; init; } = new();

    /// <summary>The widest register of a formula that it runs as it stands. It must not depend on the machine, or a seeded result would.</summary>
    public virtual int MostQubits => int.MaxValue;

    /// <summary>Compiles the problem and runs an estimator on it. A formula that is past <see cref="MostQubits"/> is simplified first.</summary>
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
    )
    {
        problem = problem.Within(Math.Min(MostQubits, Circuits.MaxQubits ?? int.MaxValue), estimator);
        return RunAsync(problem, new Request(estimator, problem.Quantity, accuracy, seed ?? Random.Shared.Next()), progress, cancel);
    }

    /// <summary>The same for a request that has been put together already.</summary>
    public async Task<Estimate> RunAsync(Problem problem, Request request, IProgress<Round>? progress, CancellationToken cancel)
    {
        Problem resumed;
        try
        {
            resumed = await ResumedAsync(problem, request, request.Padding, cancel).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            return request.Unstarted();
        }
        var circuits = new CoinCircuits(resumed.For(request.Estimator), request.Padding, Circuits);
        return await RunAsync(circuits, request.Moved(problem.Quantity, resumed.Quantity), progress, cancel).ConfigureAwait(false);
    }

    /// <summary>Finds a quantile of a random value, and the mean beyond it, by several runs of an estimator.</summary>
    /// <param name="value">The random value.</param>
    /// <param name="search">The level, and the guarantee wanted.</param>
    /// <param name="estimator">The method, which must offer both kinds of error.</param>
    /// <param name="seed">The seed from which each run gets its own.</param>
    /// <param name="progress">Told of each round as its shots arrive.</param>
    /// <param name="cancel">Ends the search early, with the bounds reached.</param>
    public virtual Task<QuantileEstimate> QuantileAsync(
        RandomValue value,
        QuantileSearch search,
        Estimator estimator,
        long seed,
        IProgress<Round>? progress = null,
        CancellationToken cancel = default
    ) => search.RunAsync(new MeasuredTail(value, this, estimator, seed) { Progress = progress }, cancel);

    /// <summary>A problem's coin, to toss by hand. Dispose of it afterwards.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="seed">The seed of simulated measurements; random if not given.</param>
    /// <param name="padding">The factor by which to shrink sin θ, such as <see cref="Estimator.PaddingFor"/> gives.</param>
    /// <param name="cancel">Stops the work.</param>
    public async Task<Coin> CoinAsync(Problem problem, long? seed = null, double padding = 1, CancellationToken cancel = default)
    {
        var circuits = new CoinCircuits(await ResumedAsync(problem, null, padding, cancel).ConfigureAwait(false), padding, Circuits);
        return await CoinAsync(circuits, null, seed ?? Random.Shared.Next(), cancel).ConfigureAwait(false);
    }

    /// <summary>Runs a request on the circuits that have been planned for it.</summary>
    internal async Task<Estimate> RunAsync(CoinCircuits circuits, Request request, IProgress<Round>? progress, CancellationToken cancel)
    {
        try
        {
            var coin = await CoinAsync(circuits, request, request.Seed, cancel).ConfigureAwait(false);
            await using (coin.ConfigureAwait(false))
            {
                var estimate = await (request with { Seed = coin.Seed }).RunAsync(coin, progress, cancel).ConfigureAwait(false);
                coin.Conclude(estimate);
                return BitOrder.Explained(estimate, request, coin);
            }
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            return request.Unstarted();
        }
    }

    /// <summary>Finds a quantile of the value whose mean has been planned.</summary>
    internal virtual Task<QuantileEstimate> SearchAsync(
        Problem mean,
        QuantileSearch search,
        Estimator estimator,
        long seed,
        IProgress<Round>? progress,
        CancellationToken cancel
    ) => QuantileAsync(mean.RandomValue!, search, estimator, seed, progress, cancel);

    /// <summary>The problem as its journal knows it, if the backend keeps one.</summary>
    internal virtual Task<Problem> ResumedAsync(Problem problem, Request? request, double padding, CancellationToken cancel) =>
        Task.FromResult(problem);

    /// <summary>Makes the coin, or refuses before anything is spent.</summary>
    /// <param name="circuits">The circuits that it is to run.</param>
    /// <param name="request">The run that it is for, whose cost can be forecast; null if it is to be tossed by hand.</param>
    /// <param name="seed">The seed of simulated measurements.</param>
    /// <param name="cancel">Stops the work.</param>
    protected abstract Task<Coin> OpenAsync(CoinCircuits circuits, Request? request, long seed, CancellationToken cancel);

    private async Task<Coin> CoinAsync(CoinCircuits circuits, Request? request, long seed, CancellationToken cancel)
    {
        var coin = await OpenAsync(circuits, request, seed, cancel).ConfigureAwait(false);
        coin.OpenAnother = (others, otherSeed, stop) => OpenAsync(others, null, otherSeed, stop);
        return coin;
    }
}
