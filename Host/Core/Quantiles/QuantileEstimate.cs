namespace ApproxCounting.Core;

/// <summary>One run that a search for a quantile made.</summary>
/// <param name="Stage">
/// "search" estimates the probability above the bound. "chance" estimates that of the tail beyond it, and "excess" the mean distance beyond it.
/// "gap" is the mean distance from the tail's far end instead.
/// </param>
/// <param name="Bound">The value that was tried.</param>
/// <param name="Accuracy">What was asked of the run, with its share of δ.</param>
/// <param name="Estimate">Its result.</param>
public sealed record QuantileStep(string Stage, double Bound, Accuracy Accuracy, Estimate Estimate);

/// <summary>A quantile and the mean beyond it. All its intervals hold together with probability 1 − δ, if those of the method do.</summary>
public sealed record QuantileEstimate
{
    internal QuantileEstimate() { }

    /// <summary>How the search ended. Whatever was found before that still stands.</summary>
    public RunStatus Status { get; internal init; }

    /// <summary>Why it is not complete, in words.</summary>
    public string? Reason { get; internal init; }

    /// <summary>The least value v that was not shown to have P(value ≤ v) under the level.</summary>
    public double? Value { get; internal init; }

    /// <summary>The true quantile is at least this.</summary>
    public double Lower { get; internal init; }

    /// <summary>The true quantile is at most this.</summary>
    public double Upper { get; internal init; }

    /// <summary>Whether P(value ≤ <see cref="Value"/>) is within the resolution of the level, so that no measurement told which is larger.</summary>
    public bool IsOnStep { get; internal init; }

    /// <summary>
    /// The mean of the values above <see cref="Value"/>, or for a lower tail below it, with its interval; null if there are none. A mean that
    /// is too near 0 for a relative error has only its interval.
    /// </summary>
    public (double Value, double Lower, double Upper)? TailMean { get; internal init; }

    /// <summary>Every run, in order.</summary>
    public IReadOnlyList<QuantileStep> Steps { get; internal init; } = [];

    /// <summary>What may be said of the quantile and the mean together.</summary>
    public Claim Claim => Assumptions.Aggregate(OfRuns, (claim, next) => claim.Assuming(next));

    /// <inheritdoc cref="Claim.IsProved"/>
    public bool IsProved => Claim.IsProved;

    /// <summary>The oracle calls of all the runs.</summary>
    public Int128 Queries => Steps.Aggregate(Int128.Zero, (sum, step) => sum + step.Estimate.Queries);

    /// <summary>The mean of the worst share of the probability, the quantile's own part included; with its interval.</summary>
    internal (double Value, double Lower, double Upper)? ExpectedShortfall { get; init; }

    /// <summary>Whether <see cref="Value"/> is a short number within <see cref="QuantileSearch.Within"/> of the quantile.</summary>
    internal bool IsCoarse { get; init; }

    /// <summary>Whether <see cref="Value"/> only stands for a true value that is near it.</summary>
    internal bool IsRounded { get; init; }

    /// <summary>What the value and the cut beside the quantile take for granted. Each may be null.</summary>
    internal IReadOnlyList<string?> Assumptions { get; init; } = [];

    /// <inheritdoc cref="ITail.Defect"/>
    internal string? Defect { get; init; }

    private Claim OfRuns => Claim.OfRuns(Steps.Select(step => step.Estimate.Claim), Defect, Status);
}
