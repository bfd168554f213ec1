namespace ApproxCounting.Pipeline;

/// <summary>A run in a few labelled lines, for the terminal and the report.</summary>
internal static class RunSummary
{
    public static IEnumerable<(string Label, string Text)> Lines(FinishedRun run)
    {
        var estimate = run.Estimate;
        var floor = Numbers.RoundedUp(run.Quantity.Floor);
        yield return (
            run.Noun,
            estimate switch
            {
                { Status: RunStatus.BelowFloor } when run.Quantity.Minimum < 0 => $"nearer to 0 than the floor of {floor}",
                { Status: RunStatus.BelowFloor } => $"below the floor of {floor}",
                { Value: { } value, Lower: { } low, Upper: { } high } => ValueOf(run.Quantity, value, high - low, ToKeep(run)),
                _ => $"none: {estimate.Reason}",
            }
        );
        if (estimate is { Lower: { } lower, Upper: { } upper })
        {
            yield return ("interval", IntervalOf(run.Quantity, lower, upper) + (estimate.Value is null ? ", the bounds reached" : ""));
            yield return (
                "guarantee",
                ClaimOutput.Guarantee(estimate.Claim, Statement(run) + ScopeOf(run.Problem?.RandomValue), run.Accuracy.Delta)
            );
        }
        if (run.Problem?.IsComplementedIf is { } condition && estimate is { Value: { } count, Lower: { } least, Upper: { } most })
        {
            var items = run.Quantity.Maximum;
            var other = $"{Numbers.Within(items - count, most - least)} ({Numbers.Span(items - most, items - least)})";
            yield return ("or", $"{other}, {condition}: --unmarked settles which count is yours");
        }
        if (estimate.Claim.Assumption is { } assumption)
            yield return ("assumes", assumption);
        if (PaperMethod.ChangesOf(run.Request.Estimator) is [_, ..] changes)
            yield return ("constants", InWords(changes));
        if (run.Caveat is not null)
            yield return ("caveat", run.Caveat);
        if (run.NoGain is not null)
            yield return ("note", run.NoGain);
        foreach (var note in run.Problem?.Notes.Concat(RangeOf(run.Problem)) ?? [])
            yield return note;
        yield return (
            "method",
            $"{run.Request.Estimator.Name} on "
                + $"{run.Backend}{(run.Problem is null ? ", a model that is told the true value and runs no circuit" : "")}"
        );
        yield return (
            "queries",
            $"{estimate.Queries:N0} in {Numbers.Of(estimate.Shots, "shot")} and "
                + $"{Numbers.Of(estimate.Rounds.Count, "round")}, with r up to {estimate.MaxR:N0}"
        );
        if (estimate.HasChecks)
            yield return ("caught", CaughtIn([estimate]));
        foreach (var line in run.Bills.Lines())
            yield return line;
        yield return ("seed", $"{estimate.Seed}");
    }

    /// <summary>The line "range" of a mean. Its queries grow with the range that its circuit allows for.</summary>
    public static IEnumerable<(string Label, string Text)> RangeOf(Problem problem)
    {
        if (problem is not { Quantity: { Kind: QuantityKind.Mean, Range: var held, TrueRange: var known }, RandomValue: { } value })
            yield break;
        var advice = value is { Computed: not null, Clamp: null }
            ? ", as far as arithmetic can tell; if the values span less, --between saves queries"
            : "";
        var rounding = problem.Quantity.Rounding;
        var span = Numbers.Span(Math.Max(held.Least - rounding, known.Least), Math.Min(held.Most + rounding, known.Most));
        yield return ("range", span + advice);
    }

    /// <summary>What a guarantee is of, where that is not the model as its user thinks of it.</summary>
    public static string ScopeOf(RandomValue? value) =>
        (value?.Clamp is null ? "" : " of the clamped values") + (value?.IsOnGrid == true ? " on this grid" : "");

    public static string CaughtIn(IReadOnlyList<Estimate> runs)
    {
        var deep = runs.SelectMany(run => run.Rounds).Where(round => round.R > 1).Sum(round => round.Shots);
        return $"{runs.Sum(run => run.Caught):N0} of the {Numbers.Of(deep, "shot")} with an iteration, in which a work qubit showed a fault";
    }

    public static string NounOf(Quantity quantity) =>
        quantity.Kind switch
        {
            QuantityKind.Count => "count",
            QuantityKind.WeightedCount => "weight",
            QuantityKind.Probability => "probability",
            QuantityKind.Mean => "mean",
            _ => "amplitude",
        };

    public static string ValueOf(Quantity quantity, double value, double width, Func<double, bool>? isCloseEnough = null) =>
        Numbers.Within(value, width, isCloseEnough)
        + (quantity.Kind == QuantityKind.Amplitude ? $" (probability {Numbers.Within(value * value, 2 * value * width)})" : "");

    public static string IntervalOf(Quantity quantity, double lower, double upper) =>
        Numbers.Span(lower, upper)
        + (quantity.Kind == QuantityKind.Amplitude ? $" (probability {Numbers.Span(lower * lower, upper * upper)})" : "");

    public static string InWords(IEnumerable<(string Name, double Value)> constants) =>
        string.Join(", ", constants.Select(constant => $"{constant.Name}={constant.Value}"));

    // The estimate as it is printed must be within ε of the whole interval too.
    private static Func<double, bool>? ToKeep(FinishedRun run) =>
        run.Estimate is { IsProved: true, Lower: { } lower, Upper: { } upper } ? shown => run.Accuracy.Allows(shown, lower, upper) : null;

    private static string Statement(FinishedRun run) =>
        (run.Estimate.Status, run.Accuracy.Kind) switch
        {
            (RunStatus.BelowFloor, _) => $"the true {run.Noun} is under the floor{(run.Quantity.Minimum < 0 ? " in size" : "")} (--floor)",
            (not RunStatus.Complete, _) => $"the bounds hold the true {run.Noun}",
            (_, ErrorKind.Exact) => "equal to the true count",
            (_, ErrorKind.Absolute) => $"within ±{Numbers.Short(run.Accuracy.Epsilon, 12)} of the true {run.Noun}",
            _ => $"within {Numbers.Percent(run.Accuracy.Epsilon)} of the true {run.Noun}",
        };
}
