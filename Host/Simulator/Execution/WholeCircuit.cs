using ApproxCounting.Quantum;

namespace ApproxCounting.Simulator;

/// <summary>
/// A circuit that has been run from |0…0⟩ to its measurements, assuming nothing of what it does. The results of a shot are a number, whose
/// lowest bit is that of the first output.
/// </summary>
internal sealed class WholeCircuit : IDisposable
{
    private readonly Machine machine;
    private readonly IReadOnlyList<int> outputs;
    private readonly Plan plan;
    private readonly State state;

    public WholeCircuit(Machine machine, string name, int registerSize, List<Op> ops, IReadOnlyList<int> outputs)
    {
        this.machine = machine;
        this.outputs = outputs;
        plan = new PassPlanner(machine, name, registerSize, states: 1).Compile(ops);
        state = plan.NewState();
        try
        {
            plan.Apply(state);
        }
        catch
        {
            state.Dispose();
            throw;
        }
    }

    /// <summary>Runs one of a coin's circuits, which may have some qubits that control its iterations.</summary>
    public static WholeCircuit Run(Machine machine, CoinCircuits coin, Circuit circuit, int controls = 0) =>
        new(machine, coin.Problem.Name, coin.RegisterSize + controls, Op.Lower(coin.Problem.Name, circuit.Unitary), circuit.Outputs);

    /// <summary>The chance that one toss at an odd r gives heads.</summary>
    public static async Task<double> HeadsAsync(Machine machine, CoinCircuits coin, long r, CancellationToken cancel)
    {
        using var toss = Run(machine, coin, await coin.TossAsync(r, cancel).ConfigureAwait(false));
        return toss.Probability(results => results == 1);
    }

    public double Probability(Func<long, bool> isWanted) => plan.Probability(state, outputs, isWanted);

    /// <summary>The results of some shots. One walk through the state meets all their draws in ascending order.</summary>
    public long[] Sample(int shots, Random random)
    {
        var total = state.WeightFrom(machine, 0);
        var draws = Enumerable.Range(0, shots).Select(_ => total * random.NextDouble());
        var results = new long[shots];
        var index = 0L;
        var reached = state.Probability(0);
        foreach (var (shot, draw) in draws.Index().OrderBy(each => each.Item))
        {
            while (reached <= draw && index + 1 < state.Length)
                reached += state.Probability(++index);
            results[shot] = outputs.Select((qubit, place) => (index & plan.BitOf(qubit)) == 0 ? 0 : 1L << place).Sum();
        }
        return results;
    }

    public void Dispose() => state.Dispose();
}
