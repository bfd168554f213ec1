using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>The coin of <see cref="QdkBackend"/>.</summary>
internal sealed class QdkCoin(Circuits circuits, TimeBudget budget) : IPhaseCoin
{
    // Each shot's result is held as text until the call returns.
    private const long MostShotsPerCall = 100_000;

    public double Padding => circuits.Padding;

    public bool IsNoiseless => true;

    public async Task<Tally> TossAsync(long r, long shots, CancellationToken cancel)
    {
        var outcomes = await RunAsync(circuits.Coin(r), r / 2 + 1, Math.Min(shots, MostShotsPerCall), cancel).ConfigureAwait(false);
        return new Tally(outcomes.Count, outcomes.Sum());
    }

    public Task<IReadOnlyList<long>> MeasurePhaseAsync(int bits, int shots, CancellationToken cancel) =>
        RunAsync(circuits.Phase(bits), 1L << bits, shots, cancel);

    private async Task<IReadOnlyList<long>> RunAsync(QSharpProgram program, long queries, long shots, CancellationToken cancel)
    {
        budget.Spend((double)queries * shots);
        var events = await program.SimulateAsync(Circuits.Entry, shots, cancel).ConfigureAwait(false);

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
