using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Simulator;

/// <summary>The coin of an edited library that has failed its check. It does whatever the edited circuits do.</summary>
internal sealed class BrokenCoin : StepwiseCoin
{
    // How fast the Q# compiler is, for forecasts of time.
    private const double SecondsPerGate = 1 / 30_000.0;

    // Set if Toss may no longer be its three parts in order, so that each round must be compiled whole.
    private CoinSize? wholeSize;

    private BrokenCoin(CompiledCoin compiled, string defect, long seed)
        : base(compiled, seed) => Defect = defect;

    public override string Defect { get; }

    public static async Task<BrokenCoin> CompileAsync(Machine machine, CoinCircuits circuits, EditCheck.Failure failure, long seed)
    {
        var compiled = await CompiledCoin.CompileBrokenAsync(machine, circuits, failure.Marked).ConfigureAwait(false);
        var coin = new BrokenCoin(compiled, failure.Defect, seed);
        foreach (var r in EditCheck.TriedR)
        {
            if (
                circuits.Options.Library.EditsToss
                || !EditCheck.AreClose(coin.HeadsProbability(r), await coin.WholeHeadsAsync(r, machine.Cancel).ConfigureAwait(false))
            )
            {
                coin.wholeSize = await circuits.SizeAsync(isOnDevice: false, machine.Cancel).ConfigureAwait(false);
                break;
            }
        }
        return coin;
    }

    public override Task LimitTimeAsync(Request? request, TimeSpan limit, Action<string>? notify, CancellationToken cancel)
    {
        if (wholeSize is null)
            return base.LimitTimeAsync(request, limit, notify, cancel);
        Budget = new TimeBudget(
            limit,
            wholeSize.Iteration.Gates * SecondsPerGate,
            "an edited toss, compiled anew for each round,",
            Instead(request)
        );
        return request is null
            ? Task.CompletedTask
            : Budget.CheckAsync(request, run => run.Rounds.Sum(round => round.R / 2.0), notify, cancel);
    }

    protected override async Task<Tally> RunAsync(long r, long shots, CancellationToken cancel)
    {
        if (wholeSize is null)
            return await base.RunAsync(r, shots, cancel).ConfigureAwait(false);
        CoinSize.RequireCompilable(wholeSize.At(r));
        Budget?.Spend(r / 2.0);
        return Draw(shots, await WholeHeadsAsync(r, cancel).ConfigureAwait(false));
    }

    private async Task<double> WholeHeadsAsync(long r, CancellationToken cancel)
    {
        var circuit = await Circuits.TossAsync(r, cancel).ConfigureAwait(false);
        return WholeCircuit.Probabilities(Compiled.Machine, Circuits, circuit, results => results == 1)[0];
    }
}
