using static ApproxCounting.Quantum.Compilation.QSharpLiteral;

namespace ApproxCounting.Quantum.Compilation;

/// <summary>A <see cref="Computation"/> as an operation <c>Compute</c> that calls the Q# in Arithmetic/, and the calls that use it.</summary>
/// <remarks>
/// A condition is the oracle. Any other value is a whole number v of m bits. If m is small, a table over v rotates the last qubit.
/// Otherwise log₂ m more qubits choose bit j of v with a probability proportional to 2ʲ, and the oracle marks the states in which that
/// bit is 1. That too has a probability proportional to v, and needs no table.
/// </remarks>
internal static class ArithmeticCode
{
    public static (string Call, string Data) SpellOracle(Problem problem, CircuitOptions options) =>
        Spell(problem, options, (work, result) => $"NegateWhereComputed(Compute, {Of(work)}, {Of(result[0])}, items)");

    public static (string Call, string Data) SpellPayoff(Problem problem, CircuitOptions options) =>
        Spell(problem, options, (work, result) => $"RotateByComputed(Compute, {Of(work)}, {Of(result)}, Payoff(), items)");

    private static (string Call, string Data) Spell(Problem problem, CircuitOptions options, Func<int, int[], string> call)
    {
        var counted = CountedArithmetic.In(problem, options);
        var computation = counted?.StandIn ?? problem.Computation!;
        var operation = counted is not null && options.Gates == GateSet.FaultTolerant
            ? $"operation Compute(wires : Qubit[]) : Unit is Adj {{\n{counted.Account}\n}}\n\n"
            : Operation(computation);
        return ($"ApproxCounting.Computed.{call(computation.Work, computation.Result)}", operation);
    }

    private static string Operation(Computation computation) =>
        $$"""
            // Wires 1 to {{Of(computation.Inputs)}} are the variables' qubits, and the others start as |0⟩.
            operation Compute(wires : Qubit[]) : Unit is Adj {
                import ApproxCounting.Sums.*, ApproxCounting.Tables.LookUp;
            {{string.Concat(computation.Steps.Select(step => $"    {Call(step)};\n")).TrimEnd()}}
            }


            """;

    private static string Call(Step step) =>
        step switch
        {
            CopyEach(var sources, var targets) => $"CopyEach({Of(sources)}, {Of(targets)}, wires)",
            FlipEach(var flipped) => $"FlipNegated({Of(flipped.Select(wire => -wire))}, wires)",
            AddColumn(var bits, var carries) => $"AddColumn({Of(bits)}, {Of(carries)}, wires)",
            MultiplyEach(var factor, var bits, var targets) => $"MultiplyEach({Of(factor)}, {Of(bits)}, {Of(targets)}, wires)",
            LookUp(var table, var address, var target) =>
                $"LookUp([{string.Join(", ", table.Select(Of))}], {Of(address)}, {Of(target)}, wires)",
            _ => throw new NotSupportedException(step.GetType().Name),
        };
}
