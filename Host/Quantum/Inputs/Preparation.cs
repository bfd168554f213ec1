namespace ApproxCounting.Quantum;

/// <summary>Describes a problem's start state.</summary>
internal abstract record Preparation;

/// <summary>Every item is as likely.</summary>
internal sealed record UniformPreparation : Preparation;

/// <summary>Each qubit is 0 or 1 in proportion to its weights.</summary>
internal sealed record BiasedPreparation(IReadOnlyList<(double IfFalse, double IfTrue)> Weights) : Preparation;

/// <summary>What a user's gates make of |0…0⟩.</summary>
internal sealed record GatePreparation(IReadOnlyList<QasmGate> Gates) : Preparation;

/// <summary>What a user's Q# operation makes of |0…0⟩.</summary>
internal sealed record QSharpPreparation(UserOperation Operation) : Preparation;
