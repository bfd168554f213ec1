using System.CommandLine;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary><c>quantile</c>: the value at risk, and the mean beyond it.</summary>
internal sealed class QuantileCommand : ToolCommand
{
    private static readonly Flag<double?> Level = Flags.Real(
        "--level",
        "P",
        "Find the least value v with P(value ≤ v) ≥ P. [default: 0.95, or 0.05 with --tail lower]"
    );
    private static readonly Flag<string?> Tail = Flags.Choice(
        "--tail",
        "Give the mean of the values above the quantile, as for losses, or below it, as for returns. [default: upper]",
        "upper",
        "lower"
    );
    private static readonly Flag<double?> Resolution = Flags.Real(
        "--resolution",
        "P",
        "A probability this near to the level may be left undecided. [default: 1e-4 of the level's smaller side]"
    );

    // Every test needs an additive error, and the mean beyond needs relative ones of values that are not known in advance.
    private static readonly Choices<MethodEntry> Suitable = new(
        "--method",
        [.. Methods.Table.Entries.Where(method => method.Plain.Offers(ErrorKind.Absolute) && method is not LadderMethod)]
    );
    private static readonly Flag<string?> Method = Flags.LongChoice(
        "--method",
        "The method of each test; by default the first.",
        Suitable.Names
    );

    // A journal holds one circuit's run, and this makes many.
    private static readonly Choices<CircuitBackendEntry> Simulators = new("--backend", new StateVectorEntry(), new QdkEntry());
    private static readonly Flag<string?> Backend = Flags.Choice(
        "--backend",
        "What tosses the coins. [default: statevector]",
        Simulators.Names
    );

    private readonly Terminal terminal;

    public QuantileCommand(Terminal terminal)
        : base(
            "quantile",
            "Find a quantile, such as the value at risk, and the mean beyond it. ε is that mean's, and δ covers both.",
            (
                "The loss that a credit portfolio stays within 95% of the time, and the mean loss past it to within 1%.",
                "quantile examples/credit.csv --value loss --weight probability --level 0.95 --epsilon 0.01"
            )
        )
    {
        this.terminal = terminal;
        MeanInputs.AddTo(this);
        this.Take(Level, Tail, Resolution, Method, AccuracyOptions.Epsilon, AccuracyOptions.Delta, AccuracyOptions.Absolute);
        Suitable.AddOptions(this);
        this.Take(Backend);
        Simulators.AddOptions(this);
        this.Take(Flags.Seed, Flags.Json);
        Run(RunAsync);
    }

    private async Task<ExitCode> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var entry = Simulators[parsed.Get(Backend) ?? Simulators.Names[0]];
        Simulators.RefuseOthers(parsed, entry);
        var seed = parsed.Get(Flags.Seed) ?? Random.Shared.Next();
        var requests = new RequestOptions(parsed, isForDevice: NoiseOptions.Device(parsed) is not null, seed);
        var side = parsed.Get(Tail) == "lower" ? TailSide.Lower : TailSide.Upper;
        var level = parsed.Get(Level) ?? (side == TailSide.Lower ? 0.05 : 0.95);
        var search = new QuantileSearch(level, requests.Accuracy, parsed.Get(Resolution)) { Tail = side };
        var problem = await Formats.ReadAsync(parsed, Tasks.Mean, terminal, cancel);
        var (backend, _) = await entry.OpenAsync(new RunOrder(parsed, Tasks.Mean, requests, terminal), problem, requests.Estimator, cancel);

        var tail = new MeasuredTail(problem.RandomValue!, backend, requests.Estimator, seed) { Progress = new RoundProgress(terminal) };
        var result = await search.RunAsync(tail, cancel);

        var output = new QuantileOutput(search, result, problem.RandomValue!, requests.Estimator, backend, seed);
        if (parsed.Get(Flags.Json))
            JsonOutput.Print(terminal, output.Json());
        else
            terminal.Print(Table.Labelled(output.Lines()));
        if (result is { Reason: { } reason, Status: not RunStatus.Interrupted })
            terminal.Note($"error: {reason}");
        return CodeOf(result.Status);
    }
}
