using ApproxCounting.Quantum;
using ApproxCounting.Simulator;
using BenchmarkDotNet.Attributes;

namespace ApproxCounting.Benchmarks;

/// <summary>24 qubits, and 10 layers of Ry and Rz on each with a chain of CNOTs: 710 gates, in passes. Planning is included.</summary>
public class DenseCircuit
{
    private const int Qubits = 24;
    private const int Layers = 10;

    private readonly List<Gate> gates = [];
    private State state = null!;

    [GlobalSetup]
    public void Prepare()
    {
        var random = new Random(1);
        gates.Clear();
        for (var layer = 0; layer < Layers; layer++)
        {
            for (var qubit = 0; qubit < Qubits; qubit++)
            {
                gates.AddRange(
                    new Gate("ry", [qubit], Math.Tau * random.NextDouble()),
                    new Gate("rz", [qubit], Math.Tau * random.NextDouble())
                );
            }

            gates.AddRange(Enumerable.Range(0, Qubits - 1).Select(qubit => new Gate("cx", [qubit, qubit + 1])));
        }
        state = NewPlan().NewState();
    }

    [GlobalCleanup]
    public void Release() => state.Dispose();

    [Benchmark(Baseline = true)]
    public void Pass() => Workloads.Pass(state);

    [Benchmark]
    public void Circuit() => NewPlan().Apply(state);

    private Plan NewPlan() => new PassPlanner(Workloads.Machine, "dense", Qubits, states: 1).Compile(Op.Lower("benchmark", gates));
}
