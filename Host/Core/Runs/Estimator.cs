namespace ApproxCounting.Core;

/// <summary>
/// A method of estimation: the adaptive loop that decides which r to ask a coin for next. A new method overrides <see cref="RunAsync"/>.
/// One object serves many runs at once, so a run's state belongs in local variables.
/// </summary>
public abstract class Estimator
{
    /// <summary>The method's name in results and on the command line; by default that of its class, in lower case.</summary>
    public virtual string Name => GetType().Name.ToLowerInvariant();

    /// <summary>Whether the (ε, δ) guarantee is proved for this method as it is implemented and set up.</summary>
    public virtual bool IsProved => false;

    /// <summary>What the guarantee assumes of a noisy coin; null if it assumes that there is no noise.</summary>
    public virtual Assumption? Assumes => null;

    /// <summary>The same in one plain line, with any drift that it allows for.</summary>
    public string? AssumptionInWords => Assumes is { } assumption ? assumption.InWords() + AllowedDrift.InWords : null;

    /// <summary>The name with any settings that change a run. A journal is resumed only under the same ones.</summary>
    public virtual string Settings => Name;

    /// <summary>The kind of circuit that its rounds run.</summary>
    public virtual RoundKind RoundKind => RoundKind.Toss;

    /// <summary>Whether its cost suits a device or a slow simulator. If not, a refusal points to a cheaper method.</summary>
    public virtual bool IsPractical => true;

    /// <summary>If the method allows for noise, the same guarantee without any Grover iteration.</summary>
    internal virtual Estimator? PlainSampling => null;

    /// <summary>Whether it gains from knowing which shots a work qubit has shown to be faulty.</summary>
    internal virtual bool UsesChecks => false;

    internal virtual DriftAllowance AllowedDrift => DriftAllowance.None;

    /// <summary>If it allows for a drift, the same method without that.</summary>
    internal virtual Estimator? WithoutDrift => null;

    /// <summary>Whether its relative error is planned for sin²θ, rather than judged by <see cref="Goal.TryConclude(AngleBounds)"/>.</summary>
    internal virtual bool IsRelativeToHeads => false;

    /// <summary>The factor by which its queries may grow while its bounds stand still, before the run is given up.</summary>
    internal virtual double Patience => 1000;

    /// <summary>Whether the method can be asked for this kind of error; by default, for any but an exact count.</summary>
    public virtual bool Offers(ErrorKind kind) => kind != ErrorKind.Exact;

    /// <summary>Whether it can be asked for that of this quantity. A relative error of sin²θ is none of a mean that can be negative.</summary>
    public bool Offers(ErrorKind kind, Quantity quantity) =>
        Offers(kind) && !(kind == ErrorKind.Relative && quantity.Minimum < 0 && IsRelativeToHeads);

    /// <summary>The factor by which this method needs its coin to shrink sin θ.</summary>
    public virtual double PaddingFor(Quantity quantity) => 1;

    /// <summary>Estimates a quantity by tossing its coin.</summary>
    /// <param name="coin">The coin, padded by <see cref="PaddingFor"/>.</param>
    /// <param name="quantity">What the coin's angle stands for.</param>
    /// <param name="accuracy">The guarantee wanted.</param>
    /// <param name="seed">The seed of the method's own random choices, if it makes any.</param>
    /// <param name="progress">Told of each round as its shots arrive.</param>
    /// <param name="cancel">Ends the run early: the result then has <see cref="RunStatus.Interrupted"/> and the bounds reached.</param>
    /// <exception cref="InputException">The method cannot honour the request.</exception>
    /// <exception cref="BackendException">The coin failed.</exception>
    public async Task<Estimate> EstimateAsync(
        IGroverCoin coin,
        Quantity quantity,
        Accuracy accuracy,
        long seed = 0,
        IProgress<Round>? progress = null,
        CancellationToken cancel = default
    )
    {
        var goal = GoalFor(quantity, accuracy);
        var experiment = new Experiment(
            coin,
            RoundingAllowance.Tightened(goal),
            new StallWatch(accuracy.Delta, Patience),
            seed,
            progress,
            cancel
        );
        if (coin.Padding != PaddingFor(quantity))
        {
            throw new InputException(
                FormattableString.Invariant(
                    $"{Name} needs a coin whose Padding is {PaddingFor(quantity)}, and this one's is {coin.Padding}"
                )
            );
        }

        Conclusion conclusion;
        try
        {
            conclusion = await RunAsync(experiment).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            conclusion = experiment.Stopped(RunStatus.Interrupted, "interrupted");
        }
        catch (BudgetException spent)
        {
            conclusion = experiment.Stopped(RunStatus.BudgetSpent, spent.Message);
        }
        catch (StalledException stall)
        {
            conclusion = experiment.Stopped(coin.IsNoisy && Assumes is not null ? RunStatus.NoiseLimit : RunStatus.TooWide, stall.Message);
        }

        var claim = Claim.OfRun(this, goal, coin, conclusion.Status, experiment.Rounds);
        return new Estimate(RoundingAllowance.Widened(goal.Settled(conclusion), goal), claim, experiment.Rounds)
        {
            Defect = Claim.DefectOf(coin, this),
            Faults = coin.Faults,
            IsNoisy = coin.IsNoisy,
            Seed = seed,
        };
    }

    /// <summary>The accuracy that a coin's faults allow this method, in words, if they limit it.</summary>
    /// <exception cref="InputException">The goal is out of reach, or the faults do not suit the assumption.</exception>
    internal virtual string? CheckReach(Goal goal, FaultRates? faults) => null;

    /// <summary>Checks that this method can be asked for this, before anything is spent.</summary>
    internal Goal GoalFor(Quantity quantity, Accuracy accuracy)
    {
        if (!Offers(accuracy.Kind))
        {
            throw new InputException(
                $"{Name} has no {(accuracy.Kind == ErrorKind.Exact ? "exact count" : "absolute error")}: use {Setting.Sequential}"
            );
        }
        var goal = new Goal(quantity, accuracy);
        _ = RoundingAllowance.Tightened(goal);
        if (!Offers(accuracy.Kind, quantity))
            throw new InputException($"{Name} has no relative error for a mean of values that can be negative: use {Setting.Sequential}");
        return goal;
    }

    /// <summary>Tosses the experiment's coin until its goal is reached.</summary>
    protected abstract Task<Conclusion> RunAsync(Experiment experiment);
}
