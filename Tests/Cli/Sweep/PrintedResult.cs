using System.Text.Json;
using System.Text.RegularExpressions;

namespace ApproxCounting.Tests.Cli;

/// <summary>A result as a reader of any output format takes it: the numbers are those that were printed, with their rounding.</summary>
internal sealed record PrintedResult(bool IsProved, double? Estimate, (double Lower, double Upper)? Interval, int Rounds)
{
    private const string Number = @"(-?[\d.]+(?:e[-+]?\d+)?)";

    /// <summary>The floor, if the value is said to be under it in size.</summary>
    public double? Floor { get; init; }

    public (double Value, double Lower, double Upper)? TailMean { get; init; }

    public (double Value, double Lower, double Upper)? Shortfall { get; init; }

    /// <summary>The amount that a quantile is said to be within, if it is said to be within one.</summary>
    public double? Within { get; init; }

    /// <summary>The range that all of a mean's values are said to lie in.</summary>
    public (double Least, double Most)? Range { get; init; }

    public bool IsTailMeanNearZero { get; init; }

    public bool IsOnStep { get; init; }

    public string Assumption { get; init; } = "";

    /// <summary>The difference under which two numbers are assumed equal where the value compares them.</summary>
    public double Tie => Find(Assumption, $".*differ by under {Number}")?[0] ?? 0;

    /// <summary>The same for a value beside the quantile.</summary>
    public double TieOfQuantile => Find(Assumption, $".*within {Number} of the quantile")?[0] ?? 0;

    public bool? IsSatisfiable { get; init; }

    public static PrintedResult Of(Outcome run, string format) =>
        format switch
        {
            "json" => OfJson(run.Json),
            "mcc" => OfCompetition(run.Out),
            _ => OfText(run.Out),
        };

    private static PrintedResult OfJson(JsonElement json)
    {
        double? Field(string name) =>
            json.TryGetProperty(name, out var field) && field.ValueKind == JsonValueKind.Number ? field.GetDouble() : null;
        bool Is(string name) => json.TryGetProperty(name, out var field) && field.GetBoolean();
        var isBelowFloor = json.GetProperty("status").ValueEquals("belowFloor");
        return new(
            json.GetProperty("proved").GetBoolean(),
            isBelowFloor ? null : Field("estimate"),
            Field("lower") is { } lower ? (lower, Field("upper")!.Value) : null,
            json.TryGetProperty("rounds", out var rounds) ? rounds.GetArrayLength() : 0
        )
        {
            IsTailMeanNearZero = Is("tailMeanNearZero"),
            IsOnStep = Is("onStep"),
            Within = Field("within"),
            Shortfall = Field("expectedShortfall") is { } worst
                ? (worst, Field("expectedShortfallLower")!.Value, Field("expectedShortfallUpper")!.Value)
                : null,
            Assumption = json.TryGetProperty("assumption", out var assumption) ? $"{assumption}" : "",
            Floor = isBelowFloor ? Math.Max(-Field("lower")!.Value, Field("upper")!.Value) : null,
            TailMean = Field("tailMean") is { } mean ? (mean, Field("tailMeanLower")!.Value, Field("tailMeanUpper")!.Value) : null,
        };
    }

    private static PrintedResult OfCompetition(string text) =>
        OfText(text.Replace("c o ", "")) with
        {
            Estimate = Find(text, $"c s approx (?:arb int|double prec-sci) {Number}$")?[0],
            IsSatisfiable =
                text.Contains("\ns SATISFIABLE") ? true
                : text.Contains("\ns UNSATISFIABLE") ? false
                : null,
        };

    private static PrintedResult OfText(string text) =>
        new(
            Regex.IsMatch(text, @"(?m)^guarantee .*\(proved"),
            Find(text, $"(?:count|weight|amplitude|probability|mean|quantile) +{Number}(?: |$)")?[0],
            Find(text, $"interval +{Number} to {Number}") is [var lower, var upper] ? (lower, upper) : null,
            (int)(Find(text, @"queries .* and ([\d,]+) round")?[0] ?? 0)
        )
        {
            IsTailMeanNearZero = Regex.IsMatch(text, "(?m)^guarantee .*too near 0"),
            Range = Find(text, $"range +{Number} to {Number}") is [var first, var last] ? (first, last) : null,
            IsOnStep = Regex.IsMatch(text, "(?m)^step "),
            Within = Find(text, $"guarantee +the quantile[a-z ]* is within ±{Number}")?[0],
            Shortfall = Find(text, $@"shortfall +{Number} \({Number} to {Number}\)") is [var worst, var least, var most]
                ? (worst, least, most)
                : null,
            Assumption = Regex.Match(text, "(?m)^assumes .*").Value,
            Floor = Find(text, $@"\w+ +(?:below|nearer to 0 than) the floor of {Number}")?[0],
            TailMean = Find(text, $@"tail mean +{Number} \({Number} to {Number}\)") is [var mean, var low, var high] ? (mean, low, high) : null,
        };

    private static double[]? Find(string text, string line) =>
        Regex.Match(text, $"(?m)^{line}") is { Success: true } match
            ? [.. match.Groups.Values.Skip(1).Select(group => double.Parse(group.Value))]
            : null;
}
