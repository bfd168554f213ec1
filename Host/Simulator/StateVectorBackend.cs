using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Simulator;

/// <summary>
/// The full-state simulator, on the QIR compiled from the Q#. It costs 2ⁿ time and memory, like counting by brute force:
/// what a run saves is queries. The same seed gives the same result.
/// </summary>
public sealed class StateVectorBackend : Backend
{
    // Past this, a check before another backend would take longer than a user expects to wait.
    private const int MostCheckedQubits = 26;

    // A state of this many takes half a gibibyte, which any machine has.
    private const int MostUnsimplifiedQubits = 26;

    /// <inheritdoc/>
    public override string Name => "statevector";

    /// <inheritdoc/>
    public override string? Caveat => Device is null ? null : "the guarantee assumes no noise, and this is a rehearsal with faults";

    /// <inheritdoc/>
    public override int MostQubits => Device is null ? MostUnsimplifiedQubits : NoisyCoin.MostQubits;

    /// <summary>
    /// Whether to raise the checked iteration to a power, rather than apply it (r − 1) / 2 times. No distribution changes.
    /// Without it, an edited library that fails its check is run all the same, and the result has a <see cref="Estimate.Defect"/>.
    /// </summary>
    public bool FastForward { get; init; } = true;

    /// <summary>The device to rehearse for, if any: its own circuits are then run, with random faults at its <see cref="Target.Rates"/>.</summary>
    public Target? Device { get; init; }

    /// <summary>
    /// Without fast-forward or with a <see cref="Device"/>, a run that is expected to take longer is refused, or stopped with the bounds
    /// reached.
    /// </summary>
    public TimeSpan TimeLimit { get; init; } = TimeBudget.DefaultLimit;

    /// <summary>Makes the checks that other backends cannot: that a user's circuit keeps its contract, and that an edited library is sound.</summary>
    /// <param name="circuits">The circuits.</param>
    /// <param name="method">The method that is to use them.</param>
    /// <param name="cancel">Stops the work.</param>
    /// <exception cref="InputException">The user's circuit is faulty.</exception>
    public static Task<CircuitCheck> CheckAsync(CoinCircuits circuits, Estimator method, CancellationToken cancel = default) =>
        CheckRoundsAsync(circuits, method.RoundKind, cancel);

    private static async Task<CircuitCheck> CheckRoundsAsync(CoinCircuits circuits, RoundKind? rounds, CancellationToken cancel)
    {
        var problem = circuits.Problem;
        var checksLibrary = circuits.Options.Library.Rules.NeedsCheck;
        if (!problem.HasUsersOracle && !problem.HasUsersQSharp && !checksLibrary)
            return new CircuitCheck(IsTooLarge: false, null);
        if (problem.Qubits > MostCheckedQubits)
            return new CircuitCheck(IsTooLarge: true, null);
        try
        {
            var machine = Machine.Local(cancel);
            circuits = circuits.With(circuits.Options with { Gates = GateSet.Toffoli });
            if (checksLibrary)
            {
                var failure = await EditCheck.RunAsync(machine, circuits, rounds).ConfigureAwait(false);
                return new CircuitCheck(IsTooLarge: false, failure?.Defect);
            }
            var unpadded = new CoinCircuits(problem, 1, circuits.Options);
            _ = PlaneRotation.Of(await CompiledCoin.CompileAsync(machine, unpadded, PlaneRotation.States).ConfigureAwait(false));
            return new CircuitCheck(IsTooLarge: false, null);
        }
        catch (TooLargeException)
        {
            return new CircuitCheck(IsTooLarge: true, null);
        }
    }

    /// <inheritdoc/>
    protected override async Task<Coin> OpenAsync(CoinCircuits circuits, Request? request, long seed, CancellationToken cancel)
    {
        if (Device is not null)
        {
            var check = await CheckRoundsAsync(Device.Fit(circuits), request?.Estimator.RoundKind, cancel).ConfigureAwait(false);
            if (check.Defect is not null)
                throw new InputException($"{circuits.Options.Library.Folder}: {check.Defect}");
            circuits = check.IsTooLarge ? circuits : Checked(circuits);
            return await NoisyCoin.OpenAsync(Device, TimeLimit, Notify, circuits, request, seed, cancel).ConfigureAwait(false);
        }

        var machine = Machine.Local(cancel);
        circuits = await CompiledCoin.InToffoliGatesAsync(circuits, cancel).ConfigureAwait(false);
        StepwiseCoin coin;
        if (await EditCheck.RunAsync(machine, circuits, request?.Estimator.RoundKind).ConfigureAwait(false) is { } failure)
        {
            var defect = $"{circuits.Options.Library.Folder}: {failure.Defect}";
            if (FastForward)
                throw new InputException($"{defect}. {Setting.NoFastForward} runs it all the same, with no guarantee");
            Notify?.Invoke(defect);
            coin = await BrokenCoin.CompileAsync(machine, circuits, failure, seed).ConfigureAwait(false);
        }
        else
        {
            // A user's Q# may have a wrong adjoint, which only the check of the rotation shows.
            var isChecked = FastForward || circuits.Problem.HasUsersQSharp;
            var states = isChecked ? PlaneRotation.States : 1;
            var compiled = await CompiledCoin.CompileAsync(machine, Checked(circuits), states).ConfigureAwait(false);
            if (FastForward)
                return new FastForwardCoin(compiled, seed);
            if (isChecked)
                _ = PlaneRotation.Of(compiled);
            coin = new StepwiseCoin(compiled, seed);
        }

        try
        {
            await coin.LimitTimeAsync(request, TimeLimit, Notify, cancel).ConfigureAwait(false);
            return coin;
        }
        catch
        {
            await coin.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }

    private static CoinCircuits Checked(CoinCircuits circuits) =>
        circuits.With(circuits.Options with { IsEditChecked = circuits.Options.Library.Rules.NeedsCheck });
}
