namespace ApproxCounting.Quantum;

/// <summary>One call in base-profile QIR.</summary>
/// <param name="Name">Such as "h", "ccx", "t__adj" or "m", or the name of a custom intrinsic.</param>
/// <param name="Qubits">Its qubits, controls first.</param>
/// <param name="Argument">Its angle or other number, if it has one.</param>
internal sealed record Gate(string Name, int[] Qubits, double Argument = 0)
{
    public bool IsMeasurement => Name is "m" or "mz" or "mresetz" or "reset";
}
