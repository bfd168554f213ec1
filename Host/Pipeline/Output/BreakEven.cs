using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;

namespace ApproxCounting.Pipeline;

/// <summary>A fault-tolerant run's time beside the samples that classical Monte Carlo would take, for one supposed answer.</summary>
internal sealed record BreakEven(double Value, double Seconds, double Samples, bool IsBound)
{
    /// <summary>For the supposed answer, or else the rehearsed one nearest to the middle of the range. There is none for an exact count.</summary>
    public static BreakEven? Of(Goal goal, Supposition? supposed, CostPreview preview, FaultTolerantCost machine)
    {
        var middle = (goal.Quantity.Range.Least + goal.Quantity.Range.Most) / 2;
        var run = preview.Rehearsals.Where(each => each.Status == RunStatus.Complete).MinBy(each => Math.Abs(each.Value!.Value - middle));
        if (run?.Value is not { } rehearsed || run.Queries == 0 || goal.Accuracy.Kind == ErrorKind.Exact)
            return null;
        var value = supposed?.Value ?? rehearsed;

        // Values at the two ends of their range vary the most. A sample of them estimates θ with a standard error of ½.
        var spread = supposed?.Deviation is { } deviation
            ? deviation / goal.Accuracy.ErrorAt(value)
            : 0.5 / goal.AngleToleranceAt(goal.Quantity.AngleOf(value));
        var samples = Math.Max(1, Math.Ceiling(Math.Pow(Normal.InvCDF(0, 1, goal.Accuracy.Delta / 2) * spread, 2)));
        var isBound = supposed?.Deviation is null && goal.Quantity.Kind == QuantityKind.Mean;
        return double.IsFinite(samples) ? new BreakEven(value, machine.SecondsOf(run), samples, isBound) : null;
    }

    public IEnumerable<(string Label, string? Text)> Lines() =>
        [
            (
                "classical",
                $"for an answer near {Numbers.Short(Value, 4)}, that machine takes {TimeBudget.InWords(Seconds)}, "
                    + $"and Monte Carlo {(IsBound ? "at most " : "")}about {(Samples < 1e9 ? $"{Samples:N0}" : Numbers.Short(Samples, 2))} samples"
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
