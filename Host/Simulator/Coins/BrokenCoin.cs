using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Simulator;

/// <summary>The coin of an edited library that has failed its check. It does whatever the edited circuits do.</summary>
internal sealed class BrokenCoin : StepwiseCoin
{
    // Set if TossCoin is no longer its three parts in order, so that each round must be compiled whole.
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
            if (!EditCheck.AreClose(coin.HeadsProbability(r), await coin.WholeHeadsAsync(r, machine.Cancel).ConfigureAwait(false)))
                coin.wholeSize = await circuits.SizeAsync(isOnDevice: false, machine.Cancel).ConfigureAwait(false);
        }
        return coin;
    }

    protected override async Task<Tally> RunAsync(long r, long shots, CancellationToken cancel)
    {
        if (wholeSize is null)
            return await base.RunAsync(r, shots, cancel).ConfigureAwait(false);
        CoinSize.RequireCompilable(wholeSize.At(r));
        return Draw(shots, await WholeHeadsAsync(r, cancel).ConfigureAwait(false));
    }

    private async Task<double> WholeHeadsAsync(long r, CancellationToken cancel)
    {
        var circuit = await Circuits.TossAsync(r, cancel).ConfigureAwait(false);
        return WholeCircuit.Probabilities(Compiled.Machine, Circuits, circuit, results => results == 1)[0];
    }
}
