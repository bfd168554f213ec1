using System.Text.Json.Nodes;

namespace ApproxCounting.Pipeline;

/// <summary>A <see cref="Claim"/> in words and in JSON, the same for every command.</summary>
internal static class ClaimOutput
{
    /// <summary>The line "guarantee": a statement such as "within 10% of the true count", and how sure it is.</summary>
    public static string Guarantee(Claim claim, string statement, double delta)
    {
        var chance = delta < 1e-9 ? $"1 − {Numbers.Exact(delta)}" : Numbers.Percent(1 - delta);
        return claim.Kind switch
        {
            ClaimKind.Proved => $"{statement} with probability at least {chance} (proved)",
            ClaimKind.ProvedUnderAssumption => $"{statement} with probability at least {chance} (proved under this assumption)",
            ClaimKind.Fit => $"{statement} with a nominal probability of {chance} (a fit, not proved: {claim.Reason})",
            ClaimKind.Nominal => $"{statement} with a nominal probability of {chance} ({claim.Reason})",
            _ => $"none: {claim.Reason}",
        };
    }

    /// <summary>The claim's caveat, and for ignored noise the option that mends it, after the backend's own words on that noise.</summary>
    public static string? Caveat(Claim claim, string? backendCaveat)
    {
        if (!claim.IgnoresNoise)
            return claim.Caveat;
        var advice = $"{backendCaveat ?? "the guarantee assumes no noise"}: use --method robust";
        return claim.Caveat is null ? advice : $"{claim.Caveat}; {advice}";
    }

    public static void AddTo(JsonObject result, Claim claim)
    {
        result["proved"] = claim.IsProved;
        result["claim"] = JsonOutput.NameOf(claim.Kind);
        result["claimReason"] = claim.Reason;
        if (claim.Assumption is not null)
            result["assumption"] = claim.Assumption;
    }
}
