namespace ApproxCounting.Pipeline;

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

    public QuantileCommand()
        : base(
            "quantile",
            "Find a quantile, such as the value at risk, and the mean beyond it. ε is that mean's, and δ covers both.",
            (
                "The loss that a credit portfolio stays within 95% of the time, and the mean loss past it to within 1%.",
                "quantile examples/credit.csv --value loss --weight probability --level 0.95 --epsilon 0.01"
            )
        )
    { }

    public override string Files => Formats.FilesFor(Tasks.Mean);

    public override IEnumerable<Flag> Options =>
        [
            .. Formats.OptionsFor(Tasks.Mean),
            Level,
            Tail,
            Resolution,
            Method,
            AccuracyOptions.Epsilon,
            AccuracyOptions.Delta,
            AccuracyOptions.Absolute,
            .. Suitable.Options,
            .. Backends.Options(withIdeal: false),
            Flags.Seed,
            Flags.Json,
            Flags.Report,
        ];

    public override async Task<Result> RunAsync(UserRequest asked, Surroundings around, CancellationToken cancel)
    {
        var entry = (BackendEntry)Backends.Choose(asked);
        var terms = new RunTerms(asked, Tasks.Mean, Backends.IsForDevice(asked, entry));
        var side = asked.Get(Tail) == "lower" ? TailSide.Lower : TailSide.Upper;
        var level = asked.Get(Level) ?? (side == TailSide.Lower ? 0.05 : 0.95);
        var search = new QuantileSearch(level, terms.Accuracy, asked.Get(Resolution)) { Tail = side };
        asked.Refuse(
            "cannot price a quantile, whose runs depend on one another: give --max-jobs, --max-shots or --max-cost, or price one run with 'mean --dry-run'",
            QueuedEntry.DryRun
        );

        var planner = new Planner(asked, Tasks.Mean, terms.Estimator, Purpose.Run, around) { Terms = terms, Backend = entry, Search = search };
        var (problem, circuits, _) = await planner.PlanAsync(cancel);
        var order = new BackendOrder(asked, circuits.Options, around, cancel);
        var backend = entry.Create(order);
        var found = await backend.SearchAsync(problem, search, terms.Estimator, terms.Seed, around.RoundProgress(), cancel);

        var output = new QuantileOutput(search, found, problem.RandomValue!, terms.Estimator, backend, terms.Seed) { Bills = order.Bills };
        return new Result
        {
            Status = found.Status,
            Error = found.Reason,
            Lines = Table.Labelled(output.Lines()),
            Json = output.Json,
            ReportAsync = () => Task.FromResult(QuantileReport.Render(output.Lines(), search, found, problem.Title)),
        };
    }
}
