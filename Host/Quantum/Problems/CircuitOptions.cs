namespace ApproxCounting.Quantum;

/// <summary>How a problem's circuits are built.</summary>
public sealed record CircuitOptions
{
    /// <summary>The Q# that builds them.</summary>
    public QSharpLibrary Library { get; init; } = QSharpLibrary.BuiltIn;

    /// <summary>Whether to spend gates to save work qubits.</summary>
    public bool FewQubits { get; init; }
}
