using System.ComponentModel;
using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum;

/// <summary>What a run would cost, from the compiled circuit's size and from rehearsals on the ideal coin. Nothing is submitted.</summary>
public sealed class CostPreview
{
    // A line of QIR.
    private const double BytesPerGate = 100;

    private readonly IReadOnlyList<Estimate> runs;
    private readonly Estimator estimator;
    private readonly NoiseOutlook outlook;

    private CostPreview(CoinCircuits circuits, CoinSize size, Target? target, Estimator estimator, NoiseOutlook outlook)
    {
        Circuits = circuits;
        Size = size;
        Target = target;
        this.estimator = estimator;
        this.outlook = outlook;
        runs = outlook.Rehearsals;
    }

    /// <summary>The cheapest circuits that fit the target, or else the narrowest.</summary>
    public CoinCircuits Circuits { get; }

    /// <summary>Whether they take fewer qubits than they would without a limit.</summary>
    public bool IsNarrowed =>
        Circuits.Options.FewQubits || !Circuits.Entries.HasSameShotAs(Circuits.With(Circuits.Options with { MaxQubits = null }).Entries);

    /// <summary>Their sizes.</summary>
    public CoinSize Size { get; }

    /// <summary>The target, if the run is for one.</summary>
    public Target? Target { get; }

    /// <summary>The qubits of a run's widest circuit.</summary>
    public Spread Qubits => Spread.Of(runs, run => run.Rounds.Select(round => Size.Of(round).Qubits).DefaultIfEmpty().Max());

    /// <summary>A run's largest r.</summary>
    public Spread MaxR => Spread.Of(runs, run => run.MaxR);

    /// <summary>The gates of a run's largest circuit.</summary>
    public Spread Gates => Spread.Of(runs, run => Size.At(run.MaxR).Gates);

    /// <summary>That circuit's two-qubit gates, a Toffoli gate counting as six.</summary>
    public Spread EntanglingGates => Spread.Of(runs, run => Size.At(run.MaxR).EntanglingGates);

    /// <summary>An upper bound on that circuit's depth.</summary>
    public Spread Depth => Spread.Of(runs, run => Size.At(run.MaxR).Depth);

    /// <summary>A run's shots.</summary>
    public Spread Shots => Spread.Of(runs, run => run.Rounds.Sum(round => (double)ShotsOf(round)));

    /// <summary>A run's queries.</summary>
    public Spread Queries => Spread.Of(runs, run => run.Rounds.Sum(round => (double)(round with { Shots = ShotsOf(round) }).Queries));

    /// <summary>A run's jobs on a target.</summary>
    public Spread Jobs => Spread.Of(runs, run => run.Rounds.Sum(round => (double)JobsFor(round)));

    /// <summary>A run's price in <see cref="Target.PriceUnit"/>, if the target has a known formula.</summary>
    public Spread? Price => Target?.Tariff is null ? null : Spread.Of(runs, PriceOf);

    /// <summary>Whether the target has room for a Grover iteration, if the method takes any.</summary>
    public bool Fits => !(Math.Max(Qubits.Least, MaxR.Most > 1 ? Size.Iteration.Qubits : 0) > Target?.Qubits);

    /// <summary>Why the run is beyond today's targets whatever the answer is, if it is.</summary>
    public string? Obstacle =>
        !Fits ? $"the circuits need up to {Qubits.Most} qubits, and {Target!.Id} has {Target.Qubits}"
        : !estimator.IsPractical
            ? $"the paper's method is beyond today's targets: it needs {Shots} shots in {Jobs} jobs, "
                + $"and circuits of {Gates} gates. Use {Setting.Sequential}, which has the same guarantee, or under noise robust"
        : Gates.Least > CoinSize.MostGates
            ? $"circuits of {Gates} gates are beyond today's targets: raise {Setting.Epsilon}, or use {Setting.Sequential} with {Setting.MaxDepth}"
        : null;

    /// <summary>The runs on the ideal coin that the figures come from.</summary>
    public IReadOnlyList<Estimate> Rehearsals => runs;

    /// <summary>How likely a shot is to have a fault on the target, if its rates are known.</summary>
    public FaultRates? Faults => Target?.FaultsOf(Size);

    /// <summary>What the target takes away from this method's guarantee, if anything.</summary>
    public string? Caveat => estimator.Assumes is null && Target?.ReportedFaults != FaultRates.None ? Target?.Caveat : Target?.Defect;

    /// <summary>Compiles the circuits' parts, and rehearses the request for answers from 0 to the largest.</summary>
    public static Task<CostPreview> OfAsync(CoinCircuits circuits, Request request, Target? target, CancellationToken cancel = default) =>
        OfAsync(circuits, request, target, request.Estimator.UsesChecks, cancel);

    /// <summary>The same, with or without <see cref="WorkChecks"/>. Those of a runner's device have been decided already.</summary>
    internal static async Task<CostPreview> OfAsync(
        CoinCircuits circuits,
        Request request,
        Target? target,
        bool mayCheck,
        CancellationToken cancel
    )
    {
        var isOnDevice = target is not null;
        if (circuits.Options.MaxQubits is not null)
            await circuits.SizeAsync(isOnDevice, cancel).ConfigureAwait(false);

        var fitted = target?.Fit(circuits) ?? circuits;
        var size = await fitted.AnySizeAsync(isOnDevice, cancel).ConfigureAwait(false);
        if (mayCheck && target is { ReportedFaults: null, Rates: { } rates })
            target = target with { Checks = await WorkChecks.IfHelpfulAsync(fitted, size, rates, cancel).ConfigureAwait(false) };
        request = request with { IsForDevice = isOnDevice, Faults = target?.FaultsOf(size) };
        var outlook = await NoiseOutlook.OfAsync(request, cancel).ConfigureAwait(false);

        // Phase estimation needs qubits of its own, more of them for some answers than for others.
        var phaseBits = outlook.Rehearsals.SelectMany(run => run.Rounds).Select(CoinSize.ControlsOf).DefaultIfEmpty().Max();
        if (phaseBits > 0 && size.OfPhase(phaseBits).Qubits > fitted.Options.MaxQubits)
        {
            fitted = fitted.With(fitted.Options with { FewQubits = true });
            size = await fitted.AnySizeAsync(isOnDevice, cancel).ConfigureAwait(false);
        }
        return new CostPreview(fitted, size, target, request.Estimator, outlook);
    }

    /// <summary>Labelled lines as plain ones, with their texts under one another.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static IEnumerable<string> Aligned(IEnumerable<(string Label, string Text)> lines) =>
        lines.Select(line => $"{line.Label,-10} {line.Text}");

    /// <summary>The preview as labelled lines.</summary>
    public IEnumerable<(string Label, string Text)> Lines()
    {
        if (Target is not null)
            yield return ("target", $"{Target.Id}{(Target.Qubits is { } qubits ? $", {qubits} qubits" : ", of unknown size")}");
        yield return ("qubits", $"{Qubits}{(IsNarrowed ? ", with the oracle and diffusion that spare work qubits" : "")}");
        yield return ("gates", $"{Spread.Format(Size.Iteration.Gates)} in one Grover iteration; {Gates} in the largest circuit");
        var entangling = Spread.Format(Size.Iteration.EntanglingGates);
        yield return ("two-qubit", $"{entangling} in one Grover iteration; {EntanglingGates} in the largest circuit");
        yield return ("depth", $"at most {Depth}, at r = {MaxR}");
        yield return ("shots", $"{Shots}");
        yield return ("queries", $"{Queries}");
        if (Target is null)
            yield break;
        yield return ("jobs", $"{Jobs}");
        yield return ("price", PriceInWords(Target));
        if (Gates.Most * BytesPerGate > Target.MostProgramBytes)
        {
            var limit = Invariant($"{Target.MostProgramBytes / 1e6} MB");
            yield return ("size", $"the largest circuit may pass {limit}, past which the provider is reported to refuse a job");
        }
        foreach (var line in NoiseLines())
            yield return line;
    }

    /// <summary>The last of <see cref="Lines"/>: the target's error rates, and what they mean for the run.</summary>
    public IEnumerable<(string Label, string Text)> NoiseLines()
    {
        if (Faults is { } faults && faults != FaultRates.None)
        {
            var source = Target!.Rates?.Source is { } published ? $", from {published}" : "";
            var reported = "from the fidelities of the circuits as the runner would run them";
            yield return ("noise", Target.ReportedFaults is null ? $"{Target.Rates}{source}" : reported);
            var inIterations = Invariant($"a fault in {100 * faults.PerIteration:0.##}% of Grover iterations");
            yield return ("", Invariant($"{inIterations}, and outside them in {100 * faults.PerShot:0.##}% of shots"));
            if (Target.Checks is { Qubits: var count })
            {
                yield return (
                    "checks",
                    $"each shot with an iteration also measures {count} of its work qubits; {FaultRates.CaughtShareInWords}"
                );
            }
        }
        foreach (var line in Target?.PriceUnit is { } unit ? outlook.Lines(PriceOf, unit.Split(' ')[0]) : outlook.Lines())
            yield return line;
    }

    private string PriceInWords(Target target) =>
        Price is { } price ? $"about {price} {target.Tariff!.Unit}, by the formula of {Tariff.Date}{(target.Debiases ? " with debiasing" : "")}"
        : target.IsFree ? "free"
        : target.ReportsFidelity ? "whatever the runner's device charges"
        : "paid, by no formula known here";

    private long ShotsOf(Round round) => Math.Max(round.Shots, Target?.JobShots.Least ?? 1);

    private long JobsFor(Round round) => (round.Shots - 1) / (Target?.JobShots.Most ?? Target.MostShots) + 1;

    private double PriceOf(Estimate run) =>
        run.Rounds.Sum(round => Target!.Tariff!.Of(Target.WithChecks(Size.Of(round), round.R), JobsFor(round), ShotsOf(round)));
}
