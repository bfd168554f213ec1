using System.CommandLine;
using ApproxCounting.Core;

namespace ApproxCounting.Cli;

/// <summary><c>compare</c>: many runs of several methods on the ideal coin.</summary>
internal sealed class CompareCommand : ToolCommand
{
    private const int DefaultRuns = 200;

    // With one ε, a report's plot goes on from it by these factors.
    private static readonly double[] PlottedFactors = [0.3, 0.1, 0.03, 0.01];

    private readonly Terminal terminal;
    private readonly ModelOptions model = new();
    private readonly Methods methods;
    private readonly Option<string[]?> names = Flags.List(
        "--method",
        "a,b,…",
        $"Any of {string.Join(", ", Methods.Names)}. [default: all that apply]",
        Methods.Known
    );
    private readonly Option<double[]?> epsilons = Flags.List(
        "--epsilon",
        "ε,…",
        "The allowed relative errors. [default: 0.1]",
        Flags.ParseReal
    );
    private readonly Option<long[]?> depths = Flags.List(
        "--max-depth",
        "D,…",
        "For sequential: the limits on Grover iterations a shot.",
        text => Flags.ParseWhole(text)
    );
    private readonly Option<long?> runs = Flags.Whole(
        "--runs",
        "R",
        $"The runs of each method. [default: {DefaultRuns}]",
        least: 1,
        most: 10_000_000
    );
    private readonly Option<long?> seed = EstimateCommand.SeedOption();
    private readonly Option<bool> json = Flags.Switch("--json", "Print one JSON object.");
    private readonly Option<bool> csv = Flags.Switch("--csv", "Print CSV.");
    private readonly Option<string?> format = Flags.Choice("--format", "How to print the result.", "text", "json", "csv");
    private readonly Option<string?> backend = Flags.Choice(
        "--backend",
        "Only the ideal coin knows when a run has failed.",
        BackendOptions.Ideal
    );
    private readonly Option<string?> report = Flags.Text(
        "--report",
        "FILE.html",
        "Write a page that plots queries against ε, or against several depths."
    );

    public CompareCommand(Terminal terminal)
        : base(
            "compare",
            "Run methods many times on the ideal coin, and print their queries, depths, rounds and failures.",
            ("What does each method pay for 10% on 100 items in a million?", "compare --items 2^20 --true-count 100 --runs 100 --seed 1"),
            (
                "Plot slope 1 against the classical slope 2.",
                "compare --true-amplitude 0.5 --method sequential,iqae,classical --runs 20 --report compare.html"
            )
        )
    {
        this.terminal = terminal;
        this.AddAll(model.Items, model.TrueCount, model.TrueAmplitude, model.Decay, names, epsilons);
        methods = new Methods(this);
        this.AddAll(depths, model.Floor, runs, seed, backend, json, csv, format, report);
        Run(RunAsync);
    }

    private async Task<ExitCode> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (quantity, truth) = model.Read(parsed)
            ?? throw new InputException("compare needs --items N with --true-count K, or --true-amplitude A");
        var style = new[] { parsed.GetValue(json) ? "json" : null, parsed.GetValue(csv) ? "csv" : null, parsed.GetValue(format) }
            .OfType<string>()
            .Distinct()
            .ToList() switch
        {
            [] => "text",
            [var only] => only,
            _ => throw new InputException("give one of --json, --csv and --format"),
        };
        var page = OutputFile.Checked(parsed.GetValue(report));
        var (asked, runSeed) = (parsed.GetList(epsilons) ?? [Methods.DefaultEpsilon], parsed.GetValue(seed) ?? Random.Shared.Next());
        var kind = methods.AccuracyOf(parsed, asked[0], epsilons).Kind;
        var chosen = parsed.GetList(names) ?? [.. Methods.All.Where(method => method.Offers(kind)).Select(method => method.Name)];
        methods.Check(parsed, chosen, depths);

        async Task<List<ComparisonRow>> MeasureAsync(IEnumerable<double> errors)
        {
            // Every request is checked before any is run.
            var cases = (
                from accuracy in errors.Select(epsilon => methods.AccuracyOf(parsed, epsilon, epsilons))
                from name in chosen
                from depth in name == "sequential" && parsed.GetList(depths) is { } limits ? limits.Cast<long?>() : [null]
                let request = new Request(
                    methods.Create(parsed, name, depth),
                    model.WithFloor(parsed, quantity, accuracy),
                    accuracy,
                    runSeed
                )
                select (Request: request with { Decay = parsed.GetValue(model.Decay) ?? 0 }, Depth: depth)
            ).ToList();
            var rows = new List<ComparisonRow>();
            using var progress = new ProgressLine(terminal);
            foreach (var (request, depth) in cases)
            {
                progress.Step = $"{request.Estimator.Name}, {rows.Count + 1} of {cases.Count}";
                rows.Add(
                    new ComparisonRow(
                        request,
                        depth,
                        await Trials.RunAsync(request, truth, (int)(parsed.GetValue(runs) ?? DefaultRuns), cancel)
                    )
                );
            }
            return rows;
        }

        var comparison = new Comparison(quantity, truth, runSeed, await MeasureAsync(asked));
        comparison.Print(terminal, style);
        if (page is not null && asked is [var single] && kind != ErrorKind.Exact && parsed.GetList(depths) is not { Length: > 1 })
        {
            comparison = comparison with
            {
                Rows = [.. comparison.Rows, .. await MeasureAsync(PlottedFactors.Select(factor => single * factor))],
            };
        }

        page?.Write(CompareReport.Render(comparison));
        return ExitCode.Done;
    }
}
