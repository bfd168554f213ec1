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

    private readonly string text;
    private readonly Match parts;

    private VariableParser(string text)
    {
        this.text = text;
        parts = Definition().Match(text);
    }

    private string Name => parts.Groups["name"].Value;

    private string Family => parts.Groups["family"].Value.Replace("-", "", StringComparison.Ordinal).ToLowerInvariant();

    public static Variable Parse(string text) => new VariableParser(text).Read();

    private static string Shown(double number, int digits = 7) => number.ToString($"G{digits}", CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^\s*(?<name>[A-Za-z_][A-Za-z0-9_]*)\s*~\s*(?<family>[A-Za-z-]+)\s*\((?<arguments>[^\[\]]*)\)"
            + @"(?:\s*on\s+(?<points>[0-9]+)\s+points?)?(?:\s*in\s*\[(?<range>[^\]]*)\])?\s*$"
    )]
    private static partial Regex Definition();

    [GeneratedRegex(@",(?![^()]*\))")]
    private static partial Regex CommaOutsideBrackets();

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
        if (Family is "bernoulli" or "list" && (parts.Groups["points"].Success || parts.Groups["range"].Success))
            throw Error($"{Family} has its own points, and takes no grid");
        return Family switch
        {
            "normal" or "lognormal" => Numbers("arguments") is [var mu, > 0 and var sigma]
                ? Bell(mu, sigma, isLog: Family == "lognormal")
                : throw Error($"{Family} takes μ, and a standard deviation σ above 0"),
            "uniform" => Numbers("arguments") is [var low, var high] && low < high
                ? Uniform(low, high)
                : throw Error("uniform takes its lower and its upper end"),
            "bernoulli" => Numbers("arguments") is [>= 0 and <= 1 and var chance]
                ? new Variable(Name, [0, 1], [1 - chance, chance]) { Description = $"1 with probability {Shown(chance)}, else 0" }
                : throw Error("bernoulli takes one probability, from 0 to 1"),
            "list" => Listed(),
            _ => throw Error($"'{Family}' is none of normal, lognormal, uniform, bernoulli and list"),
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
        return CommaOutsideBrackets().Split(all);
    }

    private double Number(string cell) =>
        NumberText.Read(cell) ?? throw Error($"{TextInput.Quote(cell.Trim())} is not a number such as 0.13, 1/6, 10*pi or 95%");

    private InputException Error(string cause) => new($"‹variable› {TextInput.Quote(text)}: {cause}");
}
