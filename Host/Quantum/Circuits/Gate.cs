using System.Collections.Immutable;

namespace ApproxCounting.Quantum;

/// <summary>One call in base-profile QIR.</summary>
/// <param name="Name">Such as "h", "ccx", "t__adj" or "m", or the name of a custom intrinsic.</param>
/// <param name="Qubits">Its qubits, controls first.</param>
/// <param name="Argument">Its angle or other number, if it has one.</param>
public sealed record Gate(string Name, ImmutableArray<int> Qubits, double Argument = 0)
{
    /// <summary>Whether it measures or resets its qubit.</summary>
    public bool IsMeasurement => Name is "m" or "mz" or "mresetz" or "reset";
}
