using Fractions;

namespace ApproxCounting.Quantum.Formats;

/// <summary>The number in a cell.</summary>
/// <param name="Exact">As it is written.</param>
/// <param name="InDoubles">As double precision reads it, by which older journals know it.</param>
internal readonly record struct Numeral(Fraction Exact, double InDoubles);
