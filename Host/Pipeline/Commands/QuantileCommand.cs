namespace ApproxCounting.Pipeline;

/// <summary><c>quantile</c>: the value at risk, and the mean beyond it.</summary>
internal sealed class QuantileCommand : ToolCommand
{
    private static readonly Choices<MethodEntry> Suitable = new(
        "--method",
        [.. Methods.Table.Entries.Where(method => QuantileOptions.Suits(method.Plain))]
    );
    private static readonly Flag<string?> Method = Flags.LongChoice(
        "--method",
        "The method of each test; by default the first.",
        Suitable.Names
    );

    public QuantileCommand()
        : base(
            "quantile",
            "Find a quantile, such as the value at risk, the mean beyond it, and the expected shortfall. ε is that of the mean, and δ covers all.",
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
            QuantileOptions.Level,
            .. QuantileOptions.BesideLevel,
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
        var search = QuantileOptions.Read(asked, terms.Accuracy);
        asked.Refuse(
            "cannot price a quantile, whose runs depend on one another: give --max-jobs, --max-shots or --max-cost, "
                + "or price one run with 'mean --dry-run', or see 'resources --level'",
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
