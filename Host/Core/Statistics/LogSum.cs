namespace ApproxCounting.Core;

/// <summary>Sums of numbers that are held as logarithms.</summary>
internal static class LogSum
{
    public static double Of(ReadOnlySpan<double> logs)
    {
        var peak = double.NegativeInfinity;
        var sum = 0.0;
        foreach (var log in logs)
            peak = Math.Max(peak, log);
        if (double.IsInfinity(peak))
            return peak;
        foreach (var log in logs)
            sum += Math.Exp(log - peak);
        return peak + Math.Log(sum);
    }
}
