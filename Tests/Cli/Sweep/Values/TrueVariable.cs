namespace ApproxCounting.Tests.Cli;

/// <summary>A variable as the reference knows it.</summary>
/// <param name="Definitions">What the tool is told.</param>
/// <param name="Text">How an expression reads it.</param>
/// <param name="Points">Its points, each with a text that spells it.</param>
/// <param name="Weight">A point's weight, given the values of the variables before it.</param>
internal sealed record TrueVariable(string[] Definitions, string Text, TrueTerm[] Points, Func<int, TrueNumber[], TrueNumber> Weight)
{
    public static TrueVariable Integers(string name, long first, long last) =>
        new([$"{name} ~ integers({first}, {last})"], name, Wholes(first, last), (_, _) => 1);

    public static TrueVariable Bernoulli(string name, TrueTerm chance, params string[] earlier) =>
        new([$"{name} ~ bernoulli({chance.Text(earlier)})"], name, Wholes(0, 1), (step, before) =>
            step == 1 ? chance.At(before) : 1 - chance.At(before)
        );

    /// <summary>How many of some loans default. The tool has a qubit for each.</summary>
    public static TrueVariable Defaults(string name, int loans, string chance)
    {
        var names = Enumerable.Range(0, loans).Select(loan => $"{name}{loan}").ToList();
        var odds = TrueNumber.Parse(chance) / (1 - TrueNumber.Parse(chance));
        return new([.. names.Select(each => $"{each} ~ bernoulli({chance})")], $"({string.Join('+', names)})", Wholes(0, loans), (step, _) =>
            Enumerable.Range(0, step).Aggregate((TrueNumber)1, (weight, taken) => weight * odds * (loans - taken) / (taken + 1))
        );
    }

    public static TrueVariable Listed(string name, TrueTerm[] points, int[] weights) =>
        new([$"{name} ~ list({string.Join(", ", points.Zip(weights, (point, weight) => $"{point}: {weight}"))})"], name, points, (step, _) =>
            weights[step]
        );

    public static TrueVariable Uniform(string name, TrueTerm low, TrueTerm high, int count) =>
        new([$"{name} ~ uniform({low}, {high}) on {count} points"], name, Grid(low, high, count), (_, _) => 1);

    /// <summary>On its default grid, of four deviations to each side.</summary>
    public static TrueVariable Bell(string name, TrueTerm mu, TrueTerm sigma, int count, bool isLog)
    {
        TrueTerm End(int deviations) => isLog ? (mu + deviations * sigma).Call("exp") : mu + deviations * sigma;
        var points = Grid(End(-4), End(4), count);
        return new([$"{name} ~ {(isLog ? "log" : "")}normal({mu}, {sigma}) on {count} points"], name, points, (step, _) =>
        {
            var point = points[step].At([]);
            var z = ((isLog ? point.Ln() : point) - mu.At([])) / sigma.At([]);
            return (-z * z / 2).Exp() / (isLog ? point : 1);
        });
    }

    /// <summary>Equally likely points at the means of the slices, given the mean of the standard form over its lowest share p, times p.</summary>
    public static TrueVariable Sliced(
        string name,
        string distribution,
        TrueTerm location,
        TrueTerm scale,
        int count,
        Func<TrueNumber, TrueNumber> upTo
    )
    {
        TrueTerm Point(int slice)
        {
            var mean = count * (upTo((TrueNumber)(slice + 1) / count) - upTo((TrueNumber)slice / count));
            return location + scale * TrueTerm.Of(mean.Sign == 0 ? "0" : $"{mean.Double:e11}");
        }
        return new([$"{name} ~ {distribution} on {count} quantiles"], name, [.. Enumerable.Range(0, count).Select(Point)], (_, _) => 1);
    }

    /// <summary>One of the continuous distributions on a few quantiles, with parameters for which their means have a closed form.</summary>
    public static TrueVariable AnySliced(string name, Random random)
    {
        var count = random.Pick(3, 4, 5);
        var half = TrueTerm.Of("0.5");
        static bool IsEnd(TrueNumber p) => p.Sign == 0 || (1 - p).Sign == 0;
        static TrueNumber Inverse(TrueNumber p) => TrueTerm.OfOne["norminv"](p);
        static TrueNumber OfNormal(TrueNumber p) => IsEnd(p) ? 0 : -(-Inverse(p) * Inverse(p) / 2).Exp() / (2 * TrueNumber.Pi).Sqrt();
        static TrueNumber OfLogNormal(TrueNumber p) => ((TrueNumber)1 / 2).Exp() * (IsEnd(p) ? p : TrueTerm.OfOne["normcdf"](Inverse(p) - 1));
        static TrueNumber OfStudent(TrueNumber p) => IsEnd(p) ? 0 : -(2 * p * (1 - p)).Sqrt();
        static TrueNumber OfExponential(TrueNumber p) => IsEnd(p) ? p : p + (1 - p) * (1 - p).Ln();
        static TrueNumber OfRamp(TrueNumber p) => p.Sign == 0 ? 0 : 2 * p * p.Sqrt() / 3;
        return random.Next(7) switch
        {
            0 => Sliced(name, "normal(1, 0.5)", 1, half, count, OfNormal),
            1 => Sliced(name, "lognormal(-1, 1)", 0, ((TrueTerm)(-1)).Call("exp"), count, OfLogNormal),
            2 => Sliced(name, "student(2, 0, 0.5)", 0, half, count, OfStudent),
            3 => Sliced(name, "exponential(3)", 0, (TrueTerm)1 / 3, count, OfExponential),
            4 => Sliced(name, "beta(2, 1)", 0, 1, count, OfRamp),
            5 => Sliced(name, "triangular(-1, 2, 2)", -1, 3, count, OfRamp),
            _ => Sliced(name, "uniform(0, 2)", 0, 2, 4, p => p * p / 2),
        };
    }

    public static TrueVariable Binomial(string name, int trials, string chance) =>
        Defaults(name, trials, chance) with { Definitions = [$"{name} ~ binomial({trials}, {chance})"], Text = name };

    /// <summary>With the mean 0.01, the chance of more than 4 is under 1e-12, and that of more than 3 is not.</summary>
    public static TrueVariable RarePoisson(string name) =>
        new([$"{name} ~ poisson(0.01)"], name, Wholes(0, 4), (step, _) =>
            Enumerable.Range(1, step).Aggregate((TrueNumber)1, (weight, count) => weight / (100 * count))
        );

    /// <summary>An exponential density at even steps.</summary>
    public static TrueVariable Falling(string name) =>
        new([$"{name} ~ exponential(2) on 4 points in [0, 3]"], name, Wholes(0, 3), (step, _) => ((TrueNumber)(-2 * step)).Exp());

    private static TrueTerm[] Wholes(long first, long last) =>
        [.. Enumerable.Range(0, (int)(last - first) + 1).Select(step => (TrueTerm)(first + step))];

    private static TrueTerm[] Grid(TrueTerm low, TrueTerm high, int count) =>
        [.. Enumerable.Range(0, count).Select(step => low + (high - low) * step / (count - 1))];
}
