using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Simulator;

/// <summary>
/// The full-state simulator, on the QIR compiled from the Q#. It costs 2ⁿ time and memory, like counting by brute force:
/// what a run saves is queries. The same seed gives the same result.
/// </summary>
public sealed class StateVectorBackend : Backend
{
    /// <inheritdoc/>
    public override string Name => "statevector";

    /// <summary>Whether to raise the checked iteration to a power, rather than apply it (r − 1) / 2 times. No distribution changes.</summary>
    public bool FastForward { get; init; } = true;

    /// <summary>Without fast-forward, a run that is expected to take longer is refused, or stopped with the bounds reached.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeBudget.DefaultLimit;

    private protected override async Task<Estimate> RunAsync(
        Circuits circuits,
        Request request,
        IProgress<Round>? progress,
        CancellationToken cancel
    )
    {
        // A user's Q# may have a wrong adjoint, which only the check of the rotation shows.
        var isChecked = FastForward || circuits.Problem.User is not null;
        var compiled = await CompiledCoin
            .CompileAsync(Machine.Local(cancel), circuits, isChecked ? PlaneRotation.States : 1)
            .ConfigureAwait(false);
        if (FastForward)
            return await request.RunAsync(new FastForwardCoin(compiled, circuits, request.Seed), progress, cancel).ConfigureAwait(false);

        if (isChecked)
            _ = PlaneRotation.Of(compiled, compiled.Iteration, isControlled: false);
        using var coin = new StepwiseCoin(compiled, circuits, request.Seed);
        await coin.LimitTimeAsync(request, TimeLimit, Notify, cancel).ConfigureAwait(false);
        return await request.RunAsync(coin, progress, cancel).ConfigureAwait(false);
    }
}
