using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Backends;

/// <summary>The coin of <see cref="QdkBackend"/>.</summary>
internal sealed class QdkCoin(CoinCircuits circuits, long seed, TimeBudget budget) : Coin(circuits, seed)
{
    // Each shot's result is held as text until the call returns.
    private const long MostShotsPerCall = 100_000;

    public override bool IsNoiseless => true;

    public override Task<IReadOnlyList<long>> MeasurePhaseAsync(int bits, int shots, CancellationToken cancel) =>
        SimulateAsync(Circuits.Entries.Phase(bits), 1L << bits, shots, cancel);

    public override Task<Tally> TestAsync(long power, long shots, CancellationToken cancel) =>
        CountOnesAsync(Circuits.Entries.Test(power), power, shots, cancel);

    protected override Task<Tally> RunAsync(long r, long shots, CancellationToken cancel) =>
        CountOnesAsync(Circuits.Entries.Toss(r), r / 2 + 1, shots, cancel);

    private async Task<Tally> CountOnesAsync(Package program, long queries, long shots, CancellationToken cancel)
    {
        var outcomes = await SimulateAsync(program, queries, Math.Min(shots, MostShotsPerCall), cancel).ConfigureAwait(false);
        return new Tally(outcomes.Count, outcomes.Sum());
    }

    private async Task<IReadOnlyList<long>> SimulateAsync(Package program, long queries, long shots, CancellationToken cancel)
    {
        budget.Spend((double)queries * shots);
        var events = await Circuits.Program(program).SimulateAsync(ProjectFiles.EntryCall, shots, cancel).ConfigureAwait(false);

        // A result reads "[One, Zero, One]", lowest bit first.
        return
        [
            .. events
                .Where(item => item.GetProperty("type").ValueEquals("Result"))
                .Select(item =>
                    item.GetProperty("result")
                        .GetString()!
                        .Split(',')
                        .Select((bit, place) => bit.Contains("One", StringComparison.Ordinal) ? 1L << place : 0)
                        .Sum()
                ),
        ];
    }
}
