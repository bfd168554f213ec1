using static System.FormattableString;

namespace ApproxCounting.Quantum.Formats;

/// <summary>Holds a grid's own mean and standard deviation to those of the distribution that it stands for.</summary>
internal static class GridCheck
{
    // Both are shares of the standard deviation.
    private const double MeanTolerance = 0.02;
    private const double DeviationTolerance = 0.1;

    /// <summary>What is far off, with the two figures and the cure; null if nothing is.</summary>
    public static string? WarningOf(Variable grid, double mean, double deviation, string cure)
    {
        var weighted = grid.Points.Zip(grid.Probabilities!).ToList();
        var ownMean = weighted.Sum(point => point.First * point.Second);
        var ownDeviation = Math.Sqrt(weighted.Sum(point => Math.Pow(point.First - ownMean, 2) * point.Second));
        var isMeanOff = Math.Abs(ownMean - mean) > MeanTolerance * Math.Min(deviation, ownDeviation) + 1e-12 * Math.Abs(mean);
        var isDeviationOff = Math.Abs(ownDeviation / deviation - 1) > DeviationTolerance;

        static string Shown(double figure) => double.IsFinite(figure) ? Invariant($"{figure:G4}") : "an infinite one";
        var figures = new List<string>();
        if (isMeanOff)
            figures.Add($"the mean {Shown(ownMean)}, where its distribution has {Shown(mean)}");
        if (isDeviationOff)
            figures.Add($"the standard deviation {Shown(ownDeviation)}, where its distribution has {Shown(deviation)}");
        return figures is [] ? null : $"the grid of {grid.Name} has {string.Join(", and ", figures)}: {cure}";
    }
}
