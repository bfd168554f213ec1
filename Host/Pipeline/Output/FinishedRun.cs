namespace ApproxCounting.Pipeline;

/// <summary>All that the outputs need to know of a run. <paramref name="Circuits"/> are missing on the ideal backend.</summary>
internal sealed record FinishedRun(Request Request, Estimate Estimate, string Backend, string? BackendCaveat, CoinCircuits? Circuits)
{
    public Bills Bills { get; init; } = new();

    public Problem? Problem => Circuits?.Problem;

    public string? Caveat => ClaimOutput.Caveat(Estimate.Claim, BackendCaveat);

    /// <summary>Why its answer owes nothing to Grover iterations, if it has one and that is so.</summary>
    public string? NoGain => Estimate.Value is null ? null : QuantumGain.Lack(Estimate.MaxR, Problem);

    public Quantity Quantity => Request.Quantity;

    public Accuracy Accuracy => Request.Goal.Accuracy;

    public string Noun => RunSummary.NounOf(Quantity);

    /// <summary>The last bounds on θ, if the run reached any.</summary>
    public AngleBounds? FinalBounds => Estimate.Rounds.LastOrDefault(round => round.Bounds is not null)?.Bounds;

    public double ValueAt(double theta) => Quantity.ValueAt(theta, Request.Padding);
}
