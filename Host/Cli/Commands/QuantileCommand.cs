using System.CommandLine;
using ApproxCounting.Core;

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

    private static readonly Choices<CircuitBackendEntry> WithCircuits = new(
        "--backend",
        [.. Backends.Table.Entries.OfType<CircuitBackendEntry>()]
    );

    private static readonly Flag<string?> Backend = Flags.Choice(
        "--backend",
        "What tosses the coins. [default: statevector]",
        WithCircuits.Names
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
        WithCircuits.AddOptions(this);
        this.Take(Flags.Seed, Flags.Json, Flags.Report);
        Run(RunAsync);
    }

    private async Task<ExitCode> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var entry = WithCircuits[parsed.Get(Backend) ?? WithCircuits.Names[0]];
        WithCircuits.RefuseOthers(parsed, entry);
        var seed = parsed.Get(Flags.Seed) ?? Random.Shared.Next();
        var requests = new RequestOptions(parsed, isForDevice: entry.IsDevice || NoiseOptions.Device(parsed) is not null, seed);
        var side = parsed.Get(Tail) == "lower" ? TailSide.Lower : TailSide.Upper;
        var level = parsed.Get(Level) ?? (side == TailSide.Lower ? 0.05 : 0.95);
        var search = new QuantileSearch(level, requests.Accuracy, parsed.Get(Resolution)) { Tail = side };
        var page = OutputFile.Checked(parsed.Get(Flags.Report), FileArgument.PathIn(parsed), parsed.Get(QueuedEntry.Journal));
        parsed.Refuse(
            "cannot price a quantile, whose runs depend on one another: give --max-jobs, --max-shots or --max-cost, or price one run with 'mean --dry-run'",
            QueuedEntry.DryRun
        );
        var order = new RunOrder(parsed, Tasks.Mean, requests, terminal);
        var problem = await Formats.ReadAsync(parsed, Tasks.Mean, terminal, entry.NeedsOf(order) with { IsForQuantile = true }, cancel);
        var (backend, _) = await entry.OpenAsync(order, problem, requests.Estimator, cancel);

        var value = problem.RandomValue!;
        var result = await backend.QuantileAsync(value, search, requests.Estimator, seed, new RoundProgress(terminal), cancel);
        var output = new QuantileOutput(search, result, value, requests.Estimator, backend, seed) { Bills = order.Bills };
        if (parsed.Get(Flags.Json))
            JsonOutput.Print(terminal, output.Json());
        else
            terminal.Print(Table.Labelled(output.Lines()));
        page?.Write(QuantileReport.Render(output.Lines(), search, result, problem.Title));
        if (result is { Reason: { } reason, Status: not RunStatus.Interrupted })
            terminal.Note($"error: {reason}");
        return CodeOf(result.Status);
    }
}
