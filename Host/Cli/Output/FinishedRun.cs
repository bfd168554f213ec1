using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary>All that the outputs need to know of a run. <paramref name="Problem"/> is missing on the ideal backend.</summary>
internal sealed record FinishedRun(Request Request, Estimate Estimate, string Backend, string? Caveat, Problem? Problem)
{
    public Quantity Quantity => Request.Quantity;

    public Accuracy Accuracy => Request.Goal.Accuracy;

    public string Noun =>
        Quantity.Kind switch
        {
            QuantityKind.Count => "count",
            QuantityKind.WeightedCount => "weight",
            _ => "amplitude",
        };

    /// <summary>The last bounds on θ, if the run reached any.</summary>
    public AngleBounds? FinalBounds => Estimate.Rounds.LastOrDefault(round => round.Bounds is not null)?.Bounds;

    public double ValueAt(double theta) => Quantity.ValueAt(theta, Request.Padding);
}
