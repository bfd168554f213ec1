using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Values;

/// <summary>
/// Values to the last digit as they were while the tool worked in doubles. The journals of those releases know a problem by these digits, so
/// such a run goes on with them. Each is first held to the true value. Nothing else uses this folder.
/// </summary>
internal static class ReleasedValues
{
    /// <summary>A random value, which can also be read as it was released.</summary>
    public static RandomValue Beside(Func<Reading, RandomValue> read)
    {
        var value = read(new Reading());
        value.Released = () =>
        {
            var released = read(new Reading(isAsReleased: true));
            released.IsAsReleased = true;
            return released;
        };
        return value;
    }

    /// <summary>A chance that depends on other variables never ruled a point out.</summary>
    public static bool CouldOccur(Point point) => point.Variables.All(each => each.Value.Probabilities?[point.StepOf(each.Key)] != 0);

    public static Tabulated Tabulate(ValueExpression expression, IReadOnlyList<Point?> points, double[] truth)
    {
        var exact = ValuesOf(expression.Root, points, ReleasedNumber.Of);
        var inDoubles = ValuesOf(expression.Root, points, ReleasedNumber.Inexact);
        RequireNear(expression, expression.Root, points, exact, truth);
        var allowed = 1e-12 * exact.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        var agree = exact.Zip(inDoubles).All(pair => pair.First.Equals(pair.Second) || Math.Abs(pair.First - pair.Second) <= allowed);

        // A quantile took 15 digits, which serve only if they are right, and tell the same values apart as the true ones.
        var ranked = Array.ConvertAll(exact, each =>
            0.0 + (Math.Abs(each) > 1e-12 && !double.IsInteger(each) ? (double)(decimal)each : each)
        );
        var pairs = ranked.Zip(truth).Distinct().Count();
        var areRight = ranked.Zip(truth).All(pair => !(Math.Abs(pair.First - pair.Second) > 1e-13 * Math.Abs(pair.Second)));
        var areAlike = areRight && pairs == ranked.Distinct().Count() && pairs == truth.Distinct().Count();
        return new Tabulated(exact, agree ? inDoubles : exact, areAlike ? ranked : truth);
    }

    public static Real?[] Entries(ValueExpression whole, Term term, IReadOnlyList<Point?> points, Real?[] truth)
    {
        var functions = new ReleasedFunctions(ReleasedNumber.Of);
        ReleasedNumber?[] numbers = [.. points.Select(point => point is null ? default(ReleasedNumber?) : functions.At(term, point))];
        double[] values = [.. numbers.Select(number => number?.Value ?? double.NaN)];
        RequireNear(whole, term, points, values, [.. truth.Select(number => number?.Value ?? double.NaN)]);

        // Short numbers were taken for exact.
        var entries = Array.ConvertAll(numbers, number => number?.Real);
        var wrong = entries.Zip(truth).ToList().FindIndex(pair => pair is ({ Exact: var own }, { Exact: { } right }) && own != right);
        return wrong >= 0 && entries.All(entry => entry?.IsShort != false) ? throw Wrong(whole, term, points[wrong]!) : entries;
    }

    /// <summary>The text by which a journal knew a computed value.</summary>
    public static string Meaning(ValueExpression expression, IEnumerable<Variable> variables, double error)
    {
        var spelled = expression.IsOneName ? $"[{expression.Text.Trim()}]" : Spelled(ValueSyntax.Parse(expression.Text));
        var points = variables.Select(each => $"{each.Name} {string.Join(' ', each.Points.Select(point => Invariant($"{point:G12}")))}");
        return Invariant($"{spelled} of {string.Join("; ", points)}, rounded by {error:G6}");
    }

    /// <summary>A grid's points, whose ends were cut to 15 digits.</summary>
    public static double[] Grid(double low, double high, int count)
    {
        var isDecimal = Math.Max(-low, high) is > 1e-9 and < 1e20;
        double PointAt(int step) =>
            isDecimal
                ? 0.0 + (double)((decimal)low + ((decimal)high - (decimal)low) * step / (count - 1))
                : low + (high - low) * (step / (count - 1.0));
        return [.. Enumerable.Range(0, count).Select(PointAt)];
    }

    private static string Spelled(Term written) =>
        written switch
        {
            { Name: Term.Word } => $"[{written.Text}]",
            { Number: { } truth, IsCondition: true } => $"{!truth.IsZero}",
            { Number: { } number } => long.TryParse(written.Text, out var whole) ? Invariant($"{whole}") : Invariant($"{number.Value}"),
            _ => $"{written.Name}({string.Join(',', written.Parts.Select(Spelled))})",
        };

    private static double[] ValuesOf(Term term, IReadOnlyList<Point?> points, Func<double, ReleasedNumber> read)
    {
        var functions = new ReleasedFunctions(read);
        return [.. points.Select(point => point is null ? double.NaN : functions.At(term, point).Value)];
    }

    private static void RequireNear(ValueExpression whole, Term term, IReadOnlyList<Point?> points, double[] values, double[] truth)
    {
        var size = Array.FindAll(truth, double.IsFinite).Max(Math.Abs);
        bool IsNear(double value, double right) =>
            double.IsInteger(value) && double.IsInteger(right) && Math.Abs(right) < 1e14
                ? value == right
                : Math.Abs(value - right) <= 1e-11 * Math.Abs(right) + 1e-13 * (size == 0 ? 1 : size);
        foreach (var (index, point) in points.Index())
        {
            if (point is not null && !IsNear(values[index], truth[index]))
                throw Wrong(whole, term, point);
        }
    }

    private static InputException Wrong(ValueExpression whole, Term term, Point point) =>
        whole.Error($"it was worked out wrongly{point.Where(term)}");
}
