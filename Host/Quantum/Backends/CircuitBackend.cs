using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>A backend that is handed each round's circuit, and needs to know nothing else. A new device or simulator starts here.</summary>
public abstract class CircuitBackend : Backend
{
    /// <summary>Whether it is free of noise by construction. If not, <see cref="Sequential"/> spends a round testing it.</summary>
    public virtual bool IsNoiseless => false;

    /// <summary>Its error rates, if it has noise and they are known. <see cref="Robust"/> needs them by default.</summary>
    public virtual ErrorRates? Rates => null;

    /// <inheritdoc/>
    public override string? Caveat => IsNoiseless ? null : "the guarantee assumes no noise";

    /// <summary>Runs a circuit from |0…0⟩, and counts its outcomes.</summary>
    /// <param name="circuit">The circuit, as gates and as QIR.</param>
    /// <param name="shots">How often to run it. Fewer will do: a method that needs them all asks again.</param>
    /// <param name="cancel">Stops the work.</param>
    /// <returns>How often each outcome came, spelled like "0110" with one digit for each of <see cref="Circuit.Outputs"/>.</returns>
    protected abstract Task<IReadOnlyDictionary<string, long>> RunCircuitAsync(Circuit circuit, long shots, CancellationToken cancel);

    /// <inheritdoc/>
    protected sealed override async Task<Coin> OpenAsync(CoinCircuits circuits, Request? request, long seed, CancellationToken cancel) =>
        new CircuitCoin(this, circuits, await circuits.SizeAsync(isOnDevice: true, cancel).ConfigureAwait(false), seed);

    private sealed class CircuitCoin(CircuitBackend backend, CoinCircuits circuits, CoinSize size, long seed) : Coin(circuits, seed)
    {
        private readonly Dictionary<long, double?> fidelities = [];

        public override bool IsNoiseless => backend.IsNoiseless;

        public override FaultRates? Faults => backend.Rates?.FaultsOf(size) ?? base.Faults;

        public override double? FidelityAt(long r) => fidelities.GetValueOrDefault(r) ?? base.FidelityAt(r);

        public override async Task<IReadOnlyList<long>> MeasurePhaseAsync(int bits, int shots, CancellationToken cancel)
        {
            CoinSize.RequireCompilable(size.OfPhase(bits));
            var circuit = await Circuits.PhaseAsync(bits, cancel).ConfigureAwait(false);
            var counts = await backend.RunCircuitAsync(circuit, shots, cancel).ConfigureAwait(false);
            foreach (var (results, count) in counts)
                ShotResults.Check(results, count, bits);
            return CoinCircuits.PhasesOf(counts);
        }

        public override async Task<Tally> TestAsync(long power, long shots, CancellationToken cancel)
        {
            CoinSize.RequireCompilable(size.OfTest(power));
            var circuit = await Circuits.TestAsync(power, cancel).ConfigureAwait(false);
            return CoinCircuits.OnesOf(await backend.RunCircuitAsync(circuit, shots, cancel).ConfigureAwait(false));
        }

        protected override async Task<Tally> RunAsync(long r, long shots, CancellationToken cancel)
        {
            CoinSize.RequireCompilable(size.At(r));
            var circuit = await Circuits.ShotAsync(r, cancel).ConfigureAwait(false);
            fidelities[r] = backend.Rates?.FidelityOf(circuit.Size);
            return Circuits.TallyOf(await backend.RunCircuitAsync(circuit, shots, cancel).ConfigureAwait(false));
        }
    }
}
