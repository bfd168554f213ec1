using ApproxCounting.Core;
using ApproxCounting.Quantum;
using static System.FormattableString;

namespace ApproxCounting.AzureQuantum;

/// <summary>The least and the most of something over the values that the answer might have.</summary>
internal readonly record struct Spread(double Least, double Most)
{
    public static Spread Of<T>(IEnumerable<T> cases, Func<T, double> measure) => new(cases.Min(measure), cases.Max(measure));

    public static string Format(double value) => value < 1e9 ? Invariant($"{value:N0}") : Invariant($"{value:0.0e0}");

    public override string ToString() => Format(Least) == Format(Most) ? Format(Least) : $"{Format(Least)} to {Format(Most)}";
}

/// <summary>What a run would cost, from the compiled circuit's size and from rehearsals on the ideal coin. Nothing is submitted.</summary>
internal sealed class CostPreview
{
    private readonly List<Estimate> runs;
    private readonly Estimator estimator;

    private CostPreview(Circuits circuits, CoinSize size, Target? target, Estimator estimator, List<Estimate> runs) =>
        (Circuits, Size, Target, this.estimator, this.runs) = (circuits, size, target, estimator, runs);

    /// <summary>The circuits that fit the target: those with few work qubits, if the plain ones do not.</summary>
    public Circuits Circuits { get; }

    public CoinSize Size { get; }

    public Target? Target { get; }

    public Spread Qubits => Spread.Of(runs, run => run.Rounds.Select(round => Size.Of(round).Qubits).DefaultIfEmpty().Max());

    public Spread MaxR => Spread.Of(runs, run => run.MaxR);

    /// <summary>Of a run's largest circuit.</summary>
    public Spread Gates => Spread.Of(runs, run => Size.At(run.MaxR).Gates);

    public Spread Depth => Spread.Of(runs, run => Size.At(run.MaxR).Depth);

    public Spread Shots => Spread.Of(runs, run => (double)run.Shots);

    public Spread Queries => Spread.Of(runs, run => (double)run.Queries);

    public Spread Jobs => Spread.Of(runs, run => run.Rounds.Sum(round => (double)JobsFor(round)));

    public Spread? Price =>
        Target?.Tariff is { } tariff
            ? Spread.Of(runs, run => run.Rounds.Sum(round => tariff.Of(Size.Of(round), JobsFor(round), round.Shots)))
            : null;

    /// <summary>Whether the target has room for a Grover iteration, if the method takes any.</summary>
    public bool Fits => !(Math.Max(Qubits.Least, MaxR.Most > 1 ? Size.Iteration.Qubits : 0) > Target?.Qubits);

    /// <summary>Why the run is beyond today's targets whatever the answer is, if it is.</summary>
    public string? Obstacle =>
        !Fits ? $"the circuits need up to {Qubits.Most} qubits, and {Target!.Id} has {Target.Qubits}"
        : estimator is AaronsonRall
            ? $"the paper's method is beyond today's targets: it needs {Shots} shots in {Jobs} jobs, "
                + $"and circuits of {Gates} gates. Use --method sequential, which has the same guarantee"
        : Gates.Least > CoinSize.MostGates
            ? $"circuits of {Gates} gates are beyond today's targets: raise --epsilon, or use --method sequential with --max-depth"
        : null;

    public IReadOnlyList<Estimate> Rehearsals => runs;

    public static async Task<CostPreview> OfAsync(Circuits circuits, Request request, Target? target, CancellationToken cancel)
    {
        var runs = await (request with { IsForDevice = target is not null }).ForecastAsync(cancel).ConfigureAwait(false);
        async Task<CostPreview> PreviewAsync(Circuits each) =>
            new(
                each,
                await CoinSize.OfAsync(each, target is not null && AzureCoin.SamplesRegister(each), cancel).ConfigureAwait(false),
                target,
                request.Estimator,
                runs
            );
        var plain = await PreviewAsync(circuits).ConfigureAwait(false);
        return plain.Qubits.Most > target?.Qubits && !circuits.FewQubits
            ? await PreviewAsync(circuits with { FewQubits = true }).ConfigureAwait(false)
            : plain;
    }

    /// <summary>The preview as labelled lines.</summary>
    public IEnumerable<(string Label, string Text)> Lines()
    {
        if (Target is not null)
            yield return ("target", $"{Target.Id}{(Target.Qubits is { } qubits ? $", {qubits} qubits" : ", of unknown size")}");
        yield return ("qubits", $"{Qubits}{(Circuits.FewQubits ? ", with the oracle and diffusion that spare work qubits" : "")}");
        yield return ("gates", $"{Spread.Format(Size.Iteration.Gates)} in one Grover iteration; {Gates} in the largest circuit");
        yield return ("depth", $"at most {Depth}, at r = {MaxR}");
        yield return ("shots", $"{Shots}");
        yield return ("queries", $"{Queries}");
        if (Target is null)
            yield break;
        yield return ("jobs", $"{Jobs}");
        yield return (
            "price",
            Price is { } price ? $"about {price} {Target.Tariff!.Unit}, by the formula of {Tariff.Date}"
            : Target.IsFree ? "free"
            : "paid, by no formula known here"
        );
    }

    private static long JobsFor(Round round) => (round.Shots - 1) / Target.MostShots + 1;
}
