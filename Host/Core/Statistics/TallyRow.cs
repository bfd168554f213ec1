namespace ApproxCounting.Core;

/// <summary>The counts of one circuit, taken anywhere.</summary>
/// <param name="R">Its odd r: it has (r − 1) / 2 Grover iterations.</param>
/// <param name="Tally">Its shots, and how many were heads.</param>
/// <param name="Fidelity">The least chance that a shot of it runs without any fault. Only <see cref="Assumption.Faults"/> needs it.</param>
public sealed record TallyRow(long R, Tally Tally, double? Fidelity = null);
