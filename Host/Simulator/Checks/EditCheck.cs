using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Simulator;

/// <summary>
/// Holds the circuits of an edited library to what the built-in one makes of the same problem, and names the first piece that differs.
/// The gates may be any at all, as long as the coin is the same.
/// </summary>
internal sealed class EditCheck
{
    /// <summary>The rounds that are compiled and run whole, since the simulator otherwise sees only the parts of a toss.</summary>
    public static readonly long[] TriedR = [1, 3, 5];

    private const int TriedPhaseBits = 3;

    private readonly Machine machine;
    private readonly CoinCircuits edited;
    private readonly CompiledCoin sound;
    private readonly PlaneRotation rotation;

    private EditCheck(CoinCircuits edited, CompiledCoin sound)
    {
        machine = sound.Machine;
        this.edited = edited;
        this.sound = sound;
        rotation = PlaneRotation.Of(sound);
    }

    /// <summary>What is wrong with the library, if it is edited and anything is. A fault of the problem's own is thrown instead.</summary>
    public static async Task<Failure?> RunAsync(Machine machine, CoinCircuits circuits, RoundKind? rounds)
    {
        if (!circuits.Options.Library.Rules.NeedsCheck)
            return null;
        var builtIn = new CoinCircuits(circuits.Problem, circuits.Padding, circuits.Options with { Library = QSharpLibrary.BuiltIn });
        var check = new EditCheck(circuits, await CompiledCoin.CompileAsync(machine, builtIn, PlaneRotation.States).ConfigureAwait(false));
        var defect =
            await check.QueryDefectAsync().ConfigureAwait(false)
            ?? await check.PartsDefectAsync().ConfigureAwait(false)
            ?? await check.TossDefectAsync().ConfigureAwait(false)
            ?? (rounds == RoundKind.Phase ? await check.PhaseDefectAsync().ConfigureAwait(false) : null);
        if (defect is null && circuits.Options.Library.Rules.EditsToss)
            defect = "the toss is edited: Toss, Sample or PrepareAmplifiedState has changed, and no check can cover every r";
        return defect is null ? null : new Failure(defect, check.sound.Marked);
    }

    /// <summary>Compares two probabilities by their amplitudes, so that small ones count too.</summary>
    public static bool AreClose(double one, double other) => Math.Abs(Math.Sqrt(one) - Math.Sqrt(other)) < CompiledCoin.Tolerance;

    private async Task<string?> QueryDefectAsync() =>
        await OracleCheck.FaultAsync(machine, edited).ConfigureAwait(false) is { } fault ? $"the oracle is broken: it {fault}" : null;

    private async Task<string?> PartsDefectAsync()
    {
        var coin = await CompiledCoin.CompileBrokenAsync(machine, edited, sound.Marked).ConfigureAwait(false);
        using (var start = coin.NewState())
        {
            coin.Prepare(start);
            if (!AreClose(start.WeightFrom(machine, coin.RegisterLength), 0))
                return "the preparation is broken: PrepareStartState leaves a work qubit dirty";
            if (!AreClose(coin.Weights(start).Marked, rotation.HeadsProbability(1)))
                return "the preparation is broken: PrepareStartState gives the marked items another probability than the problem does";
        }

        // An error in one half is reported only if the whole is wrong too.
        var whole = PlaneAction.Of(coin, coin.Iteration);
        if (whole?.Is(whole.Rotation) == true)
        {
            var measured = (await CompiledCoin.CompileAsync(machine, edited, states: 1).ConfigureAwait(false)).Marked;
            return Enumerable.Range(0, (int)Math.Max(1, coin.RegisterLength / 64)).All(word => Differences(measured, word) == 0)
                ? null
                : "the oracle or the measurement is broken: MeasureHeads gives heads for other items than the marked ones";
        }
        if ((await ActionAsync(coin, CircuitPart.PhaseOracle).ConfigureAwait(false))?.Is(PlaneAction.Oracle) != true)
            return "the oracle is broken: ApplyOracle does not negate exactly the marked items";
        if (await ActionAsync(coin, CircuitPart.Diffusion).ConfigureAwait(false) is not { } half || !half.Is(half.Diffusion))
            return "the diffusion is broken: ApplyDiffusion does not reflect about the start state";
        if (whole?.Is(PlaneAction.Oracle) == true || whole?.Is(whole.Diffusion) == true)
            return $"the iteration is broken: it leaves out the {(whole.Is(PlaneAction.Oracle) ? "diffusion" : "oracle")}";
        return "the iteration is broken: its oracle and diffusion are right, but ApplyIteration "
            + (whole is null ? PlaneRotation.LeavesPlane : PlaneRotation.MissesAngle);
    }

    private async Task<string?> TossDefectAsync()
    {
        foreach (var r in TriedR)
        {
            var heads = await WholeCircuit.HeadsAsync(machine, edited, r, machine.Cancel).ConfigureAwait(false);
            if (!AreClose(heads, rotation.HeadsProbability(r)))
                return $"the toss is broken: at r = {r}, Toss is not the preparation, (r − 1) / 2 iterations and the measurement";
        }
        using var shot = WholeCircuit.Run(machine, edited, await edited.ShotAsync(TriedR[^1], machine.Cancel).ConfigureAwait(false));
        bool IsHeads(long results) => edited.SamplesRegister ? results < sound.RegisterLength && TruthTable.IsSet(sound.Marked, results) : results == 1;
        return AreClose(shot.Probability(IsHeads), rotation.HeadsProbability(TriedR[^1]))
            ? null
            : "the toss is broken: Sample does not measure the state that Toss does";
    }

    private async Task<string?> PhaseDefectAsync()
    {
        async Task<double[]> DistributionAsync(CoinCircuits circuits)
        {
            using var run = WholeCircuit.Run(machine, circuits, await circuits.PhaseAsync(TriedPhaseBits, machine.Cancel).ConfigureAwait(false));
            return [.. Enumerable.Range(0, 1 << TriedPhaseBits).Select(phase => run.Probability(results => results == phase))];
        }
        var expected = await DistributionAsync(sound.Circuits).ConfigureAwait(false);
        return (await DistributionAsync(edited).ConfigureAwait(false)).Zip(expected, AreClose).Contains(false)
            ? "the phase estimation is broken: MeasureRotationPhase does not measure the phase of the rotation"
            : null;
    }

    // A table's word has bits for more states than a small register does.
    private ulong Differences(ulong[] marked, int word) =>
        (marked[word] ^ sound.Marked[word]) & (sound.RegisterLength < 64 ? (1UL << (int)sound.RegisterLength) - 1 : ulong.MaxValue);

    private async Task<PlaneAction?> ActionAsync(CompiledCoin coin, CircuitPart part)
    {
        var ops = Op.Lower(coin.Name, (await edited.PartAsync(part, machine.Cancel).ConfigureAwait(false)).Gates);
        return PlaneAction.Of(coin, new PassPlanner(machine, coin.Name, coin.RegisterSize, PlaneRotation.States).Compile(ops));
    }

    /// <summary>The piece that is broken, in words, and the basis states that should be marked.</summary>
    public sealed record Failure(string Defect, ulong[] Marked);
}
