using static System.FormattableString;

namespace ApproxCounting.Core;

/// <summary>
/// What may be said of a result. It follows from the method's proof, the assumption chosen, what is known of the coin, and how the run
/// ended. This is the only place that decides it: every output prints it as it is.
/// </summary>
public sealed record Claim
{
    private const string NotTheCoin = "the coin is not known to land heads with probability sin²(rθ)";
    private const string NoAngleFits = "the outcomes fit no value of θ";
    private const string NoiseIsIgnored = "the device is noisy, and this method does not allow for that";
    private const string NoNoise = "there is no noise, so a shot is good with probability sin²(rθ)";
    private const string DecayIsAModel = "the noise of real gates is not one steady decay";

    private Claim(ClaimKind kind, string? reason = null)
    {
        Kind = kind;
        Reason = reason;
    }

    /// <summary>How much it says.</summary>
    public ClaimKind Kind { get; private init; }

    /// <summary>Whether the (ε, δ) guarantee is proved, with or without an <see cref="Assumption"/>.</summary>
    public bool IsProved => Kind >= ClaimKind.ProvedUnderAssumption;

    /// <summary>Why it is not proved, in words.</summary>
    public string? Reason { get; private init; }

    /// <summary>What the method takes for granted about the noise, in words; null if it needs no assumption about this coin.</summary>
    public string? Assumption { get; private init; }

    /// <summary>What else a reader should know, such as the coin's defect. Beside a proof, it never denies that.</summary>
    public string? Caveat { get; private init; }

    /// <summary>Whether the coin has noise that the method does not allow for, so that a method which does would mend it.</summary>
    public bool IgnoresNoise { get; private init; }

    /// <summary>The claim of a run on a coin.</summary>
    internal static Claim OfRun(Estimator method, Goal goal, IGroverCoin coin, RunStatus status, IReadOnlyList<Round> rounds) =>
        OfCoin(method, goal, coin, status, rounds).Assuming(coin.Assumption);

    /// <summary>The same claim, if it also rests on this.</summary>
    internal Claim Assuming(string? assumed) =>
        assumed is null || Assumption?.Contains(assumed, StringComparison.Ordinal) == true
            ? this
            : this with
            {
                Kind = IsProved ? ClaimKind.ProvedUnderAssumption : Kind,
                Assumption = Assumption is null ? assumed : $"{Assumption}; {assumed}",
            };

    private static Claim OfCoin(Estimator method, Goal goal, IGroverCoin coin, RunStatus status, IReadOnlyList<Round> rounds)
    {
        var ofMethod = OfMethod(method) with { Caveat = coin.Caveat };
        if (DefectOf(coin, method) is { } defect)
            return ofMethod.Withdrawn(NotTheCoin) with { Caveat = defect };
        if (coin.IsNoisy && method.Assumes is null)
            return ofMethod.Withdrawn(IgnoredFaults(coin.Faults, rounds)) with { IgnoresNoise = true };
        if (status == RunStatus.Inconsistent)
            return ofMethod.Withdrawn(NoAngleFits);
        if (!ofMethod.IsProved)
            return ofMethod;

        var decaysSteadily = coin is IdealCoin { DecaysSteadily: true } || (coin.Faults == FaultRates.None && !coin.IsNoisy);
        if (method.Assumes == Core.Assumption.Decay && !decaysSteadily)
        {
            var reached = rounds.LastOrDefault(round => round.Bounds is not null)?.Bounds ?? goal.AllAngles;
            string?[] caveats = [DecayLimit.Warning(goal, coin.Faults, reached.Middle), coin.Caveat];
            var caveat = caveats is [null, null] ? null : string.Join("; ", caveats.OfType<string>());
            return ofMethod with { Kind = ClaimKind.Fit, Reason = DecayIsAModel, Caveat = caveat };
        }

        var mayBeNoisy = method.Assumes is null && coin.Faults is null;
        return mayBeNoisy ? ofMethod with { Kind = ClaimKind.ProvedUnderAssumption, Assumption = NoNoise } : ofMethod;
    }

    /// <summary>A coin's defect, unless that is a drift which the method allows for.</summary>
    internal static string? DefectOf(IGroverCoin coin, Estimator method) =>
        coin is IdealCoin ideal && Math.Abs(ideal.Drift) <= method.AllowedDrift.PerIteration ? null : coin.Defect;

    /// <summary>The most that a method can claim: all there is to say of a run that never had a coin.</summary>
    internal static Claim OfMethod(Estimator method)
    {
        var unproved = method.Settings == method.Name ? "not proved for this method" : "not proved with these constants";
        var claim =
            !method.IsProved ? new Claim(ClaimKind.Nominal, unproved)
            : method.Assumes is null ? new Claim(ClaimKind.Proved)
            : new Claim(ClaimKind.ProvedUnderAssumption);
        return claim with { Assumption = method.AssumptionInWords };
    }

    /// <summary>The claim of counts that were taken elsewhere, on a device of which nothing is known.</summary>
    internal static Claim OfCounts(Assumption? assumption, DriftAllowance drift, bool isStated, bool isContradicted)
    {
        var claim =
            isContradicted ? new Claim(ClaimKind.None, "the counts contradict the assumption")
            : assumption == Core.Assumption.Decay ? new Claim(ClaimKind.Fit, DecayIsAModel)
            : !isStated ? new Claim(ClaimKind.Fit, "noise too mild to show in the counts can make it miss")
            : new Claim(ClaimKind.ProvedUnderAssumption);
        var inWords = assumption switch
        {
            null => drift == DriftAllowance.None ? NoNoise : "there are no random faults",
            Core.Assumption.Faults => "a shot has no fault with at least its row's fidelity; a faulty shot may say anything",
            var other => other.Value.InWords(),
        };
        return claim with { Assumption = inWords + drift.InWords };
    }

    /// <summary>The claim of a result that rests on several runs: that of the weakest, unless their coins share a defect.</summary>
    internal static Claim OfRuns(IEnumerable<Claim> claims, string? defect, RunStatus status)
    {
        var weakest = claims.MinBy(claim => claim.Kind) ?? new Claim(ClaimKind.Proved);
        return weakest.IgnoresNoise ? weakest.Withdrawn(NoiseIsIgnored)
            : weakest.Kind == ClaimKind.None ? weakest
            : defect is not null ? weakest.Withdrawn(NotTheCoin) with { Caveat = defect }
            : status == RunStatus.Inconsistent ? weakest.Withdrawn(NoAngleFits)
            : weakest;
    }

    private static string IgnoredFaults(FaultRates? faults, IReadOnlyList<Round> rounds) =>
        faults is null
            ? NoiseIsIgnored
            : Invariant($"about {100 * faults.ShareOf(rounds):0.#}% of the shots had a fault, and this method allows for none");

    private Claim Withdrawn(string reason) => this with { Kind = ClaimKind.None, Reason = reason };
}
