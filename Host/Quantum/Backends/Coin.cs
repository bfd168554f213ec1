using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum;

/// <summary>A problem's coin on a backend. It may hold memory or a session, so it is disposed of after its last toss.</summary>
/// <param name="circuits">The circuits that it runs.</param>
/// <param name="seed">The seed of the run.</param>
public abstract class Coin(CoinCircuits circuits, long seed) : IPhaseCoin, IHadamardCoin, IDifferenceCoin, IAsyncDisposable
{
    // A table's angles reach the gates as sums and differences of them all, each rounded as the largest is.
    private const double TableAngleError = 5e-16;

    private long differences;

    /// <summary>The circuits that it runs.</summary>
    public CoinCircuits Circuits => circuits;

    /// <summary>The seed of the run. A coin that resumes a run has the one that it began with.</summary>
    public long Seed => seed;

    /// <inheritdoc/>
    public double Padding => circuits.Padding;

    /// <inheritdoc/>
    public virtual bool IsNoiseless => false;

    /// <inheritdoc/>
    public virtual FaultRates? Faults => IsNoiseless ? FaultRates.None : null;

    /// <inheritdoc/>
    public virtual bool IsNoisy => Faults is { } faults && faults != FaultRates.None;

    /// <inheritdoc/>
    public virtual string? Defect =>
        circuits.Options is { Library.Rules.NeedsCheck: true, IsEditChecked: false }
            ? "the Q# is edited, and has not been checked on this problem"
            : null;

    /// <inheritdoc/>
    public virtual string? Caveat =>
        circuits.Options.Library.Rules.NeedsCheck ? "the Q# is edited, and has passed its check on this problem" : null;

    /// <inheritdoc/>
    public string? Assumption => circuits.Problem.Assumption;

    /// <inheritdoc/>
    public double AngleError => circuits.Problem.RandomValue is null ? 0 : TableAngleError * Padding;

    /// <inheritdoc/>
    public virtual IReadOnlyList<(long R, long Shots)> Recorded => [];

    /// <summary>Makes the same backend's coin of other circuits, with a seed.</summary>
    internal Func<CoinCircuits, long, CancellationToken, Task<Coin>>? OpenAnother { get; set; }

    /// <summary>Its tosses so far as they would be if each outcome's bits were reversed, where a device may have mistaken their order.</summary>
    internal virtual IReadOnlyList<TallyRow> ReversedRounds => [];

    /// <inheritdoc/>
    public virtual double? FidelityAt(long r) => Faults?.FidelityAt(r);

    /// <inheritdoc/>
    public async Task<Tally> TossAsync(long r, long shots, CancellationToken cancel = default) =>
        (await TossManyAsync([(r, shots)], cancel).ConfigureAwait(false))[0];

    /// <inheritdoc/>
    public Task<IReadOnlyList<Tally>> TossManyAsync(IReadOnlyList<(long R, long Shots)> tosses, CancellationToken cancel = default)
    {
        foreach (var (r, shots) in tosses.Where(toss => toss.R < 1 || toss.R % 2 == 0 || toss.Shots < 1))
            throw new InputException(Invariant($"a toss needs an odd r and at least one shot, not r = {r} and {shots} shots"));
        return RunManyAsync(tosses, cancel);
    }

    /// <inheritdoc/>
    public abstract Task<IReadOnlyList<long>> MeasurePhaseAsync(int bits, int shots, CancellationToken cancel = default);

    /// <inheritdoc/>
    public virtual Task<Tally> TestAsync(long power, long shots, CancellationToken cancel = default) =>
        throw new InputException("this backend's coin makes no Hadamard test: it must override TestAsync");

    /// <summary>By default, has the backend make a coin of the circuits for this guess, and tosses that.</summary>
    public virtual async Task<Tally> TossDifferenceAsync(double guess, long r, long shots, CancellationToken cancel = default)
    {
        var open = OpenAnother ?? throw new InputException("only a coin that a Backend has made can take a guess from its values");
        var other = await open(circuits.Less(guess), Sampling.Derive(seed, -++differences), cancel).ConfigureAwait(false);
        await using (other.ConfigureAwait(false))
            return await other.TossAsync(r, shots, cancel).ConfigureAwait(false);
    }

    /// <inheritdoc/>
    public virtual ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        return ValueTask.CompletedTask;
    }

    internal void Conclude(Estimate estimate) => OnEstimate(estimate);

    /// <summary>Makes one toss, whose r is odd.</summary>
    protected abstract Task<Tally> RunAsync(long r, long shots, CancellationToken cancel);

    /// <summary>Makes tosses that do not depend on each other; by default, one after another.</summary>
    protected virtual async Task<IReadOnlyList<Tally>> RunManyAsync(IReadOnlyList<(long R, long Shots)> tosses, CancellationToken cancel)
    {
        var tallies = new List<Tally>();
        foreach (var (r, shots) in tosses)
            tallies.Add(await RunAsync(r, shots, cancel).ConfigureAwait(false));
        return tallies;
    }

    /// <summary>Is told the result of the run that the coin was made for, unless that fails.</summary>
    protected virtual void OnEstimate(Estimate estimate) { }
}
