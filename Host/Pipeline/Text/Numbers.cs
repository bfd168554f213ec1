namespace ApproxCounting.Pipeline;

/// <summary>Numbers as people read them. Rounding never makes an interval narrower, nor an estimate wrong.</summary>
internal static class Numbers
{
    private const int MostDigits = 17;
    private const int MostSpareDigits = 8;

    // For an estimate that has no error to spare, as `classical` gives. They move it by under a hundred-thousandth of its interval.
    private const int SpareDigits = 3;

    /// <summary>A value with enough digits to tell it from one <paramref name="resolution"/> away, and more if it is not yet close enough.</summary>
    public static string Within(double value, double resolution, Func<double, bool>? isCloseEnough = null)
    {
        if (resolution == 0)
            return Exact(value);
        var digits = DigitsFor(value, resolution);
        return Enumerable
                .Range(digits, MostSpareDigits)
                .Select(each => WithDigits(value, each))
                .FirstOrDefault(text => isCloseEnough?.Invoke(double.Parse(text)) != false)
            ?? WithDigits(value, digits + SpareDigits);
    }

    /// <summary>An interval, rounded outwards.</summary>
    public static string Span(double lower, double upper) =>
        lower == upper
            ? $"{Exact(lower)} to {Exact(upper)}"
            : $"{Rounded(lower, DigitsFor(lower, upper - lower), -1)} to {Rounded(upper, DigitsFor(upper, upper - lower), 1)}";

    public static string RoundedUp(double value) => Rounded(value, 3, 1);

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) => double.IsInteger(value) ? $"{value + 0.0:F0}" : Tidied($"{value:R}");

    public static string Short(double value, int digits = 3) => Tidied(value.ToString($"G{digits}"));

    public static string Percent(double share) => $"{Short(100 * share, 12)}%";

    public static string Of(Int128 count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    private static int DigitsFor(double value, double resolution) =>
        resolution > 0 ? (int)Math.Clamp(Math.Ceiling(Math.Log10(Math.Abs(value) / resolution)) + 2, 3, MostDigits) : 6;

    private static string WithDigits(double value, int digits)
    {
        var size = Math.Abs(value);
        return double.IsInteger(value) && size < 1e19 ? Exact(value)
            : digits >= MostDigits ? Tidied($"{value:R}")
            : size is >= 100 and < 1e15 ? value.ToString($"F{DecimalsFor(size, digits)}")
            : Short(value, digits);
    }

    private static int DecimalsFor(double size, int digits) => Math.Max(0, digits - (int)Math.Log10(size) - 1);

    // Downwards for a direction of −1, and upwards for 1.
    private static string Rounded(double value, int digits, int direction)
    {
        bool IsOutside(string text) => direction * (double.Parse(text) - value) >= 0;
        var (size, nearest) = (Math.Abs(value), WithDigits(value, digits));
        if (IsOutside(nearest))
            return nearest;
        var lastPlace = size is >= 100 and < 1e15 ? -DecimalsFor(size, digits) : Math.Floor(Math.Log10(size)) + 1 - digits;
        var next = WithDigits(value + direction * Math.Pow(10, lastPlace) / 2, digits);
        return IsOutside(next) ? next : Exact(value);
    }

    private static string Tidied(string text) => text.Replace("E+0", "e").Replace("E+", "e").Replace("E-0", "e-").Replace("E-", "e-");
}
