using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Formats;

// This part puts a continuous distribution on a grid. "On N points" samples its density at even steps, ends included.
// "On N quantiles" cuts it into equally likely slices, and takes the mean of each.
internal sealed partial class VariableParser
{
    private const int DefaultPoints = 32;
    private const int DefaultDeviations = 4;

    private bool HasEvenGridByDefault => Family is "normal" or "lognormal" or "uniform";

    private int Count =>
        (parts.Groups["points"].Success ? Number(parts.Groups["points"].Value).Value : DefaultPoints)
            is >= 2
                and <= RandomValue.MostPoints
                and var count
            ? (int)count
            : throw Error(Invariant($"a grid has from 2 points up to the limit of {RandomValue.MostPoints:N0}"));

    private Variable OnGrid()
    {
        var numbers = Numbers("arguments");
        var placed = Placed(numbers);
        var isAskedEven = parts.Groups["points"].Success || parts.Groups["range"].Success;
        var isSliced = parts.Groups["quantiles"].Success || !(isAskedEven || HasEvenGridByDefault);
        var variable =
            isSliced ? Sliced(placed)
            : Family is "normal" or "lognormal" ? Bell(numbers[0], numbers[1], isLog: Family == "lognormal")
            : Family == "uniform" ? Uniform(numbers[0], numbers[1])
            : Sampled(placed);

        var cure = isSliced
            ? "take more quantiles, if the far tail matters to the value"
            : Invariant($"write 'on {Math.Max(Count, DefaultPoints)} quantiles', which keeps the mean, or take more points and a wider range");
        var shape = placed.Standard.Shape;
        variable.Warning = GridCheck.WarningOf(variable, placed.At(shape.Mean), placed.Scale.Value * shape.StdDev, cure);
        return variable;
    }

    private PlacedDistribution Placed(Constant[] numbers)
    {
        // In doubles the scale may overflow, which only a grid that needs it then refuses.
        Constant Of(string function, params Constant[] operands)
        {
            var term = new Term(function, Array.ConvertAll(operands, operand => operand.Term));
            return operands[0] with { Term = term, Value = new Reading().At(operands[0].Expression, term, Point.None).Value };
        }
        var zero = Number("0");
        var one = Number("1");
        return (Family, numbers) switch
        {
            ("normal", [var mu, { Value: > 0 } sigma]) => new(Distribution.OfNormal, mu, sigma),
            ("lognormal", [var mu, { Value: > 0 } sigma]) => new(Distribution.OfLogNormal(sigma.Value), zero, Of("exp", mu)),
            ("normal" or "lognormal", _) => throw Error($"{Family} takes μ, and a standard deviation σ above 0"),
            ("uniform", [var low, var high]) when Order(low, high) < 0 => new(Distribution.OfUniform, low, Of("Minus", high, low)),
            ("uniform", _) => throw Error("uniform takes its lower and its upper end"),
            ("student", [{ Value: > 1 and <= 1e4 } nu, var mu, { Value: > 0 } sigma]) => new(Distribution.OfStudent(nu.Value), mu, sigma),
            ("student", _) => throw Error("student takes degrees of freedom ν above 1 and up to 10,000, a centre μ, and a scale σ above 0"),
            ("exponential", [{ Value: > 0 } rate]) => new(Distribution.OfExponential, zero, Of("Div", one, rate)),
            ("exponential", _) => throw Error("exponential takes a rate λ above 0, and has the mean 1/λ"),
            ("beta", [{ Value: > 0 and <= 1e4 } a, { Value: > 0 and <= 1e4 } b]) => new(Distribution.OfBeta(a.Value, b.Value), zero, one),
            ("beta", _) => throw Error("beta takes two numbers above 0 and up to 10,000"),
            (_, [var low, var mode, var high]) when Order(low, mode) <= 0 && Order(mode, high) <= 0 && Order(low, high) < 0 =>
                new(Distribution.OfTriangle(Of("Div", Of("Minus", mode, low), Of("Minus", high, low)).Value), low, Of("Minus", high, low)),
            _ => throw Error("triangular takes its lower end, its mode and its upper end, in that order"),
        };
    }

    private Variable Sliced(PlacedDistribution placed)
    {
        if (parts.Groups["range"].Success)
            throw Error("quantiles cover the whole distribution, and take no range");
        var count = Count;
        var means =
            Family == "uniform"
                ? [.. Enumerable.Range(0, count).Select(slice => Invariant($"{2 * slice + 1}/{2 * count}"))]
                : SliceMeans(placed.Standard);
        var standard = Array.ConvertAll(means, Number);
        Real PointAt(int step, Reckoning reckoning) =>
            reckoning.Add(placed.Location.In(reckoning), reckoning.Multiply(placed.Scale.In(reckoning), standard[step].In(reckoning)));
        double[] points = [.. means.Select((_, step) => placed.Scale.Derive(reading, reckoning => PointAt(step, reckoning)))];
        return !points.All(double.IsFinite)
            ? throw Error("its points are too large for double precision")
            : new Variable(Name, points, Array.ConvertAll(points, _ => 1.0 / count))
            {
                Exactly = PointAt,
                Meaning = $"{placed.Location.Term} + {placed.Scale.Term} times {string.Join(' ', means)}",
                IsGrid = Family == "uniform",
                IsDiscretised = true,
                Description = $"{Called} on {count} quantiles, from {Shown(points[0])} to {Shown(points[^1])}",
            };
    }

    private string[] SliceMeans(Distribution standard)
    {
        try
        {
            return double.IsFinite(standard.Shape.Mean)
                ? standard.SliceMeans(Count)
                : throw Error("its mean is too large for double precision");
        }
        catch (NonConvergenceException)
        {
            throw Error("its quantiles cannot be found in double precision: write them as a list");
        }
    }

    // By default it leaves out as much of an endless tail as a normal grid does.
    private Variable Sampled(PlacedDistribution placed)
    {
        var (shape, quantile, _) = placed.Standard;
        var tail = Normal.CDF(0, 1, -DefaultDeviations);
        Constant End(double end, double chance) =>
            Number(Shown(placed.At(double.IsFinite(end) ? end : quantile(chance)), double.IsFinite(end) ? 15 : 4));
        var grid = Grid(End(shape.Minimum, tail), End(shape.Maximum, 1 - tail));
        var points = grid.Points(reading);
        var standard = Array.ConvertAll(points, point => (point - placed.Location.Value) / placed.Scale.Value);
        var densities = Array.ConvertAll(standard, shape.Density);
        if (!densities.All(double.IsFinite) || densities.Max() == 0)
            throw Error("its density is infinite at a point of this grid, or 0 at all: write 'on 32 quantiles'");
        return OnGrid(grid, points, densities, shape.CumulativeDistribution(standard[0]) + (1 - shape.CumulativeDistribution(standard[^1])));
    }

    private Variable Bell(Constant mu, Constant sigma, bool isLog)
    {
        Constant End(int deviations)
        {
            var point = new Term("Plus", mu.Term, new Term("Times", Term.Of(deviations), sigma.Term));
            var end = mu with { Term = isLog ? new Term("exp", point) : point };
            var inDoubles = mu.Value + deviations * sigma.Value;
            return end with { Value = isLog ? Math.Exp(inDoubles) : inDoubles };
        }
        var grid = Grid(End(-DefaultDeviations), End(DefaultDeviations));
        var points = grid.Points(reading);
        if (isLog && points[0] < 0)
            throw Error("a log-normal variable is never negative, and its grid must not be");

        Real Standard(Reckoning reckoning, Real point) =>
            reckoning.Divide(reckoning.Subtract(isLog ? reckoning.Ln(point) : point, mu.In(reckoning)), sigma.In(reckoning));
        var standard = reading.IsAsReleased
            ? Array.ConvertAll(points, point => ((isLog ? Math.Log(point) : point) - mu.Value) / sigma.Value)
            : grid.Derive(reading, Standard);

        // Logarithms keep a grid far out in a tail from vanishing.
        double LogDensity(double point, double z) =>
            isLog && point == 0 ? double.NegativeInfinity : -Math.Pow(z, 2) / 2 - (isLog ? Math.Log(point) : 0);
        var logs = points.Zip(standard, LogDensity).ToArray();
        var peak = logs.Max();
        if (!double.IsFinite(peak))
            throw Error("the density is 0 at every point of the grid");
        var cutOff = Normal.CDF(0, 1, standard[0]) + Normal.CDF(0, 1, -standard[^1]);
        return OnGrid(grid, points, Array.ConvertAll(logs, log => Math.Exp(log - peak)), cutOff);
    }

    private Variable Uniform(Constant lowest, Constant highest)
    {
        var grid = Grid(lowest, highest);
        var points = grid.Points(reading);
        var (low, high) = (lowest.Value, highest.Value);
        if (points[0] < low - 1e-14 * Math.Abs(low) || points[^1] > high + 1e-14 * Math.Abs(high))
            throw Error("the grid must lie between the ends of the uniform distribution");
        var outside = points[0] - low + (high - points[^1]);
        return OnGrid(grid, points, Array.ConvertAll(points, _ => 1.0), outside > 0 ? outside / (high - low) : 0);
    }

    private Variable OnGrid(EvenGrid grid, double[] points, double[] densities, double cutOff) =>
        new(Name, points, Variable.Normalised(densities))
        {
            Exactly = grid.At,
            Meaning = Invariant($"{grid.Count} from {grid.Low.Term} to {grid.High.Term}"),
            CutOff = cutOff,
            IsGrid = true,
            IsDiscretised = true,
            Description =
                $"{Called} on {points.Length} points in [{Shown(points[0])}, {Shown(points[^1])}], {Shown(points[1] - points[0], 4)} apart; {InWords(cutOff)}",
        };

    private EvenGrid Grid(Constant low, Constant high)
    {
        if (parts.Groups["range"].Success)
        {
            (low, high) = Numbers("range") is [var first, var last]
                ? (first, last)
                : throw Error("a grid has two ends, such as [1.2, 2.8]");
        }
        var count = Count;
        return double.IsFinite(high.Value - low.Value) && Order(low, high) < 0
            ? new EvenGrid(low, high, count)
            : throw Error("the grid's ends must be finite, and the lower must come first");
    }

    private sealed record PlacedDistribution(Distribution Standard, Constant Location, Constant Scale)
    {
        public double At(double standard) => Location.Value + Scale.Value * standard;
    }
}
