using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Problems;

/// <summary>The means that a quantile is found from, for a random value or for its negative. <see cref="IKnownTail"/> describes them.</summary>
internal abstract class TailProblems
{
    public abstract IReadOnlyList<double> Values { get; }

    public abstract (double Least, double Most) Range { get; }

    public static TailProblems Of(RandomValue value) =>
        value.Computed is { } computed ? new ComputedTail(value, computed, sign: 1) : new TableTail(value, sign: 1);

    public abstract Problem IsAbove(double bound);

    public abstract Problem Excess(double bound);

    public abstract Problem Gap(double bound);

    public abstract Cut CutAt(int index);

    /// <summary>Its values are exactly the negatives of these.</summary>
    public abstract TailProblems Negated();
}
