using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.AzureQuantum;

/// <summary>Turns rounds into jobs of compiled Q#, and their outputs into tallies.</summary>
internal sealed class AzureCoin(CostPreview preview, JobRunner jobs) : IPhaseCoin
{
    // A larger round comes back short and is topped up, so that a budget is checked before all of it is queued.
    private const int MostJobsAtOnce = 100;

    private readonly Circuits circuits = preview.Circuits;

    public double Padding => circuits.Padding;

    public long LostShots { get; private set; }

    /// <summary>Whether shots measure the register and leave the last query to the host, which can check an item itself.</summary>
    public static bool SamplesRegister(Circuits circuits) => !circuits.Problem.Oracle.IsUsers && circuits.RegisterSize > 0;

    public async Task<Tally> TossAsync(long r, long shots, CancellationToken cancel) =>
        (await TossManyAsync([(r, shots)], cancel).ConfigureAwait(false))[0];

    public async Task<IReadOnlyList<Tally>> TossManyAsync(IReadOnlyList<(long R, long Shots)> tosses, CancellationToken cancel)
    {
        var samples = SamplesRegister(circuits);
        bool IsHeads(string bits) => samples ? circuits.IsMarked([.. bits.Select(bit => bit == '1')]) : bits == "1";
        var rounds = tosses.Select(toss =>
            Orders(
                $"r={toss.R}",
                samples ? circuits.Sample(toss.R) : circuits.Coin(toss.R),
                samples ? circuits.RegisterSize : 1,
                new Round("", toss.R, toss.Shots, 0),
                cancel
            )
        );
        return
        [
            .. (await RunAsync([.. rounds], cancel).ConfigureAwait(false)).Select(counts => new Tally(
                counts.Sum(pair => pair.Value),
                counts.Where(pair => IsHeads(pair.Key)).Sum(pair => pair.Value)
            )),
        ];
    }

    public async Task<IReadOnlyList<long>> MeasurePhaseAsync(int bits, int shots, CancellationToken cancel)
    {
        var orders = Orders(
            $"phase bits={bits}",
            circuits.Phase(bits),
            bits,
            new Round("", (2L << bits) - 1, shots, 0) { Phases = [] },
            cancel
        );
        return
        [
            .. (await RunAsync([orders], cancel).ConfigureAwait(false))[0]
                .SelectMany(pair =>
                    Enumerable.Repeat(pair.Key.Select((bit, place) => bit == '1' ? 1L << place : 0).Sum(), (int)pair.Value)
                ),
        ];
    }

    private List<JobOrder> Orders(string name, QSharpProgram program, int width, Round round, CancellationToken cancel)
    {
        var size = preview.Size.Of(round);
        if (size.Gates > CoinSize.MostGates)
        {
            throw new BudgetException(
                $"the next circuit has {Spread.Format(size.Gates)} gates, past the limit of {Spread.Format(CoinSize.MostGates)}: "
                    + "--method sequential with --max-depth keeps circuits short"
            );
        }

        if (size.Qubits > preview.Target?.Qubits)
            throw new BudgetException($"the next circuit needs {size.Qubits} qubits, and {preview.Target.Id} has {preview.Target.Qubits}");
        var (qir, orders) = (new Lazy<Task<string>>(() => program.CompileAsync(cancel)), new List<JobOrder>());
        for (var left = round.Shots; left > 0 && orders.Count < MostJobsAtOnce; left -= Target.MostShots)
            orders.Add(new JobOrder(name, Math.Min(left, Target.MostShots), width, qir));
        return orders;
    }

    // The counts of each round, over all its jobs.
    private async Task<List<List<KeyValuePair<string, long>>>> RunAsync(List<List<JobOrder>> rounds, CancellationToken cancel)
    {
        var outputs = new Queue<JobOutput>(await jobs.RunAsync([.. rounds.SelectMany(orders => orders)], cancel).ConfigureAwait(false));
        LostShots += outputs.Sum(output => output.Lost);
        return rounds.ConvertAll(orders => orders.SelectMany(_ => outputs.Dequeue().Counts).ToList());
    }
}
