using System.Numerics;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

/// <summary>
/// Settles the sign of a phase oracle. No measurement can tell an oracle from its negative, which marks the other items. So the user may
/// name an item that is not marked, and otherwise the sign as it is written decides.
/// </summary>
/// <param name="factorOfZero">What the source multiplies item 0 by, with its global phase.</param>
/// <param name="unmarked">The item that the user has named, if any.</param>
internal sealed class OracleSign(Func<Complex> factorOfZero, long? unmarked)
{
    private readonly List<(string Condition, Func<Complex> FactorOfZero)> otherReadings = [];

    /// <summary>The item whose mark is known.</summary>
    public long Item => unmarked ?? 0;

    /// <summary>Adds another tool's way to read the source, under which item 0 may get another factor.</summary>
    public void Add(string condition, Func<Complex> otherFactorOfZero) => otherReadings.Add((condition, otherFactorOfZero));

    /// <summary>Whether <see cref="Item"/> is marked, what to tell the user, and under which condition the opposite holds.</summary>
    public (bool IsMarked, string? Warning, string? OppositeIf) Settle(long items)
    {
        if (unmarked is not null)
            return (false, null, null);

        var written = factorOfZero();
        var isMarked = IsNear(written, -1);
        var oppositeIf = otherReadings.Find(reading => IsNear(reading.FactorOfZero(), -1) != isMarked).Condition;
        var meaning =
            isMarked ? "Item 0 is negated, and so counts as marked"
            : IsNear(written, 1) ? "Item 0 is not negated"
            : "Item 0 gets a phase that is neither +1 nor −1, and is taken to be unmarked";
        var doubt = oppositeIf is null ? ": if that is only a global phase," : $". But the sign is in doubt: {oppositeIf},";
        var warning =
            $"the items that the phase oracle negates are counted. {meaning}{doubt} your count is {items} minus this one. "
            + $"To settle it, name an item that is not marked with {Setting.Unmarked}";
        return (isMarked, warning, oppositeIf);
    }

    private static bool IsNear(Complex factor, int sign) => (factor - sign).Magnitude < PhaseOracles.Tolerance;
}
