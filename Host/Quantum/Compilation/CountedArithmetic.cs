using static ApproxCounting.Quantum.Compilation.QSharpLiteral;

namespace ApproxCounting.Quantum.Compilation;

/// <summary>
/// Arithmetic that is costed and never run. The compiler would take many minutes over a long one, so the coin is compiled around an empty
/// stand-in, and the gates of the steps are counted. Tests hold the counts to those of the compiled Q#.
/// </summary>
internal sealed class CountedArithmetic(Computation computation, bool isPayoff)
{
    /// <summary>Arithmetic of fewer two-qubit gates is compiled, which takes seconds.</summary>
    public const long LeastGates = 4_000;

    // On a device an AND has this many two-qubit gates, and this many rotations.
    private const int GatesOfAnd = 3;
    private const int RotationsOfAnd = 4;

    /// <summary>A computation with the same inputs and as many bits of result, and no step.</summary>
    public Computation StandIn =>
        new(computation.Inputs, computation.Result.Length, [], [.. Enumerable.Range(computation.Inputs + 1, computation.Result.Length)]);

    /// <summary>
    /// The stand-in's body for the resource estimator. Computing the value and undoing that takes a Toffoli gate for each AND, and a
    /// measurement to undo it. A table undoes half of its ANDs on the way, and so does that both forwards and backwards.
    /// </summary>
    public string Account =>
        $$"""
                body ... {
                    import Std.ResourceEstimation.*;
                    let counts = [AuxQubitCount({{Of(computation.Width - StandIn.Width)}}), CczCount({{Of(Ands)}}), MeasurementCount({{Of(
                Ands
            )}})];
                    AccountForEstimates(counts, PSSPCLayout(), wires);
                }
                adjoint ... {}
            """;

    /// <summary>How often the value is computed and undone in the preparation, in an iteration, and in a last query.</summary>
    public (int Preparation, int Iteration, int LastQuery) Uses => isPayoff ? (1, 2, 0) : (0, 1, 1);

    /// <summary>The layers of Toffoli gates in one such use. Only a table has any while it is undone.</summary>
    public double ToffoliDepth => computation.Duration(step => step.Ands);

    private long Ands => computation.Steps.Sum(step => step.Ands);

    public static CountedArithmetic? In(Problem problem, CircuitOptions options) =>
        options.CountsArithmetic && problem.Computation is { Gates: >= LeastGates } computation
            ? new(computation, problem.Payoff is not null)
            : null;

    /// <summary>A part that was compiled around the stand-in, with so many uses of the real arithmetic.</summary>
    public CircuitSize AddedTo(CircuitSize part, int uses, int heldQubits, GateSet gates)
    {
        var isOnDevice = gates == GateSet.Device;
        double Rotations(Step step) => step.Flips + (isOnDevice ? RotationsOfAnd * step.Ands : 0);
        double Pairs(Step step) => step.Gates - (isOnDevice ? 0 : GatesOfAnd * step.Ands);
        double Toffolis(Step step) => isOnDevice ? 0 : step.Ands;
        var depth = computation.Duration(step => (long)(Rotations(step) + Pairs(step) + Toffolis(step)));
        var steps = computation.Steps;
        var once = new CircuitSize(
            heldQubits + computation.Width - computation.Inputs,
            steps.Sum(Rotations),
            steps.Sum(Pairs),
            steps.Sum(Toffolis),
            0,
            depth
        );
        return part.Then(once, 2 * uses);
    }
}
