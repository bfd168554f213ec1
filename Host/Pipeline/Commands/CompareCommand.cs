namespace ApproxCounting.Pipeline;

/// <summary><c>compare</c>: many runs of several methods on the ideal coin.</summary>
internal sealed class CompareCommand : ToolCommand
{
    private const int DefaultRuns = 200;

    // With one ε, a report's plot goes on from it by these factors. Where the finer ε is past a limit, it takes the coarser one.
    private static readonly double[] PlottedFactors = [0.3, 0.1, 0.03, 0.01];

    private static readonly Flag<string[]?> Names = Flags.List(
        "--method",
        "a,b,…",
        $"Any of {string.Join(", ", Methods.Table.Names)}. [default: those that suit the options]",
        text => Flags.ParseChoice(text, Methods.Table.Names)
    );
    private static readonly Flag<double[]?> Epsilons = Flags.List(
        "--epsilon",
        "ε,…",
        "The allowed relative errors. [default: 0.1]",
        Flags.ParseReal
    );
    private static readonly Flag<long[]?> Depths = Flags.List(
        "--max-depth",
        "D,…",
        "For sequential, robust and ladder: the limits on Grover iterations a shot.",
        text => Flags.ParseWhole(text)
    );
    private static readonly Flag<long?> Runs = Flags.Whole(
        "--runs",
        "R",
        $"The runs of each method. [default: {DefaultRuns}]",
        least: 1,
        most: 10_000_000
    );
    private static readonly Flag<string?> Backend = Flags.Choice("--backend", "Only the ideal coin knows when a run has failed.", "ideal");
    private static readonly Flag<string?> Report = Flags.Text(
        "--report",
        "FILE.html",
        "Write a page that plots queries against ε, or against several depths."
    );

    public CompareCommand()
        : base(
            "compare",
            "Run methods many times on the ideal coin, and print their queries, depths, rounds and failures.",
            ("What does each method pay for 10% on 100 items in a million?", "compare --items 2^20 --true-count 100 --runs 100 --seed 1"),
            (
                "Plot slope 1 against the classical slope 2.",
                "compare --true-amplitude 0.5 --method sequential,iqae,classical --runs 20 --report compare.html"
            )
        )
    { }

    public override string? Files => null;

    public override IEnumerable<Flag> Options =>
        [
            ModelOptions.Items,
            ModelOptions.TrueCount,
            ModelOptions.TrueAmplitude,
            ModelOptions.TrueMean,
            ValueOptions.Between with { Description = "With --true-mean: the least and the largest value. [default: 0,1]" },
            .. ModelOptions.Noise,
            Names,
            Epsilons,
            Depths,
            .. AccuracyOptions.All,
            ModelOptions.Probability,
            .. Methods.Table.Options,
            Runs,
            Flags.Seed,
            Backend,
            Flags.Json,
            OutputStyle.Csv,
            OutputStyle.Among("How to print the result.", "csv"),
            Report,
        ];

    public override async Task<Result> RunAsync(UserRequest asked, Surroundings around, CancellationToken cancel)
    {
        var (quantity, truth) = ModelOptions.Read(asked)
            ?? throw new InputException("compare needs --items N with --true-count K, or --true-amplitude A, or --true-mean M");
        var isCsv = OutputStyle.Of(asked) == "csv";
        var epsilons = asked.Get(Epsilons) ?? [AccuracyOptions.DefaultEpsilon];
        var seed = asked.Get(Flags.Seed) ?? Random.Shared.Next();
        var runs = (int)(asked.Get(Runs) ?? DefaultRuns);
        var kind = AccuracyOptions.Read(asked, epsilons[0]).Kind;
        bool Applies(MethodEntry method) => method.Plain.Offers(kind, quantity) && method.IsComparedUnasked(asked);
        List<MethodEntry> methods = [.. asked.Get(Names)?.Select(name => Methods.Table[name]) ?? Methods.Table.Entries.Where(Applies)];
        Methods.Check(asked, methods);

        // Every request is checked before any is run.
        List<(Request, long?)> CasesFor(IEnumerable<double> errors) =>
            [
                .. from accuracy in errors.Select(epsilon => AccuracyOptions.Read(asked, epsilon))
                from method in methods
                from depth in method.Honours(Depths) && asked.Get(Depths) is { } limits ? limits.Cast<long?>() : [null]
                let estimator = method.Create(asked, depth, isForDevice: false)
                let request = new Request(estimator, ModelOptions.AsAsked(asked, quantity, accuracy), accuracy, seed)
                select (ModelOptions.WithNoise(asked, request), depth),
            ];

        var rows = await MeasureAsync(CasesFor(epsilons), truth, runs, around, cancel);
        if (rows is [])
            throw new OperationCanceledException(cancel);
        var comparison = new Comparison(quantity, truth, seed, runs, rows) { IsInterrupted = cancel.IsCancellationRequested };

        async Task<List<ComparisonRow>?> TryMeasureAsync(double epsilon)
        {
            try
            {
                return await MeasureAsync(CasesFor([epsilon]), truth, runs, around, cancel);
            }
            catch (InputException)
            {
                around.Notify($"the plot leaves out ε = {Numbers.Short(epsilon)}, which is past a limit");
                return null;
            }
        }

        async Task<string> ReportAsync()
        {
            List<ComparisonRow> plotted = [.. rows];
            if (epsilons is [var single] && kind != ErrorKind.Exact && asked.Get(Depths) is not { Length: > 1 })
            {
                foreach (var factor in PlottedFactors.TakeWhile(_ => !cancel.IsCancellationRequested))
                    plotted.AddRange(await TryMeasureAsync(single * factor) ?? await TryMeasureAsync(single / factor) ?? []);
            }
            return CompareReport.Render(comparison with { Rows = plotted, IsInterrupted = cancel.IsCancellationRequested });
        }

        return new Result
        {
            Status = comparison.IsInterrupted ? RunStatus.Interrupted : RunStatus.Complete,
            Lines = isCsv ? comparison.Csv() : comparison.Lines(),
            Notices = isCsv ? [comparison.Caption] : [],
            Json = comparison.Json,
            ReportAsync = ReportAsync,
        };
    }

    // An interruption keeps the rows, and the runs of the last, that were finished.
    private static async Task<List<ComparisonRow>> MeasureAsync(
        List<(Request, long?)> cases,
        double truth,
        int runs,
        Surroundings around,
        CancellationToken cancel
    )
    {
        var rows = new List<ComparisonRow>();
        try
        {
            foreach (var (request, depth) in cases)
            {
                around.Step = $"{request.Estimator.Name}, {rows.Count + 1} of {cases.Count}";
                rows.Add(new ComparisonRow(request, depth, await Trials.RunAsync(request, truth, runs, cancel)));
            }
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            around.Notify($"interrupted, with {cases.Count - rows.Count} of {cases.Count} rows not begun");
        }
        return rows;
    }
}
