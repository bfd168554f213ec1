using System.Globalization;
using System.Text.RegularExpressions;
using ApproxCounting.Core;
using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Formats;

/// <summary>Reads "s ~ lognormal(0.69, 0.13) on 8 points in [1.2, 2.8]". A density is sampled at even steps, ends included, and normalised.</summary>
internal sealed partial class VariableParser
{
    private const int DefaultPoints = 32;
    private const int DefaultDeviations = 4;
    private const int MostParentQubits = 10;
    private const int MostPointsInAll = 1 << 21;

    private readonly string text;
    private readonly Match parts;
    private readonly List<Variable> earlier;
    private readonly Reading reading;

    private VariableParser(string text, List<Variable> earlier, Reading reading)
    {
        this.text = text;
        this.earlier = earlier;
        this.reading = reading;
        parts = Definition().Match(text);
    }

    private string Name => parts.Groups["name"].Value;

    private string Family => parts.Groups["family"].Value.Replace("-", "", StringComparison.Ordinal).ToLowerInvariant();

    /// <summary>"@FILE" stands for that file's lines, but for empty ones and comments after '#'.</summary>
    public static List<string> LinesIn(IEnumerable<string> definitions) =>
        [.. definitions.SelectMany(text => text.StartsWith('@') ? LinesOf(text[1..]) : [text])];

    /// <summary>Reads definitions in order.</summary>
    public static List<Variable> ParseAll(List<string> lines, Reading reading)
    {
        var all = new List<Variable>();
        foreach (var variable in lines.Select(text => new VariableParser(text, all, reading).Read()))
        {
            if (all.Exists(other => other.Name == variable.Name))
                throw new InputException($"{Setting.Variable}: {variable.Name} is defined twice");
            all.Add(variable);
            if (all.Count > Problem.MostAmplitudeQubits || all.Sum(each => each.Points.Count) > MostPointsInAll)
            {
                throw new InputException(
                    Invariant(
                        $"{Setting.Variable}: past the limit of {Problem.MostAmplitudeQubits:N0} variables, or of {MostPointsInAll:N0} points added up"
                    )
                );
            }
        }
        return all is [] ? throw new InputException($"{Setting.Variable}: none is defined") : all;
    }

    private static IEnumerable<string> LinesOf(string path) =>
        TextInput.Read(path).Split('\n').Select(line => line.Split('#')[0].Trim()).Where(line => line != "");

    private static string Shown(double number, int digits = 7) => number.ToString($"G{digits}", CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^\s*(?<name>[A-Za-z_][A-Za-z0-9_]*)\s*~\s*(?<family>[A-Za-z-]+)\s*\((?<arguments>[^\[\]]*)\)"
            + @"(?:\s*on\s+(?<points>[0-9]+)\s+points?)?(?:\s*in\s*\[(?<range>[^\]]*)\])?\s*$"
    )]
    private static partial Regex Definition();

    private Variable Read()
    {
        if (!parts.Success)
        {
            throw Error(
                "write it like \"s ~ normal(0, 1) on 16 points in [-3, 3]\", \"d ~ bernoulli(0.1)\" or \"v ~ list(0: 0.9, 50: 0.1)\""
            );
        }
        if (ValueSyntax.IsKeyword(Name))
            throw Error($"'{Name}' is a word of expressions: choose another name");
        if (Family is "bernoulli" or "list" or "integers" && (parts.Groups["points"].Success || parts.Groups["range"].Success))
            throw Error($"{Family} has its own points, and takes no grid");
        return Family switch
        {
            "normal" or "lognormal" => Numbers("arguments") is [var mu, { Value: > 0 } sigma]
                ? Bell(mu, sigma, isLog: Family == "lognormal")
                : throw Error($"{Family} takes μ, and a standard deviation σ above 0"),
            "uniform" => Numbers("arguments") is [var low, var high] && Order(low, high) < 0
                ? Uniform(low, high)
                : throw Error("uniform takes its lower and its upper end"),
            "integers" => Numbers("arguments") is [var first, var last] && IsWhole(first) && IsWhole(last) && first.Value <= last.Value
                ? Integers(first.Value, last.Value)
                : throw Error("integers takes two whole numbers: the first, and the last"),
            "bernoulli" when earlier is not [] && Entries("arguments") is [var chance] && Constant.Read(chance, reading) is null =>
                Dependent(chance),
            "bernoulli" => Numbers("arguments") is [{ Value: >= 0 } chance] && Complement(chance) is >= 0 and var ofZero
                ? new Variable(Name, [0, 1], [ofZero, chance.Value])
                {
                    IsTruth = true,
                    Description = $"1 with probability {Shown(chance.Value)}, else 0",
                }
                : throw Error("bernoulli takes one probability, from 0 to 1"),
            "list" => Listed(),
            _ => throw Error($"'{Family}' is none of normal, lognormal, uniform, integers, bernoulli and list"),
        };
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

    private Variable Integers(double first, double last)
    {
        if (last - first >= RandomValue.MostPoints || Math.Max(-first, last) > 1e15)
            throw Error(Invariant($"a range is past the limit of {RandomValue.MostPoints:N0} numbers, or of 1e15 in size"));
        double[] points = [.. Enumerable.Range(0, (int)(last - first) + 1).Select(step => first + step)];
        return new Variable(Name, points, Array.ConvertAll(points, _ => 1.0 / points.Length))
        {
            IsGrid = true,
            IsIntegers = true,
            IsTruth = points is [0, 1],
            Description = Invariant($"the whole numbers from {first} to {last}"),
        };
    }

    // Its qubit is turned by a table over the qubits of the variables that its chance depends on.
    private Variable Dependent(string chance)
    {
        var expression = ValueExpression.Over(chance, earlier);
        var parents = expression.Used.Select(place => earlier[place]).ToList();
        if (parents.Sum(parent => parent.Bits) is > MostParentQubits and var qubits)
            throw Error($"its chance depends on {qubits} qubits, past the limit of {MostParentQubits}");
        var (points, table) = ValueGrid.Tabulate(expression, new JointPoints(place => earlier[place], expression.Used), reading);
        var ofOne = Array.ConvertAll(table.Exact, each => double.IsNaN(each) ? 0 : each);
        var complement = new Term("Minus", Term.Of(1), expression.Root);
        var ofZero = Array.ConvertAll(points, point => point is null ? 1 : reading.At(expression, complement, point).Value);
        foreach (var (wrong, _) in ofOne.Zip(ofZero).Where(pair => pair.First < 0 || pair.Second < 0))
            throw Error($"its chance is {Shown(wrong, 17)} at some point, and must lie from 0 to 1");
        return new Variable(Name, [0, 1], null)
        {
            Given = (parents, MeanProblem.ByQubits(parents, ofZero), MeanProblem.ByQubits(parents, ofOne)),
            IsTruth = true,
            Description = $"1 with probability {chance.Trim()}, else 0",
        };
    }

    private Variable Listed()
    {
        var entries = Entries("arguments").Select(entry => Array.ConvertAll(entry.Split(':'), Number)).ToList();
        if (!entries.TrueForAll(entry => entry.Length == 1) && !entries.TrueForAll(entry => entry is [_, { Value: >= 0 }]))
            throw Error("list takes VALUE: WEIGHT between commas, with no weight under 0; or values alone, which are then as likely");
        var weights = entries.ConvertAll(entry => entry is [_, var weight] ? weight.Value : 1);
        var probabilities = Variable.Normalised(weights) ?? throw Error("every weight is 0");
        return new Variable(Name, entries.ConvertAll(entry => entry[0].Value), probabilities)
        {
            Exactly = (step, reckoning) => entries[step][0].In(reckoning),
            Meaning = string.Join(' ', entries.Select(entry => entry[0].Term)),
            Description = $"one of {entries.Count} listed values, whose weights add up to {Shown(weights.Sum())}",
        };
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
                $"{Family}({string.Join(", ", Numbers("arguments").Select(number => Shown(number.Value)))}) on {points.Length} points in "
                + $"[{Shown(points[0])}, {Shown(points[^1])}], {Shown(points[1] - points[0], 4)} apart; "
                + (
                    cutOff < 1e-15
                        ? "nothing is cut off"
                        : $"probability {Shown(cutOff, 3).Replace("E-0", "e-", StringComparison.Ordinal)} is cut off"
                ),
        };

    private EvenGrid Grid(Constant low, Constant high)
    {
        if (parts.Groups["range"].Success)
        {
            (low, high) = Numbers("range") is [var first, var last]
                ? (first, last)
                : throw Error("a grid has two ends, such as [1.2, 2.8]");
        }
        var count = parts.Groups["points"].Success ? Number(parts.Groups["points"].Value).Value : DefaultPoints;
        if (count is < 2 or > RandomValue.MostPoints)
            throw Error(Invariant($"a grid has from 2 points up to the limit of {RandomValue.MostPoints:N0}"));
        return double.IsFinite(high.Value - low.Value) && Order(low, high) < 0
            ? new EvenGrid(low, high, (int)count)
            : throw Error("the grid's ends must be finite, and the lower must come first");
    }

    private int Order(Constant a, Constant b) => a.Decide(reading, reckoning => reckoning.Compare(a.In(reckoning), b.In(reckoning)));

    private bool IsWhole(Constant number) => number.Decide(reading, reckoning => reckoning.Floor(number.In(reckoning)).IsEqual);

    // In doubles, 1 − p would lose a chance near 1.
    private double Complement(Constant chance) =>
        reading.IsAsReleased ? 1 - chance.Value : chance.Derive(reading, reckoning => reckoning.Subtract(1, chance.In(reckoning)));

    private Constant[] Numbers(string group) => Array.ConvertAll(Entries(group), Number);

    // "1,000" is never two entries that someone meant, and nor is "1,500" where other commas have a blank after them.
    private string[] Entries(string group)
    {
        var all = parts.Groups[group].Value;
        foreach (var digits in ValueSyntax.Thousands().Matches(all).Select(found => found.Value))
        {
            if (digits.Contains(",0", StringComparison.Ordinal) || all.Contains(", ", StringComparison.Ordinal))
                throw Error(ValueSyntax.AmbiguityOf(digits));
        }
        var entries = new List<string> { "" };
        foreach (var piece in all.Split(','))
        {
            var isOpen = entries[^1].AsSpan().Count('(') > entries[^1].AsSpan().Count(')');
            if (isOpen)
                entries[^1] += $",{piece}";
            else
                entries.Add(piece);
        }
        return [.. entries.Skip(1)];
    }

    private Constant Number(string cell) =>
        Constant.Read(cell, reading) ?? throw Error($"{TextInput.Quote(cell.Trim())} is not a number such as 0.13, 1/6, 10*pi or 95%");

    private InputException Error(string cause) => new($"{Setting.Variable} {TextInput.Quote(text)}: {cause}");
}
