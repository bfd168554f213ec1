namespace ApproxCounting.Quantum;

/// <summary>The work qubits that an oracle may take, for each number of controls that it is called with. The first is the iteration's.</summary>
internal sealed record Room(IReadOnlyList<(int Controls, int Work)> Calls)
{
    /// <summary>More qubits than any circuit that compiles.</summary>
    public const int Unlimited = 1 << 28;

    public int Controls => Calls[0].Controls;

    /// <summary>By how many qubits an oracle is too wide, given its work qubits under some controls. It is negative if some are spare.</summary>
    public int Excess(Func<int, int> workUnder) => Calls.Max(call => workUnder(call.Controls) - call.Work);
}
