using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>Microsoft's simulator, on the whole Q# operation, shot by shot. It is slow, takes no seed, and shares no code with ours.</summary>
public sealed class QdkBackend : Backend
{
    // A gate costs a fixed time in the interpreter, and more for each basis state in superposition. Good to a factor of about three.
    private const double SecondsPerGate = 5e-6;
    private const double SecondsPerGateAndState = 3e-8;

    // The simulator runs in 32-bit WebAssembly.
    private const int MostRegisterQubits = 24;

    /// <inheritdoc/>
    public override string Name => "qdk";

    /// <inheritdoc/>
    public override int MostQubits => MostRegisterQubits;

    /// <summary>A run that is expected to take longer is refused, or stopped with the bounds reached.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeBudget.DefaultLimit;

    /// <inheritdoc/>
    protected override async Task<Coin> OpenAsync(CoinCircuits circuits, Request? request, long seed, CancellationToken cancel)
    {
        var gates = (await circuits.SizeAsync(isOnDevice: false, cancel).ConfigureAwait(false)).Iteration.Gates;
        var budget = new TimeBudget(
            TimeLimit,
            gates * (SecondsPerGate + Math.ScaleB(SecondsPerGateAndState, circuits.RegisterSize)),
            "the qdk backend",
            request?.Estimator.IsPractical == false ? $"{Setting.StateVector}, or {Setting.Sequential}" : Setting.StateVector
        );
        if (request is not null)
            await budget.CheckAsync(request, run => (double)run.Queries, Notify, cancel).ConfigureAwait(false);
        if (circuits.RegisterSize > MostRegisterQubits)
        {
            throw new InputException(
                $"{circuits.Problem.Name}: {circuits.RegisterSize} qubits in superposition are "
                    + $"past the qdk backend's limit of {MostRegisterQubits}: use {Setting.StateVector}"
            );
        }

        return new QdkCoin(circuits, seed, budget);
    }
}
