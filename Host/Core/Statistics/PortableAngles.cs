namespace ApproxCounting.Core;

/// <summary>
/// The functions between a value and its angle. Where a method cuts its candidates can hang on their last bit. No guarantee does, but a
/// seeded run would take another course. A browser's own functions often round to the other neighbour than those of Linux, which are
/// nearly always right, so there each is rounded correctly. Elsewhere they stay as they are, since journals were written with them.
/// </summary>
internal static class PortableAngles
{
    // The next term of the series is under 1e-23 at π/2.
    private const int Terms = 13;

    /// <summary>For an angle from 0 to π/2.</summary>
    public static double Sin(double angle) => OperatingSystem.IsBrowser() ? RoundedSin(angle) : Math.Sin(angle);

    public static double Asin(double sin) => OperatingSystem.IsBrowser() ? RoundedAsin(sin) : Math.Asin(sin);

    /// <summary>For sides from 0 up.</summary>
    public static double Atan2(double y, double x) => OperatingSystem.IsBrowser() ? RoundedAtan2(y, x) : Math.Atan2(y, x);

    internal static double RoundedSin(double angle) => (Series(angle, firstPower: 1) * new Wide(angle)).High;

    // One step of Newton's method mends the last bit.
    internal static double RoundedAsin(double sin)
    {
        var angle = Math.Asin(sin);
        var excess = Series(angle, firstPower: 1) * new Wide(angle) - new Wide(sin);
        return Math.Abs(sin) < 1 ? angle - excess.High / Math.Cos(angle) : angle;
    }

    internal static double RoundedAtan2(double y, double x)
    {
        var angle = Math.Atan2(y, x);
        var excess = Series(angle, firstPower: 1) * new Wide(angle) * new Wide(x) - Series(angle, firstPower: 0) * new Wide(y);
        return x > 0 && y > 0 ? angle - excess.High / double.Hypot(x, y) : angle;
    }

    // Taylor's series in Horner's form: of the cosine from the power 0, and of sin(x)/x from the power 1.
    private static Wide Series(double angle, int firstPower)
    {
        var square = new Wide(angle) * new Wide(angle);
        var sum = new Wide(1);
        for (var power = firstPower + 2 * Terms; power > firstPower; power -= 2)
            sum = new Wide(1) - square * sum / (power * (power - 1));
        return sum;
    }

    /// <summary>A number with twice the digits of a double, as a double and the rest.</summary>
    private readonly record struct Wide(double High, double Low = 0)
    {
        public static Wide operator *(Wide one, Wide other)
        {
            var product = one.High * other.High;
            return Sum(product, Math.FusedMultiplyAdd(one.High, other.High, -product) + one.High * other.Low + one.Low * other.High);
        }

        public static Wide operator /(Wide number, double divisor)
        {
            var quotient = number.High / divisor;
            return Sum(quotient, (Math.FusedMultiplyAdd(-quotient, divisor, number.High) + number.Low) / divisor);
        }

        public static Wide operator -(Wide one, Wide other)
        {
            var highs = Sum(one.High, -other.High);
            return Sum(highs.High, highs.Low + one.Low - other.Low);
        }

        // Knuth's sum, which loses nothing.
        private static Wide Sum(double one, double other)
        {
            var sum = one + other;
            var share = sum - one;
            return new(sum, one - (sum - share) + (other - share));
        }
    }
}
