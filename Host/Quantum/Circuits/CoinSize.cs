using System.ComponentModel;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>The sizes of a coin's parts, from which that of any round follows without compiling it.</summary>
public sealed class CoinSize
{
    private readonly CircuitSize preparation;
    private readonly CircuitSize measurement;

    internal CoinSize(CircuitSize preparation, CircuitSize iteration, CircuitSize measurement)
    {
        this.preparation = preparation;
        this.measurement = measurement;
        Iteration = iteration;
    }

    /// <summary>The most gates that the compiler can hold as one circuit.</summary>
    public static double MostGates => 1e6;

    /// <summary>One Grover iteration.</summary>
    public CircuitSize Iteration { get; }

    /// <summary>Stops a run whose next circuit is past <see cref="MostGates"/>, with the bounds reached.</summary>
    /// <exception cref="BudgetException">It is.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static void RequireCompilable(CircuitSize next)
    {
        if (next.Gates > MostGates)
        {
            throw new BudgetException(
                FormattableString.Invariant($"the next circuit has {next.Gates:N0} gates, past the limit of {MostGates:N0}: ")
                    + "‹Sequential› with ‹maxDepth› keeps circuits short"
            );
        }
    }

    /// <summary>The circuit of one toss at an odd r.</summary>
    public CircuitSize At(long r) => preparation.Then(Iteration, r / 2).Then(measurement);

    /// <summary>The circuit of phase estimation. It adds a qubit for each bit; its few extra gates are left out.</summary>
    public CircuitSize OfPhase(int bits) => Controlled((2L << bits) - 1, bits);

    /// <summary>The circuit of a Hadamard test. It adds one qubit; its few extra gates are left out.</summary>
    public CircuitSize OfTest(long power) => Controlled(2 * power + 1, 1);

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
