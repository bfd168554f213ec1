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

    private static TrueTerm[] Wholes(long first, long last) =>
        [.. Enumerable.Range(0, (int)(last - first) + 1).Select(step => (TrueTerm)(first + step))];

    private static TrueTerm[] Grid(TrueTerm low, TrueTerm high, int count) =>
        [.. Enumerable.Range(0, count).Select(step => low + (high - low) * step / (count - 1))];
}
