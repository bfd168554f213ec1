namespace ApproxCounting.Quantum.Problems;

/// <summary>Describes a problem's start state.</summary>
internal abstract record Preparation;

/// <summary>Every item is as likely.</summary>
internal sealed record UniformPreparation : Preparation;

/// <summary>Each qubit is 0 or 1 in proportion to its weights.</summary>
internal sealed record BiasedPreparation(IReadOnlyList<(double IfFalse, double IfTrue)> Weights) : Preparation;

/// <summary>What a user's gates make of |0…0⟩.</summary>
internal sealed record GatePreparation(IReadOnlyList<Gate> Gates) : Preparation;

/// <summary>What a user's Q# operation makes of |0…0⟩.</summary>
internal sealed record QSharpPreparation(UserOperation Operation) : Preparation;

/// <summary>Variables, each on qubits of its own. One may depend on some before it.</summary>
internal sealed record VariablePreparation(IReadOnlyList<Variable> Variables) : Preparation;

/// <summary>What follows a mean's preparation: the last qubit is made |1⟩ with a probability that depends on the others.</summary>
/// <param name="Controls">The qubits that it depends on, lowest bit first.</param>
/// <param name="Shares">That probability, for each number in them.</param>
/// <param name="Guess">If given, the amplitude is each share less this one, and the preparation is undone again.</param>
internal sealed record Payoff(int[] Controls, double[] Shares, double? Guess = null)
{
    /// <summary>If there is one, its result takes the place of the controls.</summary>
    public Computation? Computation { get; init; }
}
