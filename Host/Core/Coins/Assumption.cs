namespace ApproxCounting.Core;

/// <summary>What a guarantee takes for granted about a noisy coin.</summary>
public enum Assumption
{
    /// <summary>Faults are no more frequent than <see cref="IGroverCoin.Faults"/> says. A faulty shot may say anything.</summary>
    Faults,

    /// <summary>The contrast decays steadily with depth, at an unknown rate and to an unknown level.</summary>
    Decay,
}

/// <summary>Assumptions as the output names them.</summary>
public static class Assumptions
{
    /// <summary>An assumption in one plain line.</summary>
    public static string InWords(this Assumption assumption) =>
        assumption == Assumption.Faults
            ? "faults are no more frequent than the error rates say; a faulty shot may say anything"
            : "the contrast starts above ¾ and falls by one factor, above ½, with each iteration; nothing over-rotates";
}
