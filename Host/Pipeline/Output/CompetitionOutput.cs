namespace ApproxCounting.Pipeline;

/// <summary>The output format of the Model Counting Competition. Its count is an integer, so the run must have been asked for one.</summary>
internal static class CompetitionOutput
{
    public static IEnumerable<string> Lines(FinishedRun run, IEnumerable<string> comments)
    {
        foreach (var comment in comments)
            yield return $"c o {comment}".TrimEnd();

        // A weight of 0 does not show that there is no model, if models can weigh nothing or less than the floor.
        var isUnsatisfiable = run.Estimate is { Status: RunStatus.Complete, Value: 0, Upper: 0 } && run.Problem?.HasWeightlessItems != true;
        yield return run.Estimate.Claim.Kind == ClaimKind.None ? "s UNKNOWN"
        : run.Estimate.Lower > 0 ? "s SATISFIABLE"
        : isUnsatisfiable ? "s UNSATISFIABLE"
        : "s UNKNOWN";

        var isWeighted = run.Quantity.Kind == QuantityKind.WeightedCount;
        yield return $"c s type {(run.Problem?.IsProjected == true ? "p" : "")}{(isWeighted ? "w" : "")}mc";
        if (run.Estimate is not { Status: RunStatus.Complete, Value: { } value })
            yield break;
        yield return $"c s log10-estimate {(value == 0 ? "-inf" : $"{Math.Log10(value):R}")}";
        yield return isWeighted ? $"c s approx double prec-sci {value:0.000000000000000e+00}" : $"c s approx arb int {value:F0}";
    }
}
