namespace ApproxCounting.Pipeline;

/// <summary><c>count</c>, <c>amplitude</c> and <c>mean</c>, which differ only in the problems that they take.</summary>
internal sealed class EstimateCommand(Tasks task, string name, string description, params (string, string)[] examples)
    : ToolCommand(name, description, examples)
{
    private static readonly Flag<bool> Trace = Flags.Switch("--trace", "Print every round, in the paper's symbols.");
    private static readonly Flag<string?> CountFormat = OutputStyle.Among(
        "How to print the result; mcc is the Model Counting Competition's way.",
        "mcc"
    );

    public static EstimateCommand Count =>
        new(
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

    public static EstimateCommand Amplitude =>
        new(
            Tasks.Amplitude,
            "amplitude",
            "Estimate the amplitude of the good states that a circuit prepares.",
            ("Follow the paper's Theorem 3 round by round, on an ideal coin with a = 0.3.", "amplitude --true-amplitude 0.3 --trace"),
            (
                "Estimate an integral, as the square of an amplitude known to within 0.001.",
                "amplitude examples/integral.qasm --flag \"payoff[0]=1\" --method sequential --absolute --epsilon 0.001"
            )
        );

    public static EstimateCommand Mean =>
        new(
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

    public override string Files => Formats.FilesFor(task);

    public override IEnumerable<Flag> Options =>
        [
            .. task == Tasks.Count ? [ModelOptions.Items] : Array.Empty<Flag>(),
            .. Formats.OptionsFor(task),
            .. OwnOptions,
            .. ModelOptions.Noise,
            .. RunTerms.Options,
            .. Backends.Options(withIdeal: true),
            Flags.Seed,
            Flags.Json,
            task == Tasks.Count ? CountFormat : OutputStyle.Format,
            Trace,
            Flags.Report,
        ];

    private Flag[] OwnOptions =>
        task switch
        {
            Tasks.Count => [ModelOptions.TrueCount],
            Tasks.Amplitude => [ModelOptions.TrueAmplitude, ModelOptions.Probability],
            _ => [ModelOptions.TrueMean],
        };

    public override async Task<Result> RunAsync(UserRequest asked, Surroundings around, CancellationToken cancel)
    {
        var chosen = Backends.Choose(asked);
        var style = OutputStyle.Of(asked);
        var terms = new RunTerms(asked, task, Backends.IsForDevice(asked, chosen), wantsInteger: style == "mcc");
        if (chosen is not BackendEntry entry)
            return ResultOf(await IdealRun.OfAsync(asked, terms, around, cancel), asked, around, cancel);

        var isDryRun = asked.Get(QueuedEntry.DryRun);
        if (isDryRun)
            asked.Refuse("does not go with --dry-run, which has no rounds to show", style == "mcc" ? [Trace, Flags.Report, CountFormat] : [Trace, Flags.Report]);
        var planner = new Planner(asked, task, terms.Estimator, isDryRun ? Purpose.Describe : Purpose.Run, around) { Terms = terms, Backend = entry };
        var (_, circuits, request) = await planner.PlanAsync(cancel);
        var order = new BackendOrder(asked, circuits.Options, around, cancel);
        if (isDryRun)
        {
            around.Step = "compiling, and rehearsing the run";
            return new PreviewOutput(await entry.PreviewAsync(order, circuits, request!), terms.Estimator, circuits.Problem).Result();
        }

        var backend = entry.Create(order);
        around.Step = "compiling, and running the first round";
        var estimate = await backend.RunAsync(circuits, request!, around.RoundProgress(), cancel);
        return ResultOf(new FinishedRun(request!, estimate, backend.Name, backend.Caveat, circuits) { Bills = order.Bills }, asked, around, cancel);
    }

    private static Result ResultOf(FinishedRun run, UserRequest asked, Surroundings around, CancellationToken cancel)
    {
        var style = OutputStyle.Of(asked);
        List<string> rounds = asked.Get(Trace) ? [.. TraceTable.Lines(run), ""] : [];
        if (style == "json")
            rounds.ForEach(around.Note);
        var lines = rounds.Concat(Table.Labelled(RunSummary.Lines(run)));
        return new Result
        {
            Status = run.Estimate.Status,
            Error = run.Estimate.Reason,
            Run = run,
            Lines = style == "mcc" ? CompetitionOutput.Lines(run, lines) : lines,
            Json = () => JsonOutput.Of(run),
            ReportAsync = () => RunReport.RenderAsync(run, cancel),
        };
    }
}
