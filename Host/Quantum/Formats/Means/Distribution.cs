using System.Globalization;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ApproxCounting.Quantum.Formats;

/// <summary>A continuous distribution in its standard form. A variable is a location, plus a scale times this.</summary>
/// <param name="Shape">Its density, mean and deviation.</param>
/// <param name="Quantile">The value that it stays under with some probability.</param>
/// <param name="MeanUpTo">The integral of x times the density, up to a value.</param>
internal sealed record Distribution(IContinuousDistribution Shape, Func<double, double> Quantile, Func<double, double> MeanUpTo)
{
    // A point is the decimal that it is rounded to, so that it is exact, and the same on every machine.
    private const string Digits = "G12";

    public static Distribution OfNormal { get; } = new(new Normal(), chance => Normal.InvCDF(0, 1, chance), x => -Normal.PDF(0, 1, x));

    public static Distribution OfUniform { get; } = new(new ContinuousUniform(), chance => chance, x => x * x / 2);

    public static Distribution OfExponential { get; } =
        new(new Exponential(1), chance => -double.LogP1(-chance), x => SpecialFunctions.GammaLowerRegularized(2, x));

    private bool IsSymmetric => Shape is Normal or StudentT;

    public static Distribution OfLogNormal(double sigma) =>
        new(
            new LogNormal(0, sigma),
            chance => LogNormal.InvCDF(0, sigma, chance),
            x => Math.Exp(sigma * sigma / 2) * Normal.CDF(sigma, 1, Math.Log(x) / sigma)
        );

    public static Distribution OfStudent(double freedom) =>
        new(
            new StudentT(0, 1, freedom),
            chance => StudentT.InvCDF(0, 1, freedom, chance),
            x => -(freedom + x * x) / (freedom - 1) * StudentT.PDF(0, 1, freedom, x)
        );

    // Its quantiles may lie far nearer to 0 than the library's own search resolves, so this one is for their logarithms.
    public static Distribution OfBeta(double a, double b)
    {
        const double LeastLog = -700;
        double Quantile(double chance)
        {
            double Excess(double log) => Beta.CDF(a, b, Math.Exp(log)) / chance - 1;
            return Excess(LeastLog) >= 0 ? 0 : Math.Exp(Crossing(Excess, LeastLog, 0));
        }
        return new(new Beta(a, b), Quantile, x => a / (a + b) * Beta.CDF(a + 1, b, x));
    }

    public static Distribution OfTriangle(double mode) =>
        new(new Triangular(0, 1, mode), chance => Triangular.InvCDF(0, 1, mode, chance), x =>
            x <= mode ? 2 * x * x * x / (3 * mode) : (1 + mode) / 3 - (1 - x) * (1 - x) * (1 + 2 * x) / (3 * (1 - mode))
        );

    /// <summary>Cuts it into equally likely slices, and gives the mean of each as a decimal.</summary>
    public string[] SliceMeans(int count)
    {
        // The second term mends, to first order, a quantile that was not found exactly.
        double MeanOfLowest(int slices)
        {
            if (slices == 0 || slices == count)
                return slices == 0 ? 0 : Shape.Mean;
            var chance = (double)slices / count;
            var end = Quantile(chance);
            return MeanUpTo(end) + end * (chance - Shape.CumulativeDistribution(end));
        }
        var sums = Enumerable
            .Range(0, count + 1)
            .Select(slices => IsSymmetric ? Math.Min(slices, count - slices) : slices)
            .Select(MeanOfLowest)
            .ToList();
        return
        [
            .. sums.Zip(sums.Skip(1), (below, upTo) =>
                Math.Clamp(count * (upTo - below), Shape.Minimum, Shape.Maximum).ToString(Digits, CultureInfo.InvariantCulture)
            ),
        ];
    }

    // The library's root finders give up where a function jumps, as this one does beside 1 in double precision.
    private static double Crossing(Func<double, double> rising, double low, double high)
    {
        const int Halvings = 64;
        for (var step = 0; step < Halvings; step++)
            (low, high) = rising((low + high) / 2) < 0 ? ((low + high) / 2, high) : (low, (low + high) / 2);
        return high;
    }
}
