using static System.FormattableString;

namespace ApproxCounting.Core;

/// <summary>
/// All that a method has to work with in one run. It holds every toss to the limits, tops up short ones, and keeps the rounds.
/// Its r and shots are doubles, so that a value too large for a coin is caught here. A stage only labels a round in the result.
/// </summary>
public sealed class Experiment
{
    private const string DefaultStage = "search";
    private const double LargestR = 1L << 53;
    private const double MostShots = 9e18;

    // Past this, rounding θ to a double moves rθ by more than 10⁻⁴.
    private const double LargestTurn = 1e12;

    // The most that a round's estimate of θ may be moved by the rounding in a circuit, in units of 1 / (r·√shots): two standard errors.
    private const double LargestRoundingShift = 0.01;
    private const int MostEmptyTosses = 3;

    private readonly IGroverCoin coin;
    private readonly StallWatch watch;
    private readonly long seed;
    private readonly IProgress<Round>? progress;
    private readonly CancellationToken cancel;
    private readonly List<Round> rounds = [];
    private double shotsSoFar;
    private double queriesSoFar;

    internal Experiment(IGroverCoin coin, Goal goal, StallWatch watch, long seed, IProgress<Round>? progress, CancellationToken cancel)
    {
        this.coin = coin;
        this.watch = watch;
        this.seed = seed;
        this.progress = progress;
        this.cancel = cancel;
        Goal = goal;
        Bounds = new AngleBounds(0, goal.Quantity.AngleOf(goal.Quantity.Maximum, coin.Padding));
    }

    /// <summary>What is estimated, and how well.</summary>
    public Goal Goal { get; }

    /// <inheritdoc cref="IGroverCoin.IsNoiseless"/>
    public bool IsNoiseless => coin.IsNoiseless;

    /// <inheritdoc cref="IGroverCoin.Faults"/>
    public FaultRates? Faults => coin.Faults;

    /// <inheritdoc cref="IGroverCoin.Recorded"/>
    public IReadOnlyList<(long R, long Shots)> Recorded => coin.Recorded;

    /// <summary>The rounds so far.</summary>
    public IReadOnlyList<Round> Rounds => rounds;

    /// <summary>What is known of θ: at first every possible angle, and then what <see cref="Narrow"/> was last told.</summary>
    public AngleBounds Bounds { get; private set; }

    /// <inheritdoc cref="StallWatch.QueriesAtLastProgress"/>
    internal double QueriesAtLastProgress => watch.QueriesAtLastProgress;

    /// <summary>Random numbers for a method's own use, independent of a simulated coin with the same seed.</summary>
    public Random NewGenerator() => Sampling.Generator(seed, stream: 1);

    /// <summary>Tosses the coin at an odd r the full number of times, rounded up.</summary>
    public async Task<Tally> TossAsync(double r, double shots, string stage = DefaultStage)
    {
        var toss = Checked(r, shots);
        return await CompleteAsync(stage, toss, toss.Shots, await coin.TossAsync(toss.R, toss.Shots, cancel).ConfigureAwait(false))
            .ConfigureAwait(false);
    }

    /// <summary>Asks for the shots, and makes do with as many as come back.</summary>
    public async Task<Tally> TossUpToAsync(double r, double shots, string stage = DefaultStage)
    {
        var toss = Checked(r, shots);
        return await CompleteAsync(stage, toss, 1, await coin.TossAsync(toss.R, toss.Shots, cancel).ConfigureAwait(false))
            .ConfigureAwait(false);
    }

    /// <summary>Takes the full number of shots at each r, asking for all of them together.</summary>
    public async Task<IReadOnlyList<Tally>> TossManyAsync(IEnumerable<double> rs, double shots, string stage = DefaultStage)
    {
        var tosses = rs.Select(r => Checked(r, shots)).ToList();
        var tallies = (await coin.TossManyAsync(tosses, cancel).ConfigureAwait(false)).ToArray();
        for (var index = 0; index < tallies.Length; index++)
            tallies[index] = await CompleteAsync(stage, tosses[index], tosses[index].Shots, tallies[index]).ConfigureAwait(false);
        return tallies;
    }

    /// <summary>Asks for some rounds together, and makes do with the shots that come back. One without any is left out.</summary>
    public async Task<IReadOnlyList<Round>> TossTogetherAsync(IEnumerable<(long R, long Shots)> schedule, string stage = DefaultStage)
    {
        var tosses = schedule.Select(toss => Checked(toss.R, toss.Shots)).ToList();
        var before = rounds.Count;
        foreach (var (toss, tally) in tosses.Zip(await coin.TossManyAsync(tosses, cancel).ConfigureAwait(false)))
            await CompleteAsync(stage, toss, 0, tally).ConfigureAwait(false);
        return rounds[before..];
    }

    /// <summary>Runs phase estimation the full number of times. It takes 2^bits − 1 Grover iterations a shot.</summary>
    public async Task<IReadOnlyList<long>> MeasurePhaseAsync(int bits, int shots, string stage = DefaultStage)
    {
        var phaseCoin = CoinAs<IPhaseCoin>("needs controlled Grover iterations");
        var (r, _) = Checked(Math.ScaleB(2, bits) - 1, shots);
        var phases = new List<long>();
        var empty = 0;
        while (phases.Count < shots)
        {
            var more = await phaseCoin.MeasurePhaseAsync(bits, shots - phases.Count, cancel).ConfigureAwait(false);
            empty = CountEmpty(empty, more.Count);
            phases.AddRange(more);
        }
        Add(new Round(stage, r, phases.Count, 0) { Phases = phases });
        return phases[..shots];
    }

    /// <summary>Makes the Hadamard test of G^power the full number of times. It gives 1 with probability sin²(power·θ).</summary>
    public Task<Tally> TestAsync(double power, double shots, string stage = DefaultStage)
    {
        var tester = CoinAs<IHadamardCoin>("needs controlled Grover iterations");
        var toss = Checked(2 * power + 1, shots);
        var round = new Round(stage, toss.R, 0, 0) { IsHadamardTest = true };
        return TakeAllAsync(round, toss.Shots, missing => tester.TestAsync(toss.R / 2, missing, cancel));
    }

    /// <summary>Tosses the coin of a mean's difference from a guess the full number of times.</summary>
    public Task<Tally> TossDifferenceAsync(double guess, double r, double shots, string stage = DefaultStage)
    {
        var differences = CoinAs<IDifferenceCoin>("takes a guess from every value");
        var toss = Checked(r, shots);
        var round = new Round(stage, toss.R, 0, 0) { Subtracted = guess };
        return TakeAllAsync(round, toss.Shots, missing => differences.TossDifferenceAsync(guess, toss.R, missing, cancel));
    }

    /// <summary>
    /// Records what the latest round has shown. A run that is stopped early reports these bounds. If they stop narrowing,
    /// the next toss ends the run.
    /// </summary>
    public void Narrow(AngleBounds bounds, IReadOnlyList<AngleBounds>? survivors = null) =>
        NarrowAfter(rounds.Count - 1, bounds, survivors);

    internal void NarrowAfter(int round, AngleBounds bounds, IReadOnlyList<AngleBounds>? survivors)
    {
        Bounds = bounds;
        watch.Note(bounds, rounds.Count, queriesSoFar);
        if (round >= 0)
            rounds[round] = rounds[round] with { Bounds = bounds, Survivors = survivors };
    }

    /// <inheritdoc cref="IGroverCoin.FidelityAt"/>
    internal double? FidelityAt(long r) => coin.FidelityAt(r);

    /// <summary>Gives every round its <see cref="Round.Band"/>.</summary>
    internal void SetBands(Func<double, (double Low, double High)> bandAt)
    {
        for (var index = 0; index < rounds.Count; index++)
            rounds[index] = rounds[index] with { Band = bandAt(rounds[index].R) };
    }

    /// <summary>The end of a run that was stopped early.</summary>
    internal Conclusion Stopped(RunStatus status, string reason)
    {
        var (low, high) = Goal.ValuesIn(Bounds, coin.Padding);
        return new(status, null, low, high, reason);
    }

    private static int CountEmpty(int emptySoFar, long shotsReturned) =>
        shotsReturned > 0 ? 0
        : emptySoFar + 1 < MostEmptyTosses ? emptySoFar + 1
        : throw new BackendException($"the backend returned no usable shot {MostEmptyTosses} times running");

    private T CoinAs<T>(string need) =>
        coin is T able ? able : throw new InputException($"this method {need}: the coin must be an {typeof(T).Name}");

    private (long R, long Shots) Checked(double r, double shots)
    {
        cancel.ThrowIfCancellationRequested();
        if (watch.HasStalled && Recorded is [])
            throw new StalledException();
        if (r * Math.Sqrt(shots) * coin.AngleError > LargestRoundingShift)
        {
            throw new InputException(
                "this request is past the precision of the circuit's angles, and so of the simulator: the answer is too small a share of "
                    + "the values' range for this error. Leave out or cap the largest values, or raise epsilon or the floor"
            );
        }

        if (r >= LargestR)
        {
            throw new InputException(
                Invariant($"this request needs r = {r:G3}, past the limit of 2^53: raise epsilon or the floor, or count among fewer items")
            );
        }

        if (!(r >= 1 && double.IsOddInteger(r)))
            throw new InputException(Invariant($"the method asked for r = {r}, and r must be an odd number from 1 up"));
        if (!(shots > 0))
            throw new InputException(Invariant($"the method asked for {shots} shots, and a round needs at least one"));

        if (r * Bounds.Min > LargestTurn)
        {
            throw new InputException(
                Invariant($"this request turns θ by {r * Bounds.Min:G3} radians, which double precision cannot honour: raise epsilon")
            );
        }

        if (shotsSoFar + shots > MostShots)
            throw new InputException(Invariant($"this request needs more than {MostShots:G3} shots: raise epsilon or the floor"));
        return ((long)r, (long)Math.Ceiling(shots));
    }

    private async Task<Tally> TakeAllAsync(Round round, long shots, Func<long, Task<Tally>> take) =>
        await CompleteAsync(round, shots, await take(shots).ConfigureAwait(false), taken => take(shots - taken)).ConfigureAwait(false);

    private Task<Tally> CompleteAsync(string stage, (long R, long Shots) toss, long needed, Tally latest) =>
        CompleteAsync(new Round(stage, toss.R, 0, 0), needed, latest, taken => coin.TossAsync(toss.R, toss.Shots - taken, cancel));

    private async Task<Tally> CompleteAsync(Round round, long needed, Tally latest, Func<long, Task<Tally>> topUp)
    {
        var tally = default(Tally);
        var empty = 0;
        try
        {
            while (true)
            {
                if (latest.Marked < 0 || latest.Marked > latest.Shots)
                    throw new BackendException($"the coin returned {latest.Marked} heads in {latest.Shots} shots");
                tally = tally.Plus(latest);
                empty = CountEmpty(empty, latest.Shots);
                if (tally.Shots >= needed)
                    return tally;
                latest = await topUp(tally.Shots).ConfigureAwait(false);
            }
        }
        finally
        {
            // Shots that were paid for stay on record, even when topping them up fails.
            if (tally.Shots > 0)
                Add(round with { Shots = tally.Shots, Marked = tally.Marked, Caught = tally.Caught });
        }
    }

    private void Add(Round round)
    {
        rounds.Add(round);
        shotsSoFar += round.Shots;
        queriesSoFar += (double)round.Queries;
        progress?.Report(round);
    }
}
