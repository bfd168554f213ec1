using System.ComponentModel;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>The sizes of a coin's parts, from which that of any round follows without compiling it.</summary>
public sealed class CoinSize
{
    private readonly CircuitSize withNoIteration;
    private readonly CircuitSize withOneIteration;

    internal CoinSize(CircuitSize withNoIteration, CircuitSize withOneIteration, CircuitSize iteration)
    {
        this.withNoIteration = withNoIteration;
        this.withOneIteration = withOneIteration;
        Iteration = iteration;
    }

    /// <summary>The most gates that the compiler can hold as one circuit.</summary>
    public static double MostGates => 1e6;

    /// <summary>What each further Grover iteration adds to a circuit.</summary>
    public CircuitSize Iteration { get; }

    /// <summary>The sizes before whole circuits are shortened.</summary>
    internal CoinSize Unshortened
    {
        get => field ?? this;
        private init;
    }

    /// <summary>Stops a run whose next circuit is past <see cref="MostGates"/>, with the bounds reached.</summary>
    /// <exception cref="BudgetException">It is.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static void RequireCompilable(CircuitSize next)
    {
        if (next.Gates > MostGates)
        {
            throw new BudgetException(
                FormattableString.Invariant($"the next circuit has {next.Gates:N0} gates, past the limit of {MostGates:N0}: ")
                    + $"{Setting.Sequential} with {Setting.MaxDepth} keeps circuits short"
            );
        }
    }

    /// <summary>The circuit of one toss at an odd r.</summary>
    public CircuitSize At(long r) => r < 3 ? withNoIteration : withOneIteration.Then(Iteration, r / 2 - 1);

    /// <summary>The circuit of phase estimation. It adds a qubit for each bit; its few extra gates are left out.</summary>
    public CircuitSize OfPhase(int bits) => Controlled((2L << bits) - 1, bits);

    /// <summary>The circuit of a Hadamard test. It adds one qubit; its few extra gates are left out.</summary>
    public CircuitSize OfTest(long power) => Controlled(2 * power + 1, 1);

    /// <summary>The sizes of parts that are run one after another as they are.</summary>
    internal static CoinSize OfParts(CircuitSize preparation, CircuitSize iteration, CircuitSize measurement) =>
        new(preparation.Then(measurement), preparation.Then(iteration).Then(measurement), iteration);

    /// <summary>
    /// The sizes of circuits that are shortened as a whole, from those with 0 to 3 iterations. If they do not grow evenly, as when an oracle
    /// marks nothing and two diffusions cancel, these sizes stay, as upper bounds.
    /// </summary>
    internal CoinSize Shortened(CircuitSize[] wholes)
    {
        static CircuitSize Added(CircuitSize before, CircuitSize after) =>
            after.Then(before, times: -1) with { Qubits = 0, Measurements = 0, Depth = 0 };
        var added = Added(wholes[1], wholes[2]);
        if (added != Added(wholes[2], wholes[3]) || added.Gates <= 0)
            return this;

        var withOne = wholes[1] with { Qubits = wholes.Max(whole => whole.Qubits) };
        var depth = Math.Max(Iteration.Depth, wholes[2].Depth - wholes[1].Depth);
        var iteration = added with { Qubits = Iteration.Qubits, Depth = depth };
        return new CoinSize(wholes[0], withOne, iteration) { Unshortened = this };
    }

    /// <summary>The qubits that control a round's iterations.</summary>
    internal static int ControlsOf(Round round) =>
        round.Kind switch
        {
            RoundKind.Phase => (int)long.Log2(round.R),
            RoundKind.HadamardTest => 1,
            _ => 0,
        };

    internal CircuitSize Of(Round round) => Controlled(round.R, ControlsOf(round));

    private CircuitSize Controlled(long r, int controls) => At(r) with { Qubits = At(r).Qubits + controls };
}
