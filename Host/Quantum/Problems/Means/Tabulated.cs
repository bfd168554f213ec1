namespace ApproxCounting.Quantum.Problems;

/// <summary>
/// An expression's value at each point, with NaN at a point that cannot occur. The three are the same, unless they are
/// <see cref="Problem.Released"/>.
/// </summary>
/// <param name="Exact">Each rounded only at the end.</param>
/// <param name="Values">Those to take the mean of.</param>
/// <param name="Ranked">Those that a quantile puts in order, which are equal wherever the true values are.</param>
internal sealed record Tabulated(double[] Exact, double[] Values, double[] Ranked);
