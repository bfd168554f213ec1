namespace ApproxCounting.Quantum.Problems;

/// <summary>What the host can tell of the true values in a short interval.</summary>
/// <param name="IsOneValue">False if it has seen two there that differ, or could find none to look at.</param>
/// <param name="Assumption">What must be taken for granted, if they are to be one.</param>
internal sealed record Neighbourhood(bool IsOneValue, string? Assumption = null);
