using static System.FormattableString;

namespace ApproxCounting.Quantum;

/// <summary>What became of the variables that a formula counts, when it was simplified. The count itself is unchanged.</summary>
public sealed record Simplification
{
    internal Simplification() { }

    /// <summary>How many there were.</summary>
    public int Variables { get; internal init; }

    /// <summary>Those that have one value in every model.</summary>
    public int Forced { get; internal init; }

    /// <summary>Those that equal another, or its negation.</summary>
    public int Merged { get; internal init; }

    /// <summary>Those that no clause constrains, and that only multiply the count.</summary>
    public int Unused { get; internal init; }

    /// <summary>Those that the free ones determine.</summary>
    public int Determined { get; internal init; }

    /// <summary>Those that are left, and take an item qubit each.</summary>
    public int Free => Variables - Forced - Merged - Unused - Determined;

    /// <summary>What the count of the free ones is multiplied by, for the unused variables and the weights of the others.</summary>
    public double Factor { get; internal init; } = 1;

    /// <summary>The same in words.</summary>
    public override string ToString() =>
        Invariant(
            $"{Variables:N0} variables to {Free:N0}: {Forced:N0} forced, {Merged:N0} merged, {Unused:N0} unused, {Determined:N0} determined by the rest"
        )
        + (
            Factor == 1 || !double.IsNormal(Factor) ? ""
            : double.IsPow2(Factor) ? Invariant($"; a factor of 2^{Math.Log2(Factor)}")
            : Invariant($"; a factor of {Factor:G6}")
        );
}
