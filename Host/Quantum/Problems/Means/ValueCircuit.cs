namespace ApproxCounting.Quantum;

/// <summary>How a circuit finds the value whose mean is estimated.</summary>
public enum ValueCircuit
{
    /// <summary>It has a rotation for every point, whose value the host has worked out.</summary>
    Table,

    /// <summary>It computes the value from the variables, with gates whose number is polynomial in theirs.</summary>
    Arithmetic,
}
