using static System.FormattableString;

namespace ApproxCounting.Core;

/// <summary>How likely a coin's shots are to have a fault, at most.</summary>
public sealed record FaultRates
{
    /// <summary>
    /// The share of a circuit's faults that its work qubits are expected to catch, until a run has seen how many they do. It is on the low
    /// side of what was measured, since published rates get a margin, and only faults that happen can be caught. No guarantee rests on it.
    /// </summary>
    internal const double CaughtShare = 0.25;
    internal const string CaughtShareInWords = "the forecast supposes that this catches a quarter of the faults";

    /// <summary>Checks that both are chances.</summary>
    /// <param name="perShot">The chance of a fault in preparation or measurement.</param>
    /// <param name="perIteration">The chance of a fault in one Grover iteration.</param>
    public FaultRates(double perShot, double perIteration) =>
        (PerShot, PerIteration) =
            perShot is >= 0 and <= 1 && perIteration is >= 0 and <= 1
                ? (perShot, perIteration)
                : throw new InputException(Invariant($"the fault rates {perShot} and {perIteration} are not both between 0 and 1"));

    /// <summary>Those of a noiseless coin.</summary>
    public static FaultRates None { get; } = new(0, 0);

    /// <summary>The chance of a fault in preparation or measurement.</summary>
    public double PerShot { get; }

    /// <summary>The chance of a fault in one Grover iteration.</summary>
    public double PerIteration { get; }

    /// <summary>The steady errors that a method allows for beside them.</summary>
    internal DriftAllowance Drift { get; init; } = DriftAllowance.None;

    /// <summary>If shots with an iteration measure their work qubits, the chance of a fault in doing so.</summary>
    internal double? InChecks { get; init; }

    /// <summary>F(r): the chance that a shot at an odd r has no fault.</summary>
    public double FidelityAt(double r) => (1 - PerShot) * Math.Pow(1 - PerIteration, (r - 1) / 2) * (r > 1 ? 1 - (InChecks ?? 0) : 1);

    /// <summary>The chance that a work qubit shows a fault in a shot, if checks catch this share of the faults.</summary>
    internal double CaughtAt(double r, double share = CaughtShare) => r > 1 && InChecks is not null ? share * (1 - FidelityAt(r)) : 0;

    /// <summary>The share of a run's shots that are expected to have a fault.</summary>
    public double ShareOf(Estimate run) => ShareOf(run.Rounds);

    /// <summary>The chances of heads that these faults allow at an odd r, for any θ in some bounds. A faulty shot may say anything.</summary>
    public (double Low, double High) HeadsAt(double r, AngleBounds bounds) => HeadsAt(r, bounds, FidelityAt(r));

    internal double ShareOf(IReadOnlyList<Round> rounds) =>
        rounds.Sum(round => round.Shots * (1 - FidelityAt(round.R))) / Math.Max(1, rounds.Sum(round => (double)round.Shots));

    internal (double Low, double High) HeadsAt(double r, AngleBounds bounds, double fidelity)
    {
        var heads = Turn.Of(r, bounds).Widened(Drift.SlackAt(r)).Heads;
        return (fidelity * heads.Low, Math.Min(1, fidelity * heads.High + (1 - fidelity)));
    }
}
