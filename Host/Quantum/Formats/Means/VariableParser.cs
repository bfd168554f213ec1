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
    private const double DefaultDeviations = 4;
    private const int MostParentQubits = 10;
    private const int MostPointsInAll = 1 << 21;

    private readonly string text;
    private readonly Match parts;
    private readonly List<Variable> earlier;

    private VariableParser(string text, List<Variable> earlier)
    {
        this.text = text;
        this.earlier = earlier;
        parts = Definition().Match(text);
    }

    private string Name => parts.Groups["name"].Value;

    private string Family => parts.Groups["family"].Value.Replace("-", "", StringComparison.Ordinal).ToLowerInvariant();

    /// <summary>Reads definitions in order. "@FILE" stands for that file's lines, but for empty ones and comments after '#'.</summary>
    public static List<Variable> ParseAll(IEnumerable<string> definitions)
    {
        var all = new List<Variable>();
        var lines = definitions.SelectMany(text => text.StartsWith('@') ? LinesOf(text[1..]) : [text]);
        foreach (var variable in lines.Select(text => new VariableParser(text, all).Read()))
        {
            if (all.Exists(other => other.Name == variable.Name))
                throw new InputException($"‹variable›: {variable.Name} is defined twice");
            all.Add(variable);
            if (all.Count > Problem.MostAmplitudeQubits || all.Sum(each => each.Points.Count) > MostPointsInAll)
            {
                throw new InputException(
                    Invariant(
                        $"‹variable›: past the limit of {Problem.MostAmplitudeQubits:N0} variables, or of {MostPointsInAll:N0} points added up"
                    )
                );
            }
        }
        return all is [] ? throw new InputException("‹variable›: none is defined") : all;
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
            "normal" or "lognormal" => Numbers("arguments") is [var mu, > 0 and var sigma]
                ? Bell(mu, sigma, isLog: Family == "lognormal")
                : throw Error($"{Family} takes μ, and a standard deviation σ above 0"),
            "uniform" => Numbers("arguments") is [var low, var high] && low < high
                ? Uniform(low, high)
                : throw Error("uniform takes its lower and its upper end"),
            "integers" => Numbers("arguments") is [var first, var last]
            && double.IsInteger(first)
            && double.IsInteger(last)
            && first <= last
                ? Integers(first, last)
                : throw Error("integers takes two whole numbers: the first, and the last"),
            "bernoulli" when earlier is not [] && Entries("arguments") is [var chance] && NumberText.Read(chance) is null => Dependent(
                chance
            ),
            "bernoulli" => Numbers("arguments") is [>= 0 and <= 1 and var chance]
                ? new Variable(Name, [0, 1], [1 - chance, chance]) { Description = $"1 with probability {Shown(chance)}, else 0" }
                : throw Error("bernoulli takes one probability, from 0 to 1"),
            "list" => Listed(),
            _ => throw Error($"'{Family}' is none of normal, lognormal, uniform, integers, bernoulli and list"),
        };
    }

    private Variable Bell(double mu, double sigma, bool isLog)
    {
        double Standard(double point) => ((isLog ? Math.Log(point) : point) - mu) / sigma;
        double PointAt(double deviations) => isLog ? Math.Exp(mu + deviations * sigma) : mu + deviations * sigma;
        var points = Grid(PointAt(-DefaultDeviations), PointAt(DefaultDeviations));
        if (isLog && points[0] < 0)
            throw Error("a log-normal variable is never negative, and its grid must not be");

        // Logarithms keep a grid far out in a tail from vanishing.
        var logs = Array.ConvertAll(points, point =>
            isLog && point == 0 ? double.NegativeInfinity : -Math.Pow(Standard(point), 2) / 2 - (isLog ? Math.Log(point) : 0)
        );
        var peak = logs.Max();
        if (!double.IsFinite(peak))
            throw Error("the density is 0 at every point of the grid");
        var cutOff = Normal.CDF(0, 1, Standard(points[0])) + Normal.CDF(0, 1, -Standard(points[^1]));
        return OnGrid(points, Array.ConvertAll(logs, log => Math.Exp(log - peak)), cutOff);
    }

    private Variable Uniform(double low, double high)
    {
        var points = Grid(low, high);
        return points[0] < low - 1e-14 * Math.Abs(low) || points[^1] > high + 1e-14 * Math.Abs(high)
            ? throw Error("the grid must lie between the ends of the uniform distribution")
            : OnGrid(points, Array.ConvertAll(points, _ => 1.0), Math.Max(0, points[0] - low + (high - points[^1])) / (high - low));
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
            Description = Invariant($"the whole numbers from {first} to {last}"),
        };
    }

    // Its qubit is turned by a table over the qubits of the variables that its chance depends on.
    private Variable Dependent(string chance)
    {
        var expression = ValueGrid.Parse(chance, earlier.ConvertAll(variable => variable.Name));
        var parents = expression.Used.Select(place => earlier[place]).ToList();
        if (parents.Sum(parent => parent.Bits) is > MostParentQubits and var qubits)
            throw Error($"its chance depends on {qubits} qubits, past the limit of {MostParentQubits}");
        var chances = ValueGrid.Tabulate(expression, chance, parents, expression.Used).Exact;
        foreach (var wrong in chances.Where(each => each is < 0 or > 1))
            throw Error($"its chance is {Shown(wrong)} at some point, and must lie from 0 to 1");
        return new Variable(Name, [0, 1], null)
        {
            Given = (parents, MeanProblem.ByQubits(parents, Array.ConvertAll(chances, each => double.IsNaN(each) ? 0 : each))),
            Description = $"1 with probability {chance.Trim()}, else 0",
        };
    }

    private Variable Listed()
    {
        var entries = Entries("arguments").Select(entry => Array.ConvertAll(entry.Split(':'), Number)).ToList();
        if (!entries.TrueForAll(entry => entry.Length == 1) && !entries.TrueForAll(entry => entry is [_, >= 0]))
            throw Error("list takes VALUE: WEIGHT between commas, with no weight under 0; or values alone, which are then as likely");
        var weights = entries.ConvertAll(entry => entry is [_, var weight] ? weight : 1);
        return new Variable(Name, entries.ConvertAll(entry => entry[0]), Variable.Normalised(weights) ?? throw Error("every weight is 0"))
        {
            Description = $"one of {entries.Count} listed values, whose weights add up to {Shown(weights.Sum())}",
        };
    }

    private Variable OnGrid(double[] points, double[] densities, double cutOff) =>
        new(Name, points, Variable.Normalised(densities))
        {
            CutOff = cutOff,
            IsGrid = true,
            Description =
                $"{Family}({string.Join(", ", Numbers("arguments").Select(number => Shown(number)))}) on {points.Length} points in "
                + $"[{Shown(points[0])}, {Shown(points[^1])}], {Shown(points[1] - points[0], 4)} apart; "
                + (
                    cutOff < 1e-15
                        ? "nothing is cut off"
                        : $"probability {Shown(cutOff, 3).Replace("E-0", "e-", StringComparison.Ordinal)} is cut off"
                ),
        };

    // Decimals make the middle of [0.1, 0.3] equal to the 0.2 of a comparison, free of rounding.
    private double[] Grid(double low, double high)
    {
        if (parts.Groups["range"].Success)
        {
            (low, high) = Numbers("range") is [var first, var last]
                ? (first, last)
                : throw Error("a grid has two ends, such as [1.2, 2.8]");
        }
        var count = parts.Groups["points"].Success ? Number(parts.Groups["points"].Value) : DefaultPoints;
        if (count is < 2 or > RandomValue.MostPoints)
            throw Error(Invariant($"a grid has from 2 points up to the limit of {RandomValue.MostPoints:N0}"));
        if (!(low < high && double.IsFinite(high - low)))
            throw Error("the grid's ends must be finite, and the lower must come first");
        var isDecimal = Math.Max(-low, high) is > 1e-9 and < 1e20;
        double PointAt(int step) =>
            isDecimal
                ? 0.0 + (double)((decimal)low + ((decimal)high - (decimal)low) * step / (decimal)(count - 1))
                : low + (high - low) * (step / (count - 1));
        return [.. Enumerable.Range(0, (int)count).Select(PointAt)];
    }

    private double[] Numbers(string group) => Array.ConvertAll(Entries(group), Number);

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

    private double Number(string cell) =>
        NumberText.Read(cell) ?? throw Error($"{TextInput.Quote(cell.Trim())} is not a number such as 0.13, 1/6, 10*pi or 95%");

    private InputException Error(string cause) => new($"‹variable› {TextInput.Quote(text)}: {cause}");
}
