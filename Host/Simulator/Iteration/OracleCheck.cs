using System.Numerics;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Simulator;

/// <summary>Holds an oracle to its contract on every basis state: |x⟩|y⟩ goes to |x⟩|y ⊕ f(x)⟩, and nothing else happens.</summary>
internal static class OracleCheck
{
    private const string Dirty =
        "leaves a work qubit dirty: every work qubit must end as |0⟩, so undo the computation after flipping the flag";
    private const string ChangesInput = "changes its input: it must leave the input qubits as they were, and only flip the flag";
    private const string AddsPhases =
        "changes phases as well as the flag: it must only flip the flag, "
        + "whether that starts as 0 or 1, so use CCNOT rather than AND or rccx on it";

    /// <summary>What the oracle does wrong, as the end of a sentence about it, if anything.</summary>
    public static async Task<string?> FaultAsync(Machine machine, CoinCircuits circuits)
    {
        var problem = circuits.Problem;
        var circuit = await circuits.PartAsync(CircuitPart.Query, machine.Cancel).ConfigureAwait(false);
        var query = Op.Lower(problem.Name, circuit.Gates.SkipLast(problem.Qubits + 1));
        var ops = ClassicalRewriter.Rewrite(query, problem.Qubits + 1);
        return !circuit.Outputs.SequenceEqual(Enumerable.Range(0, problem.Qubits + 1))
                ? $"{ChangesInput}, without relabelling or resetting any"
            : ops.TrueForAll(op => op.IsClassical) ? ClassicalFault(machine, ops, problem.Qubits)
            : GeneralFault(machine, ops, problem);
    }

    private static string? ClassicalFault(Machine machine, List<Op> ops, int inputs)
    {
        var table = new TruthTable(machine, ops, [.. Enumerable.Range(0, inputs + 1)]);
        return table.DirtyQubits.Any() ? Dirty
            : table.Flipped[..inputs].ToArray().Any(column => column is not null) ? ChangesInput
            : table.PhaseBits.ToArray().Any(column => column is not null) ? AddsPhases
            : null;
    }

    // Gives every basis state an amplitude of its own, by which it is known again afterwards.
    private static string? GeneralFault(Machine machine, List<Op> ops, Problem problem)
    {
        static double Label(long index) => 1 + Math.ScaleB(Sampling.Derive(index, 0), -63);
        static bool IsNear(Complex value, Complex expected) => (value - expected).Magnitude < CompiledCoin.Tolerance;

        var (plan, flag) = (new PassPlanner(machine, problem.Name, problem.Qubits + 1, 1).Compile(ops), 1L << problem.Qubits);
        using var state = plan.NewState();
        for (var index = 0L; index < 2 * flag; index++)
            state[index] = Label(index);
        plan.Apply(state);
        if (Math.Sqrt(state.WeightFrom(machine, 2 * flag) / flag) > CompiledCoin.Tolerance)
            return Dirty;

        var (phase, hasPhases) = (state[0] / state[0].Magnitude, false);
        for (var item = 0L; item < flag; item++)
        {
            var flip = IsNear(state[item].Magnitude, Label(item)) ? 0 : flag;
            var (zero, one) = (state[item ^ flip], state[item ^ flip ^ flag]);
            if (!IsNear(zero.Magnitude, Label(item)) || !IsNear(one.Magnitude, Label(item ^ flag)))
                return $"{ChangesInput}, fully or not at all (angles must be right to ten places)";
            hasPhases |= !IsNear(zero, phase * Label(item)) || !IsNear(one, phase * Label(item ^ flag));
        }
        return hasPhases ? AddsPhases : null;
    }
}
