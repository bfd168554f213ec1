using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Simulator;

/// <summary>A coin on the full-state simulator. One final state serves all the shots of a round, which are drawn from it exactly.</summary>
internal abstract class SimulatedCoin(CompiledCoin compiled, Circuits circuits, long seed) : IPhaseCoin
{
    private readonly Random random = Sampling.Generator(seed);

    public double Padding => circuits.Padding;

    public bool IsNoiseless => true;

    protected CompiledCoin Compiled => compiled;

    protected Circuits Circuits => circuits;

    public abstract double HeadsProbability(long r);

    public Task<Tally> TossAsync(long r, long shots, CancellationToken cancel) =>
        Task.FromResult(new Tally(shots, Sampling.Binomial(random, shots, HeadsProbability(r))));

    public async Task<IReadOnlyList<long>> MeasurePhaseAsync(int bits, int shots, CancellationToken cancel)
    {
        var (ops, registerSize, outputs) = await PhaseCircuitAsync(bits, cancel).ConfigureAwait(false);
        var plan = new Planner(compiled.Machine, compiled.Name, registerSize, 1).Compile(ops)[0];
        using var state = plan.NewState();
        plan.Apply(state);

        // One walk through the state meets all the draws in ascending order.
        var (total, outcomes) = (state.WeightFrom(compiled.Machine, 0), new long[shots]);
        var (index, reached) = (0L, state.Probability(0));
        foreach (
            var (shot, draw) in Enumerable.Range(0, shots).Select(shot => (shot, total * random.NextDouble())).OrderBy(pair => pair.Item2)
        )
        {
            while (reached <= draw && index + 1 < state.Length)
                reached += state.Probability(++index);
            outcomes[shot] = outputs.Select((qubit, place) => (index >> qubit & 1) << place).Sum();
        }
        return outcomes;
    }

    /// <summary>Phase estimation up to its measurements, whose qubits all lie in the register.</summary>
    protected abstract Task<(List<Op> Ops, int RegisterSize, IReadOnlyList<int> Outputs)> PhaseCircuitAsync(
        int bits,
        CancellationToken cancel
    );
}
