using static System.FormattableString;

namespace ApproxCounting.Core;

/// <summary>The accuracy past which a steady decay fits gate noise too badly to be trusted. It is measured, not proved: see docs/measurements.md.</summary>
internal static class DecayLimit
{
    // With a fault in a share λ of the iterations, misses began where ε allowed θ an error under this times λ².
    private const double SafeError = 0.25;

    /// <summary>A warning if the goal is finer than that at this θ, or if the faults are not known.</summary>
    public static string? Warning(Goal goal, FaultRates? faults, double theta)
    {
        if (faults is null)
            return Invariant($"with a fault in a share λ of the iterations, this fit can miss if ε allows θ an error under {SafeError}·λ²");

        var shortfall = SafeError * faults.PerIteration * faults.PerIteration / goal.AngleToleranceAt(theta);
        var isOfEpsilon = goal.Accuracy.ErrorAt(goal.Quantity.ValueAt(theta)) > goal.Quantity.Step;
        return shortfall <= 1 ? null
            : isOfEpsilon ? Invariant($"at these error rates this fit can miss if ε is under about {shortfall * goal.Accuracy.Epsilon:G2}")
            : "at these error rates this fit can miss so fine an answer";
    }
}
