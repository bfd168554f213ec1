namespace ApproxCounting.Quantum.Synthesis;

/// <summary>
/// How many work qubits an oracle may use. A method may call it under several numbers of controls, and each call leaves a different number
/// free. The first of the calls is the one in the Grover iteration.
/// </summary>
internal sealed record QubitBudget(IReadOnlyList<(int Controls, int Work)> Calls)
{
    /// <summary>More qubits than any circuit that compiles.</summary>
    public const int Unlimited = 1 << 28;

    public int Controls => Calls[0].Controls;

    /// <summary>By how many qubits an oracle is too wide, given its work qubits under some controls. It is negative if some are spare.</summary>
    public int Excess(Func<int, int> workUnder) => Calls.Max(call => workUnder(call.Controls) - call.Work);
}
