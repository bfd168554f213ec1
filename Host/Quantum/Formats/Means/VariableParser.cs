using System.Globalization;
using System.Text.RegularExpressions;
using ApproxCounting.Core;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Formats;

/// <summary>
/// Reads a variable such as "s ~ lognormal(0.69, 0.13) on 8 points in [1.2, 2.8]". This part has the text, and the distributions that
/// bring their own points.
/// </summary>
internal sealed partial class VariableParser(string text, Scope scope, Reading reading)
{
    private const int MostParentQubits = 10;

    // A Poisson variable's points end where each tail has less than this probability.
    private const double PoissonTail = 1e-12;

    private static readonly string[] Continuous = ["normal", "lognormal", "uniform", "student", "exponential", "beta", "triangular"];
    private static readonly string[] Discrete = ["integers", "bernoulli", "binomial", "poisson", "list"];

    private readonly Match parts = Definition().Match(text);

    private string Name => parts.Groups["name"].Value;

    private string Family => parts.Groups["family"].Value.Replace("-", "", StringComparison.Ordinal).ToLowerInvariant();

    private string Called => $"{Family}({string.Join(", ", Numbers("arguments").Select(number => Shown(number.Value)))})";

    public static bool IsDistribution(string text) =>
        Continuous.Concat(Discrete).Any(family => text.StartsWith($"{family}(", StringComparison.Ordinal));

    private static string Shown(double number, int digits = 7) => number.ToString($"G{digits}", CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^\s*(?<name>[A-Za-z_][A-Za-z0-9_]*)\s*~\s*(?<family>[A-Za-z-]+)\s*\((?<arguments>[^\[\]]*)\)"
            + @"(?:\s*on\s+(?<points>[0-9]+)\s+(?:points?|(?<quantiles>quantiles?)))?(?:\s*in\s*\[(?<range>[^\]]*)\])?\s*$"
    )]
    private static partial Regex Definition();

    public Variable Read()
    {
        if (!parts.Success)
        {
            throw Error(
                "write it like \"s ~ normal(0, 1) on 16 points in [-3, 3]\", \"z ~ normal(0, 1) on 32 quantiles\", "
                    + "\"v ~ list(0: 0.9, 50: 0.1)\" or \"t = 2*s\""
            );
        }
        if (Continuous.Contains(Family))
            return OnGrid();
        if (Discrete.Contains(Family) && (parts.Groups["points"].Success || parts.Groups["range"].Success))
            throw Error($"{Family} has its own points, and takes no grid");
        return Family switch
        {
            "integers" => Numbers("arguments") is [var first, var last] && IsWhole(first) && IsWhole(last) && first.Value <= last.Value
                ? Integers(first.Value, last.Value)
                : throw Error("integers takes two whole numbers: the first, and the last"),
            "bernoulli"
                when scope.Variables is not [] && Entries("arguments") is [var chance] && Constant.Read(chance, reading, scope) is null =>
                Dependent(chance),
            "bernoulli" => Numbers("arguments") is [{ Value: >= 0 } chance] && Complement(chance) is >= 0 and var ofZero
                ? new Variable(Name, [0, 1], [ofZero, chance.Value])
                {
                    IsTruth = true,
                    Description = $"1 with probability {Shown(chance.Value)}, else 0",
                }
                : throw Error("bernoulli takes one probability, from 0 to 1"),
            "binomial" => Numbers("arguments") is [{ Value: >= 1 } trials, { Value: >= 0 } chance]
            && IsWhole(trials)
            && Complement(chance) >= 0
                ? Successes(trials.Value, chance)
                : throw Error("binomial takes a whole number of trials, and a probability from 0 to 1"),
            "poisson" => Numbers("arguments") is [{ Value: > 0 and <= 1e7 } mean]
                ? Arrivals(mean.Value)
                : throw Error("poisson takes its mean, above 0 and up to 1e7"),
            "list" => Listed(),
            _ => throw Error($"'{Family}' is none of {string.Join(", ", Continuous.Concat(Discrete))}"),
        };
    }

    // Counting the rarer outcome keeps a chance near 1 as precise as one near 0.
    private Variable Successes(double trials, Constant chance)
    {
        var points = Integers(0, trials).Points;
        var ofFailure = Complement(chance);
        double WeightOf(double successes) =>
            chance.Value <= 0.5
                ? Binomial.PMF(chance.Value, (int)trials, (int)successes)
                : Binomial.PMF(ofFailure, (int)trials, (int)(trials - successes));
        return new Variable(Name, points, Variable.Normalised([.. points.Select(WeightOf)])) { IsGrid = true, Description = Called };
    }

    private Variable Arrivals(double mean)
    {
        // Beyond its mean, each probability is a falling share of the one before, so a tail is at most a geometric series.
        var first = (int)mean;
        var last = first + 1;
        while (first > 0 && Poisson.PMF(mean, first - 1) / (1 - (first - 1) / mean) >= PoissonTail)
            first--;
        while (Poisson.PMF(mean, last + 1) / (1 - mean / (last + 2)) >= PoissonTail)
            last++;
        var points = Integers(first, last).Points;
        var cutOff = (first > 0 ? Poisson.CDF(mean, first - 1) : 0) + SpecialFunctions.GammaLowerRegularized(last + 1, mean);
        return new Variable(Name, points, Variable.Normalised([.. points.Select(count => Poisson.PMF(mean, (int)count))]))
        {
            CutOff = cutOff,
            IsGrid = true,
            IsDiscretised = true,
            Description = Invariant($"{Called} from {first} to {last}; {InWords(cutOff)}"),
        };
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
        var expression = ValueExpression.Over(chance, scope);
        var earlier = scope.Variables;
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

    private static string InWords(double cutOff) =>
        cutOff < 1e-15
            ? "nothing is cut off"
            : $"probability {Shown(cutOff, 3).Replace("E-0", "e-", StringComparison.Ordinal).Replace('E', 'e')} is cut off";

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
        Constant.Read(cell, reading, scope) ?? throw Error($"{TextInput.Quote(cell.Trim())} is not a number such as 0.13, 1/6, 10*pi or 95%");

    private InputException Error(string cause) => new($"{Setting.Variable} {TextInput.Quote(text)}: {cause}");
}
