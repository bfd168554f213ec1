using System.ComponentModel;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>
/// Something to count or an amplitude to estimate: a start state, and which of its items are marked. Get one from <see cref="Dimacs"/>,
/// <see cref="BooleanExpression"/>, <see cref="MarkedItems"/>, <see cref="OpenQasm"/>, <see cref="QSharpSource"/> or <see cref="RandomValue"/>.
/// </summary>
public sealed class Problem
{
    /// <summary>Items are numbered with 64-bit signed integers.</summary>
    internal const int MostItemQubits = 62;

    internal const int MostAmplitudeQubits = 1000;

    internal const int MostVariableQubits = 2000;

    internal Problem(string name, Quantity quantity, int qubits, Oracle oracle)
    {
        Name = name;
        Title = Path.GetFileName(name);
        Quantity = quantity;
        Qubits = qubits;
        Oracle = oracle;
    }

    /// <summary>Where the problem came from, for messages: usually its file.</summary>
    public string Name { get; }

    /// <summary>What to call it in a heading.</summary>
    public string Title { get; internal init; }

    /// <summary>What is estimated.</summary>
    public Quantity Quantity { get; }

    /// <summary>The qubits that hold an item, without padding and work qubits.</summary>
    public int Qubits { get; }

    /// <summary>What the reader found doubtful in the input.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>Whether the count is of a formula's models projected on some of its variables.</summary>
    public bool IsProjected { get; internal init; }

    /// <summary>What was taken out of a formula, if it has been simplified.</summary>
    public Simplification? Simplification { get; internal init; }

    /// <summary>Whether a marked item can weigh nothing, so that a count of 0 does not show that there is none.</summary>
    public bool HasWeightlessItems { get; internal init; }

    /// <summary>Whether the oracle is the user's own circuit, which may break its contract, and which only a query can ask.</summary>
    public bool HasUsersOracle => Oracle is not KnownOracle;

    /// <summary>Whether it holds the user's own Q#, whose adjoint may be wrong.</summary>
    public bool HasUsersQSharp => User is not null;

    /// <summary>What a user should look at if the oracle turns out to break its contract.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public string? OracleAdvice { get; internal init; }

    /// <summary>What the reader made of the input, as labelled lines to show beside a result: a variable's grid, for one.</summary>
    public IReadOnlyList<(string Label, string Text)> Notes { get; internal init; } = [];

    /// <summary>What its circuit takes for granted about it, if anything. A result is proved only under that assumption.</summary>
    public string? Assumption { get; internal init; }

    /// <summary>The random value whose mean this is, if it is one.</summary>
    public RandomValue? RandomValue { get; internal init; }

    /// <summary>For a phase oracle whose sign is in doubt: the condition under which it marks the other items.</summary>
    internal string? IsComplementedIf { get; init; }

    /// <summary>If there is one, <see cref="Preparation"/> leaves the last qubit to it.</summary>
    internal Payoff? Payoff { get; init; }

    /// <summary>If its circuit does arithmetic: what that computes, whichever gates it takes. A journal knows the problem by this.</summary>
    internal string? ComputedMeaning { get; init; }

    /// <summary>
    /// The same problem with the last digits that its values had while they were worked out in doubles. The journals of that time know it by
    /// those. It throws <see cref="InputException"/> if those values were wrong.
    /// </summary>
    internal Func<Problem>? Released { get; set; }

    /// <summary>The same mean with each circuit that other settings would have chosen for it. A journal may have begun with one.</summary>
    internal IReadOnlyList<Func<Problem>> OtherCircuits { get; set; } = [];

    internal bool HasOtherForms => Released is not null || OtherCircuits.Count > 0;

    /// <summary>Whether it has come from <see cref="Released"/>.</summary>
    internal bool IsAsReleased { get; init; }

    /// <summary>How its circuit finds the value or the condition of some variables, if it has one.</summary>
    internal ValueCircuit? ValueCircuit
    {
        get => field ?? RandomValue?.Circuit;
        init;
    }

    internal Computation? Computation => Payoff?.Computation ?? (Oracle as ComputedOracle)?.Computation;

    internal Preparation Preparation { get; init; } = new UniformPreparation();

    internal Oracle Oracle { get; }

    /// <summary>The formula as its file states it or as it was simplified, before any hidden variable is eliminated.</summary>
    internal Formula? Formula { get; init; }

    /// <summary>What an expression calls its variables.</summary>
    internal IReadOnlyList<string>? VariableNames { get; init; }

    internal UserOperation? User => (Oracle as QSharpOracle)?.Operation ?? (Preparation as QSharpPreparation)?.Operation;

    /// <summary>A DIMACS formula's count with as few item qubits as can be found. Any other problem stays as it is.</summary>
    /// <exception cref="InputException">What is left is past a limit.</exception>
    public Problem Simplified() => Formula is null || Simplification is not null ? this : new Simplifier(Name).Simplify(Formula, Warnings);

    /// <summary>
    /// The problem as it stands if it fits a register of so many qubits with the method's padding, or else <see cref="Simplified"/>.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Problem Within(int registerQubits, Estimator method) =>
        Qubits + (method.PaddingFor(Quantity) < 1 ? 1 : 0) <= registerQubits ? this : Simplified();

    /// <summary>The problem as a method begins with it. One that tosses differences begins with the least value as its guess.</summary>
    /// <exception cref="InputException">The method is for means, and this is none.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Problem For(Estimator method) => method.RoundKind == RoundKind.Difference ? MeanProblem.MinusGuess(this, Quantity.Minimum) : this;

    /// <summary>The count of all items of so many qubits.</summary>
    internal static Quantity CountOf(int qubits, string place) =>
        qubits is >= 0 and <= MostItemQubits
            ? Quantity.Count(1L << qubits)
            : throw new InputException($"{place}: {qubits} variables or input qubits are outside the limits of 0 to {MostItemQubits}");
}
