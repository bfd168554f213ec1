using ApproxCounting.Quantum;
using ApproxCounting.Simulator;
using BenchmarkDotNet.Attributes;

namespace ApproxCounting.Benchmarks;

/// <summary>One Grover iteration on 16 variables and 60 clauses. Microsoft's simulator takes the difference of its two rows.</summary>
public class AgainstQdk
{
    private readonly CoinCircuits circuits = Workloads.Padded(16, 60);
    private CompiledCoin coin = null!;
    private State state = null!;

    [GlobalSetup]
    public async Task PrepareAsync()
    {
        coin = await CompiledCoin.CompileAsync(Workloads.Machine, circuits, states: 1);
        coin.Prepare(state = coin.NewState());
    }

    [GlobalCleanup]
    public void Release() => state.Dispose();

    [Benchmark(Baseline = true)]
    public void Iteration() => coin.Iteration.Apply(state);

    [Benchmark]
    public Task QdkShotWithNoIteration() =>
        circuits.Program(circuits.Entries.Toss(1)).SimulateAsync(ProjectFiles.EntryCall, 1, CancellationToken.None);

    [Benchmark]
    public Task QdkShotWithOneIteration() =>
        circuits.Program(circuits.Entries.Toss(3)).SimulateAsync(ProjectFiles.EntryCall, 1, CancellationToken.None);
}
