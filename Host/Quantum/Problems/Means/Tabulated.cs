namespace ApproxCounting.Quantum.Problems;

/// <summary>An expression's value at each point, worked out in two ways. Both are NaN at a point that cannot occur.</summary>
/// <param name="Exact">In fractions, and rounded only at the end, so that values which are equal stay equal.</param>
/// <param name="InDoubles">With a rounding at each step.</param>
internal sealed record Tabulated(double[] Exact, double[] InDoubles)
{
    /// <summary>
    /// The values to take the mean of. A journal knows a mean by every digit of the values in doubles, so those are used unless their
    /// rounding shows in the first 12 digits of the largest value.
    /// </summary>
    public double[] Values
    {
        get
        {
            var allowed = 1e-12 * Exact.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
            return Exact.Zip(InDoubles).All(pair => pair.First.Equals(pair.Second) || Math.Abs(pair.First - pair.Second) <= allowed)
                ? InDoubles
                : Exact;
        }
    }

    /// <summary>Marks a point as one that cannot occur.</summary>
    public void RuleOut(int point) => Exact[point] = InDoubles[point] = double.NaN;
}
