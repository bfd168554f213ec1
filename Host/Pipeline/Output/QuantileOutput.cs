using System.Text.Json.Nodes;

namespace ApproxCounting.Pipeline;

/// <summary>What <c>quantile</c> found, as labelled lines or JSON.</summary>
internal sealed class QuantileOutput(
    QuantileSearch search,
    QuantileEstimate result,
    RandomValue value,
    Estimator method,
    Backend backend,
    long seed
)
{
    public Bills Bills { get; init; } = new();

    private string Beyond => search.Tail == TailSide.Upper ? "above" : "below";

    private string? Caveat => ClaimOutput.Caveat(result.Claim, backend.Caveat);

    private string? NoGain =>
        result.Value is null ? null : QuantumGain.Lack(result.Steps.Select(step => step.Estimate.MaxR).DefaultIfEmpty().Max());

    private string? Step =>
        result is { IsOnStep: true, Value: { } found }
            ? $"the level falls on a step: P(value ≤ {About(found)}) is within {Numbers.Short(search.Resolution)} of {search.Level}. "
                + $"If it is not under the level, the quantile is {About(found)}; otherwise it is at most {Shown(result.Upper)}"
            : null;

    private string? Miss =>
        result is { IsCoarse: false, Value: not null } && result.Upper - result.Lower > search.Within
            ? "the quantile is not known to the amount of --within, but only to its interval"
            : null;

    private bool IsTailMeanNearZero => result.TailMean is var (mean, lower, upper) && !search.Accuracy.Allows(mean, lower, upper);

    public IEnumerable<(string Label, string Text)> Lines()
    {
        yield return ("quantile", result.Value is { } found ? $"{Shown(found)} at the level {search.Level}" : $"none: {result.Reason}");
        if (result.Lower < result.Upper)
        {
            var span = result.IsCoarse ? Numbers.Span(result.Lower, result.Upper) : $"{Shown(result.Lower)} to {Shown(result.Upper)}";
            yield return ("interval", span + (result.Value is null ? ", the bounds reached" : ""));
        }
        if (Step is not null)
            yield return ("step", Step);
        if (Miss is not null)
            yield return ("note", Miss);
        if (result.Value is { } bound)
        {
            yield return (
                "tail mean",
                result.TailMean is var (mean, lower, upper)
                    ? $"{Numbers.Within(mean, upper - lower, shown => search.Accuracy.Allows(shown, lower, upper))} ({Numbers.Span(lower, upper)}), of the values {Beyond} {Named(bound)}"
                    : $"none: {result.Reason ?? NoTail(bound)}"
            );
        }
        if (result.ExpectedShortfall is var (shortfall, least, most))
        {
            var worst = $"the mean of the {(search.Tail == TailSide.Upper ? "highest" : "lowest")} {Numbers.Percent(search.WorstShare)}";
            yield return ("shortfall", $"{Numbers.Within(shortfall, most - least)} ({Numbers.Span(least, most)}), {worst}");
        }
        yield return ("guarantee", ClaimOutput.Guarantee(result.Claim, Statement(), search.Accuracy.Delta));
        if (result.Claim.Assumption is { } assumption)
            yield return ("assumes", assumption);
        if (Caveat is not null)
            yield return ("caveat", Caveat);
        if (NoGain is not null)
            yield return ("note", NoGain);
        foreach (var note in value.Notes)
            yield return note;
        yield return ("method", $"{method.Name} on {backend.Name}");
        yield return ("queries", $"{result.Queries:N0} in {Numbers.Of(result.Steps.Count, "run")}");
        if (result.Steps.Any(step => step.Estimate.HasChecks))
            yield return ("caught", RunSummary.CaughtIn([.. result.Steps.Select(step => step.Estimate)]));
        foreach (var line in Bills.Lines())
            yield return line;
        yield return ("seed", $"{seed}");
    }

    public JsonObject Json()
    {
        var json = new JsonObject
        {
            ["method"] = method.Name,
            ["backend"] = backend.Name,
            ["quantity"] = "quantile",
            ["level"] = search.Level,
            ["tail"] = JsonOutput.NameOf(search.Tail),
            ["resolution"] = search.Resolution,
            ["errorKind"] = JsonOutput.NameOf(search.Accuracy.Kind),
            ["epsilon"] = search.Accuracy.Epsilon,
            ["delta"] = search.Accuracy.Delta,
            ["seed"] = seed,
            ["status"] = JsonOutput.NameOf(result.Status),
            ["reason"] = result.Reason,
            ["caveat"] = Caveat,
            ["note"] = NoGain,
            ["warnings"] = new JsonArray([.. value.Warnings, .. new[] { Step, Miss }.OfType<string>()]),
            ["estimate"] = result.Value,
            ["lower"] = result.Lower,
            ["upper"] = result.Upper,
            ["onStep"] = result.IsOnStep,
            ["tailMean"] = result.TailMean?.Value,
            ["tailMeanLower"] = result.TailMean?.Lower,
            ["tailMeanUpper"] = result.TailMean?.Upper,
            ["tailMeanNearZero"] = IsTailMeanNearZero,
            ["expectedShortfall"] = result.ExpectedShortfall?.Value,
            ["expectedShortfallLower"] = result.ExpectedShortfall?.Lower,
            ["expectedShortfallUpper"] = result.ExpectedShortfall?.Upper,
            ["circuit"] = JsonOutput.NameOf(value.Circuit),
            ["queries"] = JsonOutput.Whole(result.Queries),
        };
        JsonOutput.AddModel(json, value);
        if (result.IsCoarse)
            json["within"] = search.Within;
        if (method.Assumes == Assumption.Faults)
            json["caught"] = result.Steps.Sum(step => step.Estimate.Caught);
        ClaimOutput.AddTo(json, result.Claim);
        JsonOutput.AddSheet(json, value.Notes);
        JsonOutput.AddNoise(json, method, faults: null);
        Bills.AddTo(json);
        json["steps"] = new JsonArray([.. result.Steps.Select(Of)]);
        return json;
    }

    private static string Shown(double number) => Numbers.Exact(number);

    private static JsonObject Of(QuantileStep step) =>
        new()
        {
            ["stage"] = step.Stage,
            ["bound"] = step.Bound,
            ["delta"] = step.Accuracy.Delta,
            ["lower"] = step.Estimate.Lower,
            ["upper"] = step.Estimate.Upper,
            ["queries"] = JsonOutput.Whole(step.Estimate.Queries),
        };

    private string About(double found) => $"{(result.IsRounded ? "about " : "")}{Shown(found)}";

    // The tail is of the true values, and begins at the true quantile.
    private string Named(double found) => result is { IsRounded: true, IsCoarse: false } ? "the quantile" : Shown(found);

    private string NoTail(double bound) =>
        result.Steps is [.., { Stage: "chance" }]
            ? $"the chance of a value {Beyond} {Named(bound)} is 0, or too small to measure"
            : $"no value {Beyond} {Named(bound)} occurs";

    private string Statement()
    {
        var accuracy = search.Accuracy;
        var error = accuracy.Kind == ErrorKind.Absolute ? $"±{Numbers.Short(accuracy.Epsilon, 12)}" : Numbers.Percent(accuracy.Epsilon);
        var ofQuantile =
            result.Lower == result.Upper ? "exact"
            : result.IsCoarse ? $"within ±{Numbers.Short(search.Within!.Value, 12)}"
            : "in the interval";
        string?[] parts =
        [
            $"the quantile{RunSummary.ScopeOf(value)} is {ofQuantile}",
            result.TailMean is null ? null
            : IsTailMeanNearZero ? "the tail mean in its interval, too near 0 for a relative error"
            : $"the tail mean within {error}",
            result.ExpectedShortfall is null ? null : "the shortfall in its interval",
        ];
        return parts.OfType<string>().ToArray() is [_, _, ..] all ? $"{string.Join(", ", all[..^1])} and {all[^1]}," : parts[0]!;
    }
}
