namespace ApproxCounting.Core;

/// <summary>How much a <see cref="Claim"/> says, from the least to the most.</summary>
public enum ClaimKind
{
    /// <summary>Nothing: something that is known of the coin or of the outcomes contradicts the method.</summary>
    None,

    /// <summary>The method aims at the guarantee, and has no proof of it.</summary>
    Nominal,

    /// <summary>The guarantee is proved of a model that real devices only come near, so the result is a fit to that model.</summary>
    Fit,

    /// <summary>The guarantee is proved under <see cref="Claim.Assumption"/>, which was stated and which nothing known contradicts.</summary>
    ProvedUnderAssumption,

    /// <summary>The guarantee is proved, and the coin is the one that the proof assumes.</summary>
    Proved,
}
