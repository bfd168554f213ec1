using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Values;

/// <summary>
/// Looks whether the points near a quantile all have one true value, which neither a double nor a rounded register can show. The answer can
/// only add an assumption to a result, or widen it: no estimate comes from here.
/// </summary>
internal static class NearbyValues
{
    private const int Sampled = 20_000;

    // The neighbours of so many of the points that are found are tried too.
    private const int Followed = 50;

    public static Func<double, double, Neighbourhood> InTable(ValueExpression expression, IReadOnlyList<Point?> points, Tabulated table) =>
        (low, high) => Compared(expression, points.Where((_, index) => table.Ranked[index] >= low && table.Ranked[index] <= high)!);

    public static Func<double, double, Neighbourhood> Among(ValueExpression expression, JointPoints points) =>
        (low, high) =>
        {
            var reading = new Reading();
            bool IsBetween(double value) => value >= low && value <= high;
            bool IsNear(Point point) => points.CanOccur(point) && IsBetween(reading.At(expression, expression.Root, point).Value);
            if (points.AreFew)
                return Compared(expression, points.All().Where(IsNear));

            // A rare quantile is met only among points that are drawn evenly. If none is met at all, nothing speaks for the assumption.
            var sample = points.Sample(Sampled, byProbability: true).Concat(points.Sample(Sampled, byProbability: false));
            var found = sample.Where(IsNear).ToList();
            var beside = found.Take(Followed).Concat(found.TakeLast(Followed)).SelectMany(points.Beside).Where(IsNear);
            var width = Reading.RoundedUp(Math.Max(Rational.LeastError, high - low));
            return found is not [] && Compared(expression, found.Concat(beside)).IsOneValue
                ? new(IsOneValue: true, $"a value that is within {width} of the quantile is equal to it")
                : new(IsOneValue: false);
        };

    private static Neighbourhood Compared(ValueExpression expression, IEnumerable<Point> near)
    {
        var reading = new Reading();
        var first = default(Point);
        try
        {
            foreach (var point in near)
            {
                first ??= point;
                int Order(Reckoning reckoning) =>
                    reckoning.Compare(
                        reckoning.Parts.Of(first, () => reckoning.At(expression.Root, first)),
                        reckoning.At(expression.Root, point)
                    );
                if (point != first && reading.Decide(expression, expression.Root, point, Order) != 0)
                    return new(IsOneValue: false);
            }
        }
        catch (InputException)
        {
            return new(IsOneValue: false);
        }
        return new(IsOneValue: true, reading.Assumption);
    }
}
