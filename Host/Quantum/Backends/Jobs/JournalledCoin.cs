using System.Globalization;
using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Backends;

/// <summary>
/// Turns rounds into jobs of compiled Q#, and their outputs into tallies. A job's name in the journal fixes what its results mean,
/// whatever gates gave them: a circuit that returns anything else needs another name.
/// </summary>
internal sealed class JournalledCoin(DevicePlan plan, JournalledJobs jobs, long seed) : Coin(plan.Circuits, seed)
{
    // A larger round comes back short and is topped up, so that a budget is checked before all of it is queued.
    private const int MostJobsAtOnce = 100;
    private const string ShotName = "r=";
    private const string HeadsName = "heads r=";
    private const string ChecksName = " checks=";

    private readonly Target target = plan.Device;
    private readonly CoinSize size = plan.Size;

    // The fidelity that each job of the latest tosses has on record, by r.
    private ILookup<long, double?>? fidelities;
    private readonly List<TallyRow> reversed = [];
    private bool hasGuessedFidelity;
    private bool mayHaveHadFaults;

    /// <summary>The run, if it ends with this coin.</summary>
    public JournalledRun? Owned { get; init; }

    /// <summary>What the names of its jobs begin with, if other coins share the journal.</summary>
    public string Prefix { get; init; } = "";

    /// <summary>What the method assumes of the noise.</summary>
    public Assumption? Assumes { get; init; }

    // That a runner has no noise is its own statement. A method that relies on it is then proved under that assumption only.
    public override FaultRates? Faults => target.ReportedFaults == FaultRates.None && Assumes is null ? null : plan.Faults;

    public override bool IsNoisy => mayHaveHadFaults || (target.ReportedFaults != FaultRates.None && (target.IsNoisy || base.IsNoisy));

    public override string? Defect => target.Defect ?? jobs.Defect ?? base.Defect;

    public override string? Caveat =>
        hasGuessedFidelity
            ? $"{base.Caveat}{(base.Caveat is null ? "" : "; ")}some jobs of the journal record no fidelity, "
                + "and are taken to have run with this command's circuits, error rates and debiasing"
            : base.Caveat;

    public override IReadOnlyList<(long R, long Shots)> Recorded =>
        [.. jobs.Recorded().Select(round => (TossOf(round.Name).R, round.Shots)).TakeWhile(round => round.R > 0)];

    internal override IReadOnlyList<TallyRow> ReversedRounds => reversed;

    // The shot of a user's oracle has always been one bit.
    private string TossName => Circuits.Options.MeasuresHeads && !Circuits.Problem.HasUsersOracle ? HeadsName : ShotName;

    /// <summary>Whether a journal's tosses return heads in place of the register; null if it has none that could do either.</summary>
    public static bool? MeasuresHeads(Journal journal, Problem problem)
    {
        bool Has(string start) => journal.Entries.Any(entry => entry.Circuit?.StartsWith(start, StringComparison.Ordinal) == true);
        return problem.HasUsersOracle ? null
            : Has(ShotName) ? false
            : Has(HeadsName) ? true
            : null;
    }

    public override double? FidelityAt(long r)
    {
        var recorded = fidelities?[r].ToList() ?? [];
        hasGuessedFidelity |= IsNoisy && Faults is not null && recorded.Contains(null);
        return recorded.Min(fidelity => fidelity ?? Guess(r)) ?? Guess(r);
    }

    public override async Task<IReadOnlyList<long>> MeasurePhaseAsync(int bits, int shots, CancellationToken cancel)
    {
        var orders = Orders(Invariant($"phase bits={bits}"), size.OfPhase(bits), shots, bits, () => Circuits.PhaseAsync(bits, cancel));
        var phases = CoinCircuits.PhasesOf(await CountsAsync(orders, cancel).ConfigureAwait(false)).ToArray();

        // If the device takes more shots than were asked for, the first ones must be a fair sample.
        if (phases.Length > shots)
            Sampling.Generator(Sampling.Derive(Seed, bits)).Shuffle(phases);
        return phases;
    }

    public override async Task<Tally> TestAsync(long power, long shots, CancellationToken cancel)
    {
        var orders = Orders(Invariant($"hadamard power={power}"), size.OfTest(power), shots, 1, () => Circuits.TestAsync(power, cancel));
        return CoinCircuits.OnesOf(await CountsAsync(orders, cancel).ConfigureAwait(false));
    }

    public override async Task<Tally> TossDifferenceAsync(double guess, long r, long shots, CancellationToken cancel)
    {
        var (less, name) = (Circuits.Less(guess), Invariant($"less {guess:G12} {TossName}{r}"));
        var orders = Orders(name, size.At(r), shots, less.ResultsPerShot, () => less.ShotAsync(r, cancel));
        return less.TallyOf(await CountsAsync(orders, cancel).ConfigureAwait(false));
    }

    public override async ValueTask DisposeAsync()
    {
        if (Owned is not null)
            await Owned.DisposeAsync().ConfigureAwait(false);
        await base.DisposeAsync().ConfigureAwait(false);
    }

    protected override async Task<Tally> RunAsync(long r, long shots, CancellationToken cancel) =>
        (await RunManyAsync([(r, shots)], cancel).ConfigureAwait(false))[0];

    protected override async Task<IReadOnlyList<Tally>> RunManyAsync(IReadOnlyList<(long R, long Shots)> tosses, CancellationToken cancel)
    {
        // A job of the journal has its own number of checks, whatever this command's circuits would have.
        var paid = jobs.Recorded().Select(round => TossOf(round.Name)).ToList();
        var shots = tosses
            .Select((toss, index) => new CheckedShot(Circuits, index < paid.Count ? paid[index].Checks : target.ChecksAt(toss.R)))
            .ToList();
        List<JobOrder> OrdersOf((long R, long Shots) toss, CheckedShot shot)
        {
            var name = Invariant($"{TossName}{toss.R}") + (shot.WorkQubits > 0 ? Invariant($"{ChecksName}{shot.WorkQubits}") : "");
            return Orders(name, target.WithChecks(size.At(toss.R), toss.R), toss.Shots, shot.Width, () => shot.CompileAsync(toss.R, cancel));
        }

        var rounds = await OutputsAsync([.. tosses.Zip(shots, OrdersOf)], cancel).ConfigureAwait(false);
        fidelities = tosses
            .Zip(rounds)
            .SelectMany(round => round.Second, (round, output) => (round.First.R, output.Fidelity))
            .ToLookup(job => job.R, job => job.Fidelity);
        var tallies = new List<Tally>();
        foreach (var ((r, _), shot, outputs) in tosses.Zip(shots, rounds))
        {
            var counts = outputs.SelectMany(output => output.Counts).ToList();
            tallies.Add(shot.TallyOf(counts));
            var backwards = counts.Select(count => KeyValuePair.Create(string.Concat(count.Key.Reverse()), count.Value));
            reversed.Add(new TallyRow(r, shot.TallyOf(backwards), fidelities[r].Min() ?? Guess(r)));
        }
        return tallies;
    }

    protected override void OnEstimate(Estimate estimate) => Owned?.HasAnswer = JournalledRun.IsFinal(estimate.Status);

    // A runner that began by reporting no noise must go on saying so of every job.
    private bool MayHaveFaults(JobOutput output) =>
        output.Fidelity < 1 || (target.ReportedFaults == FaultRates.None && (output.Fidelity is null || output.IsFidelityUnknown));

    // A job without a fidelity on record may have run as the Q# wrote it, with no rewrite.
    private double? Guess(long r) => target.Rates?.FidelityOf(size.Unshortened.At(r)) ?? base.FidelityAt(r);

    // r is 0 for the name of anything but one of its own tosses.
    private (long R, int Checks) TossOf(string name)
    {
        var parts = name.StartsWith(Prefix + TossName, StringComparison.Ordinal) ? name[(Prefix + TossName).Length..].Split(ChecksName) : [];
        long NumberAt(int place) =>
            long.TryParse(parts.ElementAtOrDefault(place), NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : 0;
        return (NumberAt(0), (int)Math.Min(NumberAt(1), short.MaxValue));
    }

    private List<JobOrder> Orders(string name, CircuitSize circuit, long shots, int results, Func<Task<Circuit>> compile)
    {
        // A job with a result is not compiled again, so the limits must not come between it and its run.
        var compiled = new Lazy<Task<Circuit>>(() =>
        {
            CoinSize.RequireCompilable(circuit);
            return circuit.Qubits > target.Qubits
                ? throw new BudgetException($"the next circuit needs {circuit.Qubits} qubits, and {target.Id} has {target.Qubits}")
                : compile();
        });
        var orders = new List<JobOrder>();
        for (var left = shots; left > 0 && orders.Count < MostJobsAtOnce; left -= target.JobShots.Most)
            orders.Add(new JobOrder(Prefix + name, Math.Min(left, target.JobShots.Most), results, circuit, compiled));
        return orders;
    }

    // The counts of one round, over all its jobs.
    private async Task<IEnumerable<KeyValuePair<string, long>>> CountsAsync(List<JobOrder> orders, CancellationToken cancel) =>
        (await OutputsAsync([orders], cancel).ConfigureAwait(false))[0].SelectMany(output => output.Counts);

    private async Task<List<List<JobOutput>>> OutputsAsync(List<List<JobOrder>> rounds, CancellationToken cancel)
    {
        var all = await jobs.RunAsync([.. rounds.SelectMany(orders => orders)], Assumes == Core.Assumption.Faults, cancel).ConfigureAwait(false);
        mayHaveHadFaults |= all.Any(MayHaveFaults);
        var outputs = new Queue<JobOutput>(all);
        return rounds.ConvertAll(orders => orders.ConvertAll(_ => outputs.Dequeue()));
    }
}
