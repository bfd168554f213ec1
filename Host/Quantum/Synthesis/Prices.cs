namespace ApproxCounting.Quantum.Synthesis;

/// <summary>
/// The two-qubit gates and work qubits of the operations in Products.qs and CheapGates.qs, by which plans are chosen. Tests hold them to
/// the compiled Q#.
/// </summary>
internal static class Prices
{
    /// <summary>The most inputs of a piece that may be tabulated. Tabulating more would be counting by brute force.</summary>
    public const int MostTabulated = 4;

    public const int Pivot = 2;

    public static int Negate(int qubits, bool fewQubits) =>
        qubits switch
        {
            < 2 => 0,
            2 => 1,
            4 when fewQubits => Table(4),
            _ => 6 * qubits - 12,
        };

    public static int NegateWork(int qubits, bool fewQubits) => fewQubits && qubits == 4 ? 0 : FlipWork(qubits, fewQubits);

    public static int Flip(int controls) => controls < 2 ? controls : Math.Max(3, 6 * controls - 12);

    public static int FlipWork(int controls, bool fewQubits) => controls <= 3 ? 0 : fewQubits ? 1 : controls - 3;

    /// <summary>A product of one or two literals beside a pivot.</summary>
    public static int InBranch(int literals) => literals == 1 ? 1 : 4;

    public static int Table(int qubits) => Math.Max(0, (1 << qubits) - 2);
}
