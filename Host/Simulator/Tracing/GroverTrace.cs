using System.Numerics;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Simulator;

/// <summary>The simulator's state after each iteration of one round: a view for study, which no device can give and no estimate uses.</summary>
public sealed class GroverTrace
{
    private const int MostQubits = 24;
    private const long MostR = 20_001;
    private const long MostAmplitudes = 1 << 18;

    private readonly ulong[] marked;

    private GroverTrace(ulong[] marked, string? defect, IReadOnlyList<GroverStep> steps)
    {
        this.marked = marked;
        Defect = defect;
        Steps = steps;
    }

    /// <summary>Which piece of an edited library is broken, if any is.</summary>
    public string? Defect { get; }

    /// <summary>The start state, and the state after each iteration.</summary>
    public IReadOnlyList<GroverStep> Steps { get; }

    /// <summary>Applies the compiled iteration (r − 1) / 2 times, even if an edited library has broken it.</summary>
    /// <exception cref="InputException">The problem or r is too large, or the user's own circuit is faulty.</exception>
    public static async Task<GroverTrace> OfAsync(CoinCircuits circuits, long r, CancellationToken cancel = default)
    {
        if (r is < 1 or > MostR || r % 2 == 0)
            throw new InputException($"r must be odd and at most {MostR:N0} for its states to be shown, and {r} is not");
        if (circuits.RegisterSize > MostQubits)
        {
            throw new InputException(
                $"{circuits.Problem.Name}: states are shown for up to {MostQubits} qubits, not {circuits.RegisterSize}"
            );
        }

        var machine = Machine.Local(cancel);
        circuits = await CompiledCoin.InToffoliGatesAsync(circuits, cancel).ConfigureAwait(false);
        if (await EditCheck.RunAsync(machine, circuits, null).ConfigureAwait(false) is { } failure)
        {
            var broken = await CompiledCoin.CompileBrokenAsync(machine, circuits, failure.Marked).ConfigureAwait(false);
            return new GroverTrace(failure.Marked, failure.Defect, StepsOf(broken, r, isSound: false));
        }
        var coin = await CompiledCoin.CompileAsync(machine, circuits, PlaneRotation.States).ConfigureAwait(false);
        _ = PlaneRotation.Of(coin);
        return new GroverTrace(coin.Marked, null, StepsOf(coin, r, isSound: true));
    }

    /// <summary>Whether a basis state of the register is a marked item. Qubit 0 is its lowest bit.</summary>
    public bool IsMarked(long state) => TruthTable.IsSet(marked, state);

    private static List<GroverStep> StepsOf(CompiledCoin coin, long r, bool isSound)
    {
        using State start = coin.NewState(),
            state = coin.NewState();
        coin.Prepare(start);
        coin.Prepare(state);
        var (markedWeight, unmarkedWeight) = coin.Weights(start);
        var (sin, cos) = (Math.Sqrt(markedWeight), Math.Sqrt(unmarkedWeight));
        var kept = (r / 2 + 1) * coin.RegisterLength <= MostAmplitudes ? (int)coin.RegisterLength : 0;
        var startPhase = PhaseOf(Enumerable.Range(0, kept).Select(index => start[index]).FirstOrDefault(value => value.Magnitude > 1e-9));

        var (steps, theta) = (new List<GroverStep>(), Math.Atan2(sin, cos));
        for (var done = 0; done <= r / 2; done++)
        {
            if (done > 0)
                coin.Iteration.Apply(state);
            var overlap = PlaneKernels.Overlap(coin, new StartState(start), state, 0);
            var (marked, unmarked) = (sin > 0 ? overlap.Marked / sin : 0, cos > 0 ? overlap.Unmarked / cos : 0);

            // Of the states that differ by a global phase, show the one nearest to where the rotation leads, or else to the last.
            var near = done == 0 ? theta : steps[^1].Angle + (isSound ? 2 * theta : 0);
            var phase = PhaseOf(Math.Sin(near) * marked + Math.Cos(near) * unmarked);
            var angle = Math.Atan2(Signed(marked / phase), Signed(unmarked / phase));
            steps.Add(
                new GroverStep
                {
                    Iterations = done,
                    Angle = near + Math.IEEERemainder(angle - near, Math.Tau),
                    Marked = marked / phase,
                    Unmarked = unmarked / phase,
                    HeadsProbability = coin.HeadsProbability(state),
                    Amplitudes = [.. Enumerable.Range(0, kept).Select(index => state[index] / phase / startPhase)],
                }
            );
        }
        return steps;
    }

    private static Complex PhaseOf(Complex value) => value.Magnitude > 1e-9 ? value / value.Magnitude : 1;

    private static double Signed(Complex value) => Math.CopySign(value.Magnitude, value.Real);
}
