namespace ApproxCounting.Core;

/// <summary>How a run ended.</summary>
public enum RunStatus
{
    /// <summary>The estimate has the accuracy asked for, with the method's guarantee.</summary>
    Complete,

    /// <summary>The value is nearer to 0 than <see cref="Quantity.Floor"/>. The estimate is 0, or the possible value nearest to it.</summary>
    BelowFloor,

    /// <summary>The run was cancelled. There are bounds but no estimate.</summary>
    Interrupted,

    /// <summary>The coin's budget ran out. There are bounds but no estimate.</summary>
    BudgetSpent,

    /// <summary>The outcomes fit no θ, as on a noisy device. There is neither an estimate nor bounds.</summary>
    Inconsistent,

    /// <summary>The noise allows no narrower bounds, and they are too wide for an estimate.</summary>
    NoiseLimit,

    /// <summary>The bounds are too wide for an estimate: the rounds were fixed in advance, or more of them have stopped helping.</summary>
    TooWide,
}

/// <summary>The result of a run, and what it cost.</summary>
public sealed class Estimate
{
    internal Estimate(Conclusion conclusion, Claim claim, IReadOnlyList<Round> rounds)
    {
        Claim = claim;
        Status = conclusion.Status;
        Value = conclusion.Value;
        Lower = conclusion.Lower;
        Upper = conclusion.Upper;
        Reason = conclusion.Reason;
        Rounds = rounds;
        foreach (var round in rounds)
        {
            GroverIterations += round.GroverIterations;
            Shots += round.Shots;
            MaxR = Math.Max(MaxR, round.R);
        }
    }

    /// <summary>How the run ended.</summary>
    public RunStatus Status { get; }

    /// <summary>The count, weight, amplitude or mean, if the run reached one.</summary>
    public double? Value { get; }

    /// <summary>The lower end of the interval that holds the true value with probability 1 − δ.</summary>
    public double? Lower { get; }

    /// <summary>The upper end of that interval.</summary>
    public double? Upper { get; }

    /// <summary>Why there is no <see cref="Value"/>, in words.</summary>
    public string? Reason { get; internal set; }

    /// <summary>What may be said of the value and the interval.</summary>
    public Claim Claim { get; }

    /// <inheritdoc cref="Claim.IsProved"/>
    public bool IsProved => Claim.IsProved;

    /// <inheritdoc cref="IGroverCoin.IsNoisy"/>
    public bool IsNoisy { get; internal init; }

    /// <inheritdoc cref="IGroverCoin.Faults"/>
    public FaultRates? Faults { get; internal init; }

    /// <summary>What was wrong with the coin, if anything is known to be. Nothing is then claimed of the value or the interval.</summary>
    public string? Defect { get; internal init; }

    /// <summary>The seed that repeats the run. A resumed run keeps the one that it began with.</summary>
    public long Seed { get; internal init; }

    /// <summary>Every round, in order.</summary>
    public IReadOnlyList<Round> Rounds { get; }

    /// <summary>Applications of G, over all shots.</summary>
    public Int128 GroverIterations { get; }

    /// <summary>Circuits run.</summary>
    public Int128 Shots { get; }

    /// <summary>Oracle calls: one for each Grover iteration, and one to check each shot's outcome.</summary>
    public Int128 Queries => GroverIterations + Shots;

    /// <summary>The largest r of any round.</summary>
    public long MaxR { get; }

    /// <summary>The shots in which a work qubit showed a fault.</summary>
    internal long Caught => Rounds.Sum(round => round.Caught);

    /// <summary>Whether its shots with an iteration measured their work qubits.</summary>
    internal bool HasChecks => Faults?.InChecks is not null || Caught > 0;
}
