using ApproxCounting.Quantum;

namespace ApproxCounting.Simulator;

/// <summary>Runs a circuit from its first gate to its measurements, assuming nothing of what it does.</summary>
internal static class WholeCircuit
{
    /// <summary>The chance of each of some events, which are told the results as a number whose lowest bit is the first.</summary>
    public static double[] Probabilities(Machine machine, CoinCircuits coin, Circuit circuit, params Func<long, bool>[] events)
    {
        var ops = CompiledCoin.Lower(coin.Problem.Name, circuit.Gates.Where(gate => !gate.IsMeasurement));
        var plan = new Planner(machine, coin.Problem.Name, coin.RegisterSize, states: 1).Compile(ops)[0];
        using var state = plan.NewState();
        plan.Apply(state);
        return Array.ConvertAll(events, isWanted => plan.Probability(state, circuit.Outputs, isWanted));
    }
}
