namespace ApproxCounting.Core;

/// <summary>A run that has been checked but not begun.</summary>
internal sealed record Request(Estimator Estimator, Goal Goal, long Seed)
{
    private const int ForecastSteps = 6;

    public Request(Estimator estimator, Quantity quantity, Accuracy accuracy, long seed)
        : this(estimator, estimator.GoalFor(quantity, accuracy), seed) { }

    /// <summary>Whether rehearsals should include what a method spends on a coin that may be noisy.</summary>
    public bool IsForDevice { get; init; }

    /// <summary>The noise of the coin in rehearsals, as <see cref="IdealCoin"/> takes it.</summary>
    public double Decay { get; init; }

    public Quantity Quantity => Goal.Quantity;

    public double Padding => Estimator.PaddingFor(Quantity);

    public Task<Estimate> RunAsync(IGroverCoin coin, IProgress<Round>? progress, CancellationToken cancel) =>
        Estimator.EstimateAsync(coin, Quantity, Goal.Accuracy, Seed, progress, cancel);

    /// <summary>The run on an ideal coin, as it would go if the true value were <paramref name="value"/>.</summary>
    public Task<Estimate> RehearseAsync(double value, CancellationToken cancel) =>
        RunAsync(new IdealCoin(Quantity, value, Seed, Padding, Decay) { StandsForDevice = IsForDevice }, null, cancel);

    /// <summary>
    /// Rehearsals for supposed values from the largest down to the floor, and 0. They show what the run may cost,
    /// and play no part in its estimate. Values whose run would pass a limit are left out.
    /// </summary>
    public async Task<List<Estimate>> ForecastAsync(CancellationToken cancel)
    {
        var values = Enumerable
            .Range(0, ForecastSteps + 1)
            .Select(step => Quantity.Maximum * Math.Pow(Quantity.Floor / Quantity.Maximum, (double)step / ForecastSteps))
            .Append(Quantity.Maximum / 2)
            .Append(0)
            .Select(value => Quantity.IsInteger ? Math.Round(value) : value);
        var (runs, refusal) = (new List<Estimate>(), default(InputException));
        foreach (var value in values.Distinct().OrderDescending())
        {
            try
            {
                runs.Add(await RehearseAsync(value, cancel).ConfigureAwait(false));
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
