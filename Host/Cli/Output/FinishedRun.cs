using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary>All that the outputs need to know of a run. <paramref name="Circuits"/> are missing on the ideal backend.</summary>
internal sealed record FinishedRun(Request Request, Estimate Estimate, string Backend, string? BackendCaveat, CoinCircuits? Circuits)
{
    public Problem? Problem => Circuits?.Problem;

    /// <summary>What the backend, or an edited library, takes from the guarantee.</summary>
    public string? Caveat =>
        Estimate.Defect
        ?? (
            Circuits?.Options.Library.IsEdited == true
                ? $"the Q# is edited, and has passed its check on this problem{(NoiseCaveat is null ? "" : $"; {NoiseCaveat}")}"
                : NoiseCaveat
        );

    /// <summary>Whether the coin has noise that the method does not allow for, so that nothing can be claimed.</summary>
    public bool IgnoresNoise => Estimate.IsNoisy && Request.Estimator.Assumes is null;

    private string? NoiseCaveat =>
        IgnoresNoise ? $"{BackendCaveat ?? "the guarantee assumes no noise"}: use --method robust"
        : Estimate.IsNoisy ? null
        : BackendCaveat;

    public Quantity Quantity => Request.Quantity;

    public Accuracy Accuracy => Request.Goal.Accuracy;

    public string Noun => RunSummary.NounOf(Quantity);

    /// <summary>The last bounds on θ, if the run reached any.</summary>
    public AngleBounds? FinalBounds => Estimate.Rounds.LastOrDefault(round => round.Bounds is not null)?.Bounds;

    public double ValueAt(double theta) => Quantity.ValueAt(theta, Request.Padding);
}
