using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Devices;

/// <summary>The measurement of a coin's work qubits on a device, in every shot that has a Grover iteration.</summary>
/// <param name="Qubits">How many are measured.</param>
/// <param name="Added">What that adds to a circuit: the measurements, and any gates that only put work qubits back.</param>
/// <param name="Loss">The chance of a fault in what is added.</param>
internal sealed record WorkChecks(int Qubits, CircuitSize Added, double Loss)
{
    // Under this fidelity at r = 3 no iteration is of use, so no circuit is compiled to find out what checks would add.
    private const double LeastFidelity = 0.1;

    /// <summary>The checks, if a coin has work qubits, and they are expected to catch more faults than they bring.</summary>
    /// <param name="circuits">The coin's circuits. Those of an edited library are run only as they were checked.</param>
    /// <param name="faults">Their faults without checks, if those are known.</param>
    /// <param name="fidelityOf">The fidelity of a circuit on the device.</param>
    /// <param name="cancel">Stops the work.</param>
    public static async Task<WorkChecks?> IfHelpfulAsync(
        CoinCircuits circuits,
        FaultRates? faults,
        Func<Circuit, Task<double?>> fidelityOf,
        CancellationToken cancel
    )
    {
        var isOpenToChecks = circuits is { Padding: 1, Options: { Gates: GateSet.Device, Library.Rules.AllowsShortCuts: true } };
        isOpenToChecks &= CountedArithmetic.In(circuits.Problem, circuits.Options) is null;
        if (!isOpenToChecks || faults is not { PerIteration: > 0 } || faults.FidelityAt(3) < LeastFidelity)
            return null;
        var size = (await circuits.AnySizeAsync(isOnDevice: true, cancel).ConfigureAwait(false)).At(3);
        var qubits = CheckedShot.WorkQubitsIn(size, circuits);
        if (qubits <= 0 || size.Qubits > circuits.Options.MaxQubits || size.Gates > CoinSize.MostGates)
            return null;

        var plain = await circuits.ShotAsync(3, cancel).ConfigureAwait(false);
        var withChecks = await new CheckedShot(circuits, qubits).CompileAsync(3, cancel).ConfigureAwait(false);
        var loss = 1 - await fidelityOf(withChecks).ConfigureAwait(false) / await fidelityOf(plain).ConfigureAwait(false);
        var added = withChecks.Size.Then(plain.Size, times: -1) with { Qubits = 0 };
        var caughtInTwoIterations = FaultRates.CaughtShare * (1 - Math.Pow(1 - faults.PerIteration, 2));
        return loss < caughtInTwoIterations ? new WorkChecks(qubits, added, Math.Max(0, loss.Value)) : null;
    }

    /// <summary>The same on a device that takes circuits as they are, at known error rates.</summary>
    public static Task<WorkChecks?> IfHelpfulAsync(CoinCircuits circuits, CoinSize size, ErrorRates rates, CancellationToken cancel) =>
        IfHelpfulAsync(circuits, rates.FaultsOf(size), circuit => Task.FromResult<double?>(rates.FidelityOf(circuit.Size)), cancel);
}
