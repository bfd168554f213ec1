namespace ApproxCounting.Core;

/// <summary>A model for study: it is told the true value, and draws heads from sin²(rθ) with no circuit at all.</summary>
public sealed class IdealCoin : IPhaseCoin, IHadamardCoin, IDifferenceCoin
{
    private readonly double theta;
    private readonly double value;
    private readonly double scale;
    private readonly double decay;
    private readonly Random random;

    /// <summary>Creates the coin of a quantity whose true value is <paramref name="value"/>.</summary>
    /// <param name="quantity">What is estimated.</param>
    /// <param name="value">Its true value.</param>
    /// <param name="seed">The seed of the draws.</param>
    /// <param name="padding">The estimator's <see cref="Estimator.PaddingFor"/>.</param>
    /// <param name="decay">The chance that one Grover iteration has a fault, after which the coin is fair: a model of noise.</param>
    public IdealCoin(Quantity quantity, double value, long seed, double padding = 1, double decay = 0)
    {
        if (!(value >= quantity.Minimum && value <= quantity.Maximum))
        {
            throw new InputException(
                FormattableString.Invariant($"the true value {value} is not between {quantity.Minimum} and {quantity.Maximum}")
            );
        }
        if (!(decay >= 0 && decay <= 1))
            throw new InputException(FormattableString.Invariant($"the decay {decay} is not between 0 and 1"));
        theta = quantity.AngleOf(value, padding);
        random = Sampling.Generator(seed);
        Padding = padding;
        this.decay = decay;
        this.value = value;
        scale = quantity.Scale;
    }

    /// <inheritdoc/>
    public double Padding { get; }

    /// <inheritdoc/>
    public bool IsNoiseless => Faults == FaultRates.None && Drift == 0 && !StandsForDevice;

    /// <inheritdoc/>
    public FaultRates? Faults => StandsForDevice ? DeviceFaults : DeviceFaults ?? new FaultRates(0, decay);

    /// <inheritdoc/>
    public string? Defect => Drift == 0 ? null : $"the coin drifts by more than the method allows for: robust and ladder take {Setting.AllowDrift}";

    /// <summary>The chance that a faulty shot is heads, if that is not ½.</summary>
    public double DecayTo
    {
        get;
        init =>
            field = value is >= 0 and <= 1
                ? value
                : throw new InputException(
                    FormattableString.Invariant($"a faulty shot's chance of heads, {value}, is not between 0 and 1")
                );
    } = 0.5;

    /// <summary>A steady over-rotation: each Grover iteration turns by 2(θ + this).</summary>
    public double Drift
    {
        get;
        init =>
            field =
                Math.Abs(value) <= Math.PI / 2
                    ? value
                    : throw new InputException(FormattableString.Invariant($"the drift {value} is not an angle between −π/2 and π/2"));
    }

    /// <summary>The faults of the device that it stands for, which it then has in place of its decay.</summary>
    internal FaultRates? DeviceFaults { get; init; }

    /// <summary>Whether a method should take the precautions that it would on a device, so that their cost shows.</summary>
    internal bool StandsForDevice { get; init; }

    /// <summary>Whether its noise is exactly the model of <see cref="Assumption.Decay"/>, and does not merely stand for a device's.</summary>
    internal bool DecaysSteadily => !StandsForDevice && DeviceFaults is null;

    /// <inheritdoc/>
    public Task<Tally> TossAsync(long r, long shots, CancellationToken cancel) => Draw(r * theta + (r - 1) * Drift, r, shots);

    /// <inheritdoc/>
    public Task<Tally> TestAsync(long power, long shots, CancellationToken cancel) => Draw(power * (theta + Drift), 2 * power + 1, shots);

    /// <inheritdoc/>
    public Task<Tally> TossDifferenceAsync(double guess, long r, long shots, CancellationToken cancel) =>
        Draw(r * Math.Asin((value - guess) / scale) + (r - 1) * Drift, r, shots);

    /// <inheritdoc/>
    public Task<IReadOnlyList<long>> MeasurePhaseAsync(int bits, int shots, CancellationToken cancel) =>
        Task.FromResult<IReadOnlyList<long>>([.. Enumerable.Range(0, shots).Select(_ => DrawPhase(bits))]);

    private Task<Tally> Draw(double angle, long r, long shots)
    {
        var sin = Math.Sin(angle);
        var coherence = DeviceFaults?.FidelityAt(r) ?? Math.Pow(1 - decay, r / 2);
        var caughtShare = DeviceFaults?.CaughtAt(r) ?? 0;
        var caught = caughtShare > 0 ? Sampling.Binomial(random, shots, caughtShare) : 0;
        var heads = (coherence * sin * sin + (1 - coherence - caughtShare) * DecayTo) / (1 - caughtShare);
        return Task.FromResult(new Tally(shots, Sampling.Binomial(random, shots - caught, heads)) { Caught = caught });
    }

    // |ψ⟩ is an even mix of the eigenvectors for ±2θ, and the inverse QFT's bits can be drawn one by one, lowest first.
    private long DrawPhase(int bits)
    {
        var angle = random.Next(2) == 0 ? theta + Drift : -theta - Drift;
        var outcome = 0L;
        for (var bit = 0; bit < bits; bit++)
        {
            var power = Math.ScaleB(1, bits - 1 - bit);
            var sin = Math.Sin(power * angle - Math.ScaleB(Math.PI * outcome, -bit - 1));
            var coherence = Math.Pow(1 - decay, power);
            if (random.NextDouble() < coherence * sin * sin + (1 - coherence) * DecayTo)
                outcome |= 1L << bit;
        }
        return outcome;
    }
}
