using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;

namespace ApproxCounting.Pipeline;

/// <summary>A fault-tolerant run's time beside the samples that classical Monte Carlo would take, for one supposed answer.</summary>
internal sealed record BreakEven(double Value, double Seconds, double Samples)
{
    /// <summary>For the rehearsed answer nearest to the middle of the range. There is none for a count that must be exact.</summary>
    public static BreakEven? Of(Goal goal, CostPreview preview, FaultTolerantCost machine)
    {
        var middle = (goal.Quantity.Range.Least + goal.Quantity.Range.Most) / 2;
        var run = preview.Rehearsals.Where(each => each.Status == RunStatus.Complete).MinBy(each => Math.Abs(each.Value!.Value - middle));
        if (run?.Value is not { } value || run.Queries == 0 || goal.Accuracy.Kind == ErrorKind.Exact)
            return null;

        // Values at the two ends of their range vary the most. A sample of them estimates θ with a standard error of ½.
        var errors = -Normal.InvCDF(0, 1, goal.Accuracy.Delta / 2);
        var samples = Math.Ceiling(Math.Pow(errors / 2 / goal.AngleToleranceAt(goal.Quantity.AngleOf(value)), 2));
        return new BreakEven(value, machine.SecondsOf(run), samples);
    }

    public IEnumerable<(string Label, string? Text)> Lines() =>
        [
            (
                "classical",
                $"for an answer near {Numbers.Short(Value, 4)}, that machine takes {TimeBudget.InWords(Seconds)}, and Monte Carlo at most about {(Samples < 1e9 ? $"{Samples:N0}" : Numbers.Short(Samples, 2))} samples"
            ),
            (
                "",
                $"the machine can be faster only if a sample takes over {TimeBudget.InWords(Seconds / Samples)}; a tenth of ε lowers that bar about tenfold"
            ),
        ];

    public JsonObject Json() =>
        new()
        {
            ["value"] = Value,
            ["runtimeSeconds"] = Seconds,
            ["samples"] = Samples,
        };
}
