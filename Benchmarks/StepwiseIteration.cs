using ApproxCounting.Simulator;
using BenchmarkDotNet.Attributes;

namespace ApproxCounting.Benchmarks;

/// <summary>One Grover iteration on 24 variables and 100 clauses, in passes.</summary>
public class StepwiseIteration
{
    private CompiledCoin coin = null!;
    private State state = null!;

    [GlobalSetup]
    public async Task PrepareAsync()
    {
        coin = await CompiledCoin.CompileAsync(Workloads.Machine, Workloads.Padded(24, 100), states: 1);
        coin.Prepare(state = coin.NewState());
    }

    [GlobalCleanup]
    public void Release() => state.Dispose();

    [Benchmark(Baseline = true)]
    public void Pass() => Workloads.Pass(state);

    [Benchmark]
    public void Iteration() => coin.Iteration.Apply(state);
}
