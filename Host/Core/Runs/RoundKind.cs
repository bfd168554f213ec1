namespace ApproxCounting.Core;

/// <summary>The kinds of circuit that a round can run.</summary>
public enum RoundKind
{
    /// <summary>Grover iterations and a measurement of the item: a toss of the coin.</summary>
    Toss,

    /// <summary>Phase estimation of the Grover iteration.</summary>
    Phase,

    /// <summary>The Hadamard test of a power of the Grover iteration.</summary>
    HadamardTest,

    /// <summary>A toss of the coin of a mean's difference from a guess.</summary>
    Difference,
}
