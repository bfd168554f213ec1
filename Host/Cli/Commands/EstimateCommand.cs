using System.CommandLine;
using ApproxCounting.Core;

namespace ApproxCounting.Cli;

/// <summary><c>count</c>, <c>amplitude</c> and <c>mean</c>, which differ only in the problems that they take.</summary>
internal sealed class EstimateCommand : ToolCommand
{
    private static readonly Flag<bool> Trace = Flags.Switch("--trace", "Print every round, in the paper's symbols.");

    private readonly Terminal terminal;
    private readonly Tasks task;
    private readonly Flag<string?> format;

    private EstimateCommand(Terminal terminal, Tasks task, string name, string description, params (string, string)[] examples)
        : base(name, description, examples)
    {
        this.terminal = terminal;
        this.task = task;
        format =
            task == Tasks.Count
                ? Flags.Choice("--format", "How to print the result; mcc is the Model Counting Competition's way.", "text", "json", "mcc")
                : Flags.Choice("--format", "How to print the result.", "text", "json");

        this.Take(task == Tasks.Count ? [ModelOptions.Items] : []);
        Formats.AddTo(this, task);
        Flag[] truth = task switch
        {
            Tasks.Count => [ModelOptions.TrueCount],
            Tasks.Amplitude => [ModelOptions.TrueAmplitude],
            _ => [ModelOptions.TrueMean, ModelOptions.Between],
        };
        this.Take([.. truth, .. ModelOptions.Noise]);
        RequestOptions.AddTo(this);
        this.Take(task == Tasks.Amplitude ? [ModelOptions.Probability] : []);
        Backends.AddTo(this);
        this.Take(Flags.Seed, Flags.Json, format, Trace, Flags.Report);
        Run(RunAsync);
    }

    public static EstimateCommand Count(Terminal terminal) =>
        new(
            terminal,
            Tasks.Count,
            "count",
            "Estimate how many items are marked: the models of a formula, or the inputs that an oracle accepts.",
            ("Count 13 marked items among 1,000 with the paper's algorithm, to within 10%.", "count --items 1000 --marked 3,5,10-20"),
            (
                "Count the 3 models of an expression exactly, in far fewer queries.",
                "count --expression \"a & (b | !c)\" --method sequential --exact"
            ),
            (
                "Rehearse a count with the faults of a real device, by the method that allows for them.",
                "count --items 16 --marked 3,10-11 --exact --method robust --noise quantinuum.qpu.h2-1"
            ),
            ("Count a DIMACS file's models, and draw the run.", "count examples/3sat.cnf --report run.html")
        );

    public static EstimateCommand Amplitude(Terminal terminal) =>
        new(
            terminal,
            Tasks.Amplitude,
            "amplitude",
            "Estimate the amplitude of the good states that a circuit prepares.",
            ("Follow the paper's Theorem 3 round by round, on an ideal coin with a = 0.3.", "amplitude --true-amplitude 0.3 --trace"),
            (
                "Estimate an integral, as the square of an amplitude known to within 0.001.",
                "amplitude examples/integral.qasm --flag \"payoff[0]=1\" --method sequential --absolute --epsilon 0.001"
            )
        );

    public static EstimateCommand Mean(Terminal terminal) =>
        new(
            terminal,
            Tasks.Mean,
            "mean",
            "Estimate an expected value or a probability: of a table's rows, of variables, or of a circuit's register.",
            (
                "Price a call option to within 0.001.",
                "mean --variable \"s ~ lognormal(0.69, 0.13) on 8 points in [1.2, 2.8]\" --value \"max(s - 1.9, 0)\" --absolute --epsilon 0.001"
            ),
            (
                "The expected loss of a credit portfolio, to within 1%.",
                "mean examples/credit.csv --value loss --weight probability --epsilon 0.01"
            )
        );

    private async Task<ExitCode> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var backend = Backends.Choose(parsed);
        var isForDevice = backend.IsDevice || NoiseOptions.Device(parsed) is not null;
        var style = parsed.Get(Flags.Json) ? "json" : parsed.Get(format) ?? "text";
        var requests = new RequestOptions(parsed, isForDevice, parsed.Get(Flags.Seed) ?? Random.Shared.Next(), wantsInteger: style == "mcc");
        if (parsed.Get(format) is { } asked && asked != style)
            throw new InputException($"--json does not go with --format {asked}");
        var page = OutputFile.Checked(parsed.Get(Flags.Report), FileArgument.PathIn(parsed), parsed.Get(QueuedEntry.Journal));

        var order = new RunOrder(parsed, task, requests, terminal);
        if (parsed.Get(QueuedEntry.DryRun))
        {
            parsed.Refuse(
                "does not go with --dry-run, which has no rounds to show",
                style == "mcc" ? [Trace, Flags.Report, format] : [Trace, Flags.Report]
            );
            PreviewOutput.Print(
                terminal,
                await backend.PreviewAsync(order, await backend.ReadAsync(order, cancel), cancel),
                requests.Estimator,
                null,
                style == "json"
            );
            return ExitCode.Done;
        }

        var run = await backend.RunAsync(order, cancel);
        Print(run, style, parsed.Get(Trace));
        terminal.Step = page is null ? null : "drawing the report";
        if (page is not null)
            page.Write(await RunReport.RenderAsync(run, cancel));
        return CodeOf(run.Estimate.Status);
    }

    private void Print(FinishedRun run, string style, bool withTrace)
    {
        var rounds = withTrace ? TraceTable.Lines(run).Append("") : [];
        if (style == "json")
        {
            rounds.ToList().ForEach(terminal.Note);
            JsonOutput.Print(terminal, JsonOutput.Of(run));
        }
        else
        {
            var lines = rounds.Concat(Table.Labelled(RunSummary.Lines(run)));
            terminal.Print(style == "mcc" ? CompetitionOutput.Lines(run, lines) : lines);
        }
        if (run.Estimate is { Reason: { } reason, Status: not RunStatus.Interrupted })
            terminal.Note($"error: {reason}");
    }
}
