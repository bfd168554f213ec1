using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>
/// Something to count or an amplitude to estimate, ready to be compiled. Get one from <see cref="Dimacs"/>,
/// <see cref="BooleanExpression"/>, <see cref="MarkedItems"/>, <see cref="OpenQasm"/> or <see cref="QSharpSource"/>.
/// </summary>
public sealed class Problem
{
    /// <summary>Items are numbered with 64-bit signed integers.</summary>
    internal const int MostItemQubits = 62;

    internal const int MostAmplitudeQubits = 1000;

    internal Problem(string name, Quantity quantity, int qubits, Oracle oracle) =>
        (Name, Quantity, Qubits, Oracle) = (name, quantity, qubits, oracle);

    /// <summary>What is estimated.</summary>
    public Quantity Quantity { get; }

    /// <summary>The qubits that hold an item, without padding and work qubits.</summary>
    public int Qubits { get; }

    /// <summary>What the reader found doubtful in the input.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>What to call the problem in messages: usually its file.</summary>
    internal string Name { get; }

    internal Oracle Oracle { get; }

    /// <summary>A Q# call that prepares <c>items</c>.</summary>
    internal string Prepare { get; init; } = "PrepareUniform(items)";

    /// <summary>Q# functions that return the data which <see cref="Prepare"/> and <see cref="Oracle"/> refer to.</summary>
    internal string Data { get; init; } = "";

    internal UserOperation? User { get; init; }

    /// <summary>Whether the count is of a formula's models projected on some of its variables.</summary>
    internal bool IsProjected { get; init; }

    /// <summary>Whether a marked item can weigh nothing, so that a count of 0 does not show that there is none.</summary>
    internal bool HasWeightlessItems { get; init; }

    /// <summary>The count of all items of so many qubits.</summary>
    internal static Quantity CountOf(int qubits, string place) =>
        qubits is >= 0 and <= MostItemQubits
            ? Quantity.Count(1L << qubits)
            : throw new InputException($"{place}: {qubits} variables or input qubits are outside the limits of 0 to {MostItemQubits}");
}

/// <summary>How marked items are recognised.</summary>
/// <param name="Mark">A Q# call that flips <c>flag</c> on the marked <c>items</c>.</param>
/// <param name="Accepts">
/// The check of one measured item, which spares hardware a shot's last query. It is missing for a user's own oracle,
/// and no simulator uses it.
/// </param>
/// <param name="MarkWithFewQubits">The same oracle on fewer work qubits, if there is one.</param>
internal sealed record Oracle(string Mark, Func<bool[], bool>? Accepts = null, string? MarkWithFewQubits = null)
{
    /// <summary>Whether the circuit is the user's, and so must be checked to be an oracle.</summary>
    public bool IsUsers => Accepts is null;

    /// <summary>What a user should look at if the check fails.</summary>
    public string? Advice { get; init; }
}

/// <summary>An operation in the user's own Q#.</summary>
/// <param name="Package">The sources that hold it.</param>
/// <param name="Name">Its name as the user gave it.</param>
/// <param name="Place">The file and line of its declaration.</param>
/// <param name="Signature">The type that it must have.</param>
/// <param name="CompileTime">How long the compiler may take to unroll it.</param>
internal sealed record UserOperation(Package Package, string Name, string Place, string Signature, TimeSpan CompileTime);
