using System.Globalization;
using ApproxCounting.Core;
using ApproxCounting.Quantum;
using static System.FormattableString;

namespace ApproxCounting.AzureQuantum;

/// <summary>
/// Turns rounds into jobs of compiled Q#, and their outputs into tallies. A job's name in the journal fixes what its results mean,
/// whatever gates gave them: a circuit that returns anything else needs another name.
/// </summary>
internal sealed class AzureCoin(CoinCircuits circuits, CoinSize size, Target target, JournalledRun run) : Coin(circuits, run.Seed)
{
    // A larger round comes back short and is topped up, so that a budget is checked before all of it is queued.
    private const int MostJobsAtOnce = 100;
    private const string ShotName = "r=";
    private const string HeadsName = "heads r=";

    // The fidelity that each job of the latest tosses has on record, by r.
    private ILookup<long, double?>? fidelities;
    private bool hasGuessedFidelity;

    // The shot of a user's oracle has always been one bit.
    private string TossName => Circuits.Options.MeasuresHeads && !Circuits.Problem.HasUsersOracle ? HeadsName : ShotName;

    public override FaultRates? Faults => target.Rates?.FaultsOf(size);

    public override bool IsNoisy => target.IsNoisy || base.IsNoisy;

    public override string? Defect =>
        target.Defect ?? (run.Jobs.HasDebiased ? (target with { Debiases = target.OffersDebiasing }).Defect : null) ?? base.Defect;

    public override string? Caveat =>
        hasGuessedFidelity
            ? $"{base.Caveat}{(base.Caveat is null ? "" : "; ")}some jobs of the journal record no fidelity, "
                + "and are taken to have run with this command's circuits, error rates and debiasing"
            : base.Caveat;

    public override IReadOnlyList<(long R, long Shots)> Recorded =>
        [.. run.Jobs.Recorded().Select(round => (R: ROf(round.Circuit), round.Shots)).TakeWhile(round => round.R > 0)];

    /// <summary>Whether a journal's tosses return the register, which the rest of its run must then do too.</summary>
    public static bool HasSampledRegister(Journal journal, Problem problem) =>
        !problem.HasUsersOracle && journal.CircuitNames.Any(name => name.StartsWith(ShotName, StringComparison.Ordinal));

    public override double? FidelityAt(long r)
    {
        var recorded = fidelities?[r].ToList() ?? [];
        hasGuessedFidelity |= IsNoisy && recorded.Contains(null);
        return recorded.Min(fidelity => fidelity ?? base.FidelityAt(r)) ?? base.FidelityAt(r);
    }

    public override async Task<IReadOnlyList<long>> MeasurePhaseAsync(int bits, int shots, CancellationToken cancel)
    {
        var orders = Orders(Invariant($"phase bits={bits}"), size.OfPhase(bits), shots, bits, () => Circuits.PhaseAsync(bits, cancel));
        return CoinCircuits.PhasesOf(await CountsAsync(orders, cancel).ConfigureAwait(false));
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
        await run.DisposeAsync().ConfigureAwait(false);
        await base.DisposeAsync().ConfigureAwait(false);
    }

    protected override async Task<Tally> RunAsync(long r, long shots, CancellationToken cancel) =>
        (await RunManyAsync([(r, shots)], cancel).ConfigureAwait(false))[0];

    protected override async Task<IReadOnlyList<Tally>> RunManyAsync(IReadOnlyList<(long R, long Shots)> tosses, CancellationToken cancel)
    {
        List<JobOrder> OrdersOf(long r, long shots) =>
            Orders(Invariant($"{TossName}{r}"), size.At(r), shots, Circuits.ResultsPerShot, () => Circuits.ShotAsync(r, cancel));
        var rounds = await OutputsAsync([.. tosses.Select(toss => OrdersOf(toss.R, toss.Shots))], cancel).ConfigureAwait(false);
        fidelities = tosses
            .Zip(rounds)
            .SelectMany(round => round.Second, (round, output) => (round.First.R, output.Fidelity))
            .ToLookup(job => job.R, job => job.Fidelity);
        return rounds.ConvertAll(outputs => Circuits.TallyOf(outputs.SelectMany(output => output.Counts)));
    }

    protected override void OnEstimate(Estimate estimate) =>
        run.HasAnswer = estimate.Status is not (RunStatus.Interrupted or RunStatus.BudgetSpent);

    // 0 for the name of anything but a toss.
    private long ROf(string name) =>
        name.StartsWith(TossName, StringComparison.Ordinal)
        && long.TryParse(name.AsSpan(TossName.Length), CultureInfo.InvariantCulture, out var r)
            ? r
            : 0;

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
        var whole = new JobOrder(name, shots, results, compiled) { Fidelity = target.Rates?.FidelityOf(circuit), IsDebiased = target.Debiases };
        var orders = new List<JobOrder>();
        for (var left = shots; left > 0 && orders.Count < MostJobsAtOnce; left -= Target.MostShots)
            orders.Add(whole with { Shots = Math.Min(left, Target.MostShots) });
        return orders;
    }

    // The counts of one round, over all its jobs.
    private async Task<IEnumerable<KeyValuePair<string, long>>> CountsAsync(List<JobOrder> orders, CancellationToken cancel) =>
        (await OutputsAsync([orders], cancel).ConfigureAwait(false))[0].SelectMany(output => output.Counts);

    private async Task<List<List<JobOutput>>> OutputsAsync(List<List<JobOrder>> rounds, CancellationToken cancel)
    {
        var outputs = new Queue<JobOutput>(await run.Jobs.RunAsync([.. rounds.SelectMany(orders => orders)], cancel).ConfigureAwait(false));
        run.LostShots += outputs.Sum(output => output.Lost);
        return rounds.ConvertAll(orders => orders.ConvertAll(_ => outputs.Dequeue()));
    }
}
