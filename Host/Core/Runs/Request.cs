using System.ComponentModel;

namespace ApproxCounting.Core;

/// <summary>A run that has been checked but not begun. It can be rehearsed on the ideal coin, to see what it would cost.</summary>
public sealed record Request
{
    private const int ForecastSteps = 6;

    /// <summary>Checks that the method can be asked for this accuracy of this quantity.</summary>
    /// <exception cref="InputException">It cannot.</exception>
    public Request(Estimator estimator, Quantity quantity, Accuracy accuracy, long seed)
    {
        Estimator = estimator;
        Goal = estimator.GoalFor(quantity, accuracy);
        Seed = seed;
    }

    /// <summary>The method.</summary>
    public Estimator Estimator { get; internal init; }

    /// <summary>What is estimated, and how well.</summary>
    public Goal Goal { get; private init; }

    /// <summary>The seed of simulated measurements and of the method's own choices.</summary>
    public long Seed { get; init; }

    /// <summary>Whether rehearsals should include what a method spends on a coin that may be noisy.</summary>
    public bool IsForDevice { get; init; }

    /// <summary>The noise of the coin in rehearsals, as <see cref="IdealCoin"/> takes it.</summary>
    public double Decay { get; init; }

    /// <inheritdoc cref="IdealCoin.DecayTo"/>
    public double DecayTo { get; init; } = 0.5;

    /// <inheritdoc cref="IdealCoin.Drift"/>
    public double Drift { get; init; }

    /// <summary>
    /// The faults of the device that the run is for, if they are known. Rehearsals of a method that allows for noise have them.
    /// Those of any other show what it would cost if all went well.
    /// </summary>
    public FaultRates? Faults { get; init; }

    /// <summary>If it is set, a forecast is one run in place of those for the whole range of values: that of a supposed answer.</summary>
    internal Func<Request, CancellationToken, Task<(double Value, Estimate Estimate)>>? Supposed { get; init; }

    /// <summary>Whether the method's proof covers the coin of <see cref="RehearseAsync"/>.</summary>
    public bool IsProvedInRehearsal => Claim.OfRun(Estimator, Goal, IdealCoinOf(Quantity.Minimum), RunStatus.Complete, []).IsProved;

    /// <summary>What is estimated.</summary>
    public Quantity Quantity => Goal.Quantity;

    /// <summary>The factor by which the method needs its coin to shrink sin θ.</summary>
    public double Padding => Estimator.PaddingFor(Quantity);

    /// <summary>The run itself, as <see cref="Estimator.EstimateAsync"/> makes it.</summary>
    public Task<Estimate> RunAsync(IGroverCoin coin, IProgress<Round>? progress, CancellationToken cancel) =>
        Estimator.EstimateAsync(coin, Quantity, Goal.Accuracy, Seed, progress, cancel);

    /// <summary>The result of a run that was interrupted before it had a coin.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Estimate Unstarted()
    {
        var (least, most) = (Quantity.Minimum - Quantity.Rounding, Quantity.Maximum + Quantity.Rounding);
        var interrupted = new Conclusion(RunStatus.Interrupted, null, least, most, "interrupted");
        return new Estimate(interrupted, Claim.OfMethod(Estimator), []) { Seed = Seed };
    }

    /// <summary>The run on an ideal coin, as it would go if the true value were <paramref name="value"/>.</summary>
    public Task<Estimate> RehearseAsync(double value, CancellationToken cancel = default) => RunAsync(IdealCoinOf(value), null, cancel);

    /// <summary>The coin of such a rehearsal.</summary>
    public IdealCoin IdealCoinOf(double value) =>
        new(Quantity, value, Seed, Padding, Decay)
        {
            DecayTo = DecayTo,
            Drift = Drift,
            StandsForDevice = IsForDevice,
            DeviceFaults = Estimator.Assumes is null ? null : Faults,
        };

    /// <summary>
    /// Rehearsals for supposed values from the largest down to the floor, and 0. They show what the run may cost,
    /// and play no part in its estimate. Values whose run would pass a limit are left out.
    /// </summary>
    public async Task<IReadOnlyList<Estimate>> ForecastAsync(CancellationToken cancel = default)
    {
        var runs = await ForecastByValueAsync(cancel).ConfigureAwait(false);
        return runs.ConvertAll(run => run.Estimate);
    }

    /// <summary>The same request of another problem, given the two problems' quantities. A floor of its own is kept.</summary>
    internal Request Moved(Quantity from, Quantity to)
    {
        if (ReferenceEquals(from, to))
            return this;
        var quantity = Quantity.Floor == from.Floor ? to : to.WithFloor(Quantity.Floor);
        return this with { Goal = Estimator.GoalFor(quantity, Goal.Accuracy) };
    }

    internal async Task<List<(double Value, Estimate Estimate)>> ForecastByValueAsync(CancellationToken cancel)
    {
        if (Supposed is not null)
            return [await Supposed(this, cancel).ConfigureAwait(false)];

        // Under noise the dearest value may lie anywhere in the range, so the supposed values are then spaced evenly.
        var (least, most) = (Quantity.Minimum, Quantity.Maximum);
        var isEven = least != 0 || (Estimator.Assumes is not null && Goal.Accuracy.Kind != ErrorKind.Relative);
        var values = Enumerable
            .Range(0, ForecastSteps + 1)
            .Select(step => (double)step / ForecastSteps)
            .Select(share => isEven ? Math.Min(most, least + (most - least) * share) : most * Math.Pow(Quantity.Floor / most, share))
            .Append((least + most) / 2)
            .Append(least)
            .Select(Quantity.Nearest);
        var runs = new List<(double, Estimate)>();
        var refusal = default(InputException);
        foreach (var value in values.Distinct().OrderDescending())
        {
            try
            {
                runs.Add((value, await RehearseAsync(value, cancel).ConfigureAwait(false)));
            }
            catch (InputException pastLimit)
            {
                refusal ??= pastLimit;
            }
        }
        cancel.ThrowIfCancellationRequested();
        return runs.Count > 0 ? runs : throw refusal!;
    }
}
