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
        if (circuits.Options.Library.Rules.EditsToss || !await coin.IsItsPartsAsync(machine.Cancel).ConfigureAwait(false))
            coin.wholeSize = await circuits.SizeAsync(isOnDevice: false, machine.Cancel).ConfigureAwait(false);
        return coin;
    }

    public override Task LimitTimeAsync(Request? request, TimeSpan limit, Action<string>? notify, CancellationToken cancel)
    {
        if (wholeSize is null)
            return base.LimitTimeAsync(request, limit, notify, cancel);
        var seconds = wholeSize.Iteration.Gates * SecondsPerGate;
        Budget = new TimeBudget(limit, seconds, "an edited toss, compiled anew for each round,", Instead(request));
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
        return Draw(shots, await WholeCircuit.HeadsAsync(Compiled.Machine, Circuits, r, cancel).ConfigureAwait(false));
    }

    private async Task<bool> IsItsPartsAsync(CancellationToken cancel)
    {
        foreach (var r in EditCheck.TriedR)
        {
            var ofParts = HeadsProbability(r);
            if (!EditCheck.AreClose(ofParts, await WholeCircuit.HeadsAsync(Compiled.Machine, Circuits, r, cancel).ConfigureAwait(false)))
                return false;
        }
        return true;
    }
}
