using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Simulator;

/// <summary>A coin on the full-state simulator. One final state serves all the shots of a round, which are drawn from it exactly.</summary>
internal abstract class SimulatedCoin(CompiledCoin compiled, long seed) : Coin(compiled.Circuits, seed)
{
    private readonly Random random = Sampling.Generator(seed);

    public override bool IsNoiseless => true;

    protected CompiledCoin Compiled => compiled;

    public abstract double HeadsProbability(long r);

    public override async Task<IReadOnlyList<long>> MeasurePhaseAsync(int bits, int shots, CancellationToken cancel)
    {
        using var circuit = await PhaseCircuitAsync(bits, cancel).ConfigureAwait(false);
        return circuit.Sample(shots, random);
    }

    public override async Task<Tally> TestAsync(long power, long shots, CancellationToken cancel)
    {
        using var circuit = await TestCircuitAsync(power, cancel).ConfigureAwait(false);
        return Draw(shots, circuit.Probability(results => results == 1));
    }

    protected override Task<Tally> RunAsync(long r, long shots, CancellationToken cancel) =>
        Task.FromResult(Draw(shots, HeadsProbability(r)));

    protected Tally Draw(long shots, double heads) => new(shots, Sampling.Binomial(random, shots, heads));

    /// <summary>Phase estimation up to its measurements.</summary>
    protected abstract Task<WholeCircuit> PhaseCircuitAsync(int bits, CancellationToken cancel);

    /// <summary>The Hadamard test up to its measurement.</summary>
    protected abstract Task<WholeCircuit> TestCircuitAsync(long power, CancellationToken cancel);
}
