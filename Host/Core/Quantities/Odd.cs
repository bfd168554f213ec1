namespace ApproxCounting.Core;

/// <summary>Rounding to the odd integers, which are the values that r can take.</summary>
internal static class Odd
{
    public static double AtMost(double limit) => 2 * Math.Floor((limit - 1) / 2) + 1;

    public static double Nearest(double value) => 2 * Math.Floor(value / 2) + 1;
}
