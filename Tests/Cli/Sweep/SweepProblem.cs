namespace ApproxCounting.Tests.Cli;

/// <summary>A small problem as a command line states it, and its answer by brute force. The edges are over-represented.</summary>
/// <param name="Command">The command and the problem. FILE stands for a file that holds <see cref="File"/>.</param>
/// <param name="Truth">The count, amplitude or mean.</param>
/// <param name="Range">The width of its possible values, for choosing an additive error.</param>
internal sealed record SweepProblem(string Command, double Truth, double Range)
{
    public (string Extension, string Text)? File { get; init; }

    /// <summary>What a miss is counted under.</summary>
    public string Kind { get; init; } = "others";

    public bool IsInteger { get; init; }

    /// <summary>What is known of the values without listing them, if that is all that the tool has.</summary>
    public (double Least, double Most)? Known { get; init; }

    /// <inheritdoc cref="TrueValue.LeastGap"/>
    public double LeastGap { get; init; } = double.PositiveInfinity;

    /// <summary>Whether it tests how a value is worked out. A fault there may move the answer only a little.</summary>
    public bool IsOfVariables { get; init; }

    public bool IsIdeal => Command.Contains("--true-", StringComparison.Ordinal);

    /// <summary>The distinct values of a mean or a quantile, ascending, and their probabilities.</summary>
    public (double Value, double Chance)[] Points { get; init; } = [];

    /// <summary>Circuits take a compile each, so their problems come from few seeds, which the cache then serves.</summary>
    public static SweepProblem Draw(Random random, int circuitSeeds)
    {
        if (random.Next(4) == 0)
            return OfVariables(new Random(random.Next(5 * circuitSeeds)), mayBeWide: circuitSeeds > 2);
        if (random.Next(5) < 2)
            return Ideal(random);
        var own = new Random(random.Next(circuitSeeds));
        Func<Random, SweepProblem>[] kinds = [List, List, Formula, WeightedFormula, Circuit, Mean, Mean, Quantile, FileDraws.Draw];
        return random.Pick(kinds)(own);
    }

    /// <summary>One that is small enough to be run shot by shot, with noise or by a runner.</summary>
    public static SweepProblem DrawForDevice(Random random) =>
        random.Pick<Func<Random, SweepProblem>>(Circuit, Circuit, Mean)(new Random(random.Next(20)));

    /// <summary>A count, or a mean whose shots read one qubit. A register of four or more qubits has a work qubit in its diffusion.</summary>
    public static SweepProblem DrawWithWorkQubits(Random random)
    {
        var own = new Random(random.Next(12));
        if (own.Next(2) == 0)
        {
            var marked = Enumerable.Range(0, 16).Where(_ => own.Next(3) == 0).Append(own.Next(16)).Distinct().ToList();
            return new($"count --items 16 --marked {string.Join(',', marked)}", marked.Count, 16) { IsInteger = true, Kind = "checks" };
        }
        var strike = own.Next(6);
        var mean = Enumerable.Range(0, 8).Average(point => Math.Max(point - strike, 0));
        return new($"mean --variable \"x ~ uniform(0, 7) on 8 points\" --value \"max(x - {strike}, 0)\"", mean, 7 - strike)
        {
            Kind = "checks",
        };
    }

    /// <summary>The mean or a quantile of a value that the reference has worked out.</summary>
    public static SweepProblem Of(string command, TrueValue value)
    {
        var points = value.Distribution();
        var width = points[^1].Value - points[0].Value;
        return new(command, value.Mean, value.IsCondition || width == 0 ? 1 : width) { Points = points, Kind = value.Kind };
    }

    private static SweepProblem OfVariables(Random random, bool mayBeWide)
    {
        var command = random.Pick("count", "mean", "mean", "quantile", "quantile");
        var value = new ValueDraws(random, command) { MayBeWide = mayBeWide }.Next();
        var circuit = random.Pick("", " --circuit arithmetic", value.Kind == "many loans" ? "" : " --circuit table");
        var isInFile = random.Next(8) == 0;
        var stated = Stated(command, value, isInFile) + circuit;
        var problem =
            command == "count"
                ? new SweepProblem(stated, value.Points.Count(point => point.Value.Sign != 0), value.Points.Count) { IsInteger = true }
                : Of(stated, value);
        var known = (value.IsSquare || value.IsCondition ? 0 : double.NegativeInfinity, value.IsCondition ? 1 : double.PositiveInfinity);
        return problem with
        {
            Kind = $"{command}, {value.Kind}",
            IsOfVariables = true,
            File = isInFile ? ("txt", $"# The value\n{value.Text.Replace(", ", ",\n")}\n") : null,
            LeastGap = value.LeastGap,
            Known = circuit.Contains("table") ? null : known,
        };
    }

    private static SweepProblem Ideal(Random random)
    {
        var items = random.Pick(1, 2, 3, 16, 1000, 1000, 1 << 20, 1L << 40);
        var count = Math.Min(items, random.Pick(0, 1, items, items - 1, items / 2, items / 4, random.Next(2, 30), random.NextInt64(items)));
        var amplitude = AwkwardAmplitude(random);
        var (least, most) = random.Pick((0.0, 1.0), (-3, 5), (100, 101), (-9, -2), (-1, 0), (1e-6, 1e6));
        var mean = Math.Min(most, least + (most - least) * amplitude * amplitude);
        return random.Pick<SweepProblem>(
            new($"count --items {items} --true-count {count}", count, items) { IsInteger = true },
            new($"count --items {items} --true-count {count}", count, items) { IsInteger = true },
            new($"amplitude --true-amplitude {amplitude:R}", amplitude, 1),
            new($"amplitude --true-amplitude {amplitude:R} --probability", amplitude * amplitude, 1),
            new($"mean --true-mean {mean:R} --between {least:R},{most:R}", mean, most - least)
        );
    }

    public static double AwkwardAmplitude(Random random) =>
        random.Pick(0, 1, 1, 0.5, Math.Sqrt(0.5), Math.Sin(Math.PI / 8), 1e-3, 0.9999, random.NextDouble(), random.NextDouble());

    private static SweepProblem List(Random random)
    {
        var items = random.Pick(1, 2, 5, 16, 16, 37, 64);
        var count = Math.Clamp(random.Pick(1, items, items - 1, items / 2, random.Next(6, 10), random.Next(items)), 1, items);
        var marked = Enumerable.Range(0, items).OrderBy(_ => random.Next()).Take(count).Order();
        return new($"count --items {items} --marked {string.Join(',', marked)}", count, items) { IsInteger = true };
    }

    private static SweepProblem Formula(Random random)
    {
        var variables = random.Next(1, 8);
        var formula = new RandomFormula(random, variables, random.Pick(0, 1, 3, 6, 25));
        var shown = random.Pick(variables, variables, random.Next(1, variables + 1));
        var projection = shown < variables ? $"c p show {string.Join(' ', Enumerable.Range(1, shown))} 0\n" : "";
        var count = formula.Models.DistinctBy(model => model % (1 << shown)).Count();
        return new($"count FILE{random.Pick("", " --simplify")}", count, 1 << shown)
        {
            File = ("cnf", formula.Text + projection),
            IsInteger = true,
        };
    }

    private static SweepProblem WeightedFormula(Random random)
    {
        var variables = random.Next(1, 5);
        var formula = new RandomFormula(random, variables, random.Pick(0, 1, 3, 12));
        var weights = Enumerable.Range(0, variables).Select(_ => random.Pick(0.5, 0.25, 0.9, 0.01, 0, 1)).ToList();
        var lines = weights.Select((weight, index) => $"c p weight {index + 1} {weight} 0\nc p weight -{index + 1} {1 - weight:R} 0\n");
        double WeightOf(int model) => weights.Select((weight, bit) => (model >> bit & 1) == 1 ? weight : 1 - weight).Aggregate((a, b) => a * b);
        return new("count FILE", formula.Models.Sum(WeightOf), 1) { File = ("cnf", formula.Text + string.Concat(lines)) };
    }

    private static SweepProblem Circuit(Random random)
    {
        var amplitude = AwkwardAmplitude(random);
        var gate = amplitude == 1 ? "x" : $"ry({2 * Math.Asin(amplitude):R})";
        return new("amplitude FILE --flag 1=1", amplitude, 1)
        {
            File = ("qasm", $"OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[2];\n{gate} q[0];\ncx q[0], q[1];\n"),
        };
    }

    private static SweepProblem Mean(Random random) => Listed(random, "mean");

    private static SweepProblem Quantile(Random random) => Listed(random, "quantile");

    private static SweepProblem Listed(Random random, string command)
    {
        var value = new ValueDraws(random, command).AwkwardList();
        return Of(Stated(command, value), value);
    }

    private static string Stated(string command, TrueValue value, bool isInFile = false)
    {
        var variables = string.Concat(value.Definitions.Select(definition => $" --variable \"{definition}\""));
        return $"{command}{variables} --{(command == "count" ? "where" : "value")} {(isInFile ? "@FILE" : $"\"{value.Text}\"")}{value.Options}";
    }
}

internal static class RandomChoice
{
    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];
}
