using System.CommandLine;
using ApproxCounting.AzureQuantum;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary><c>count</c> and <c>amplitude</c>, which differ only in the problems that they take.</summary>
internal sealed class EstimateCommand : ToolCommand
{
    private readonly Terminal terminal;
    private readonly ProblemOptions problems;
    private readonly RequestOptions requests;
    private readonly BackendOptions backends;
    private readonly Option<long?> seed = SeedOption();
    private readonly Option<bool> json = Flags.Switch("--json", "Print one JSON object.");
    private readonly Option<string?> format;
    private readonly Option<bool> trace = Flags.Switch("--trace", "Print every round, in the paper's symbols.");
    private readonly Option<string?> report = Flags.Text("--report", "FILE.html", "Write a page that shows the run, and works offline.");

    private EstimateCommand(Terminal terminal, Tasks task, string name, string description, params (string, string)[] examples)
        : base(name, description, examples)
    {
        (this.terminal, problems) = (terminal, new ProblemOptions(this, task));
        this.AddAll(task == Tasks.Count ? problems.Model.TrueCount : problems.Model.TrueAmplitude, problems.Model.Decay);
        (requests, backends) = (new RequestOptions(this, problems.Model), new BackendOptions(this));
        format =
            task == Tasks.Count
                ? Flags.Choice("--format", "How to print the result; mcc is the Model Counting Competition's way.", "text", "json", "mcc")
                : Flags.Choice("--format", "How to print the result.", "text", "json");
        this.AddAll(seed, json, format, trace, report);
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

    public static Option<long?> SeedOption() =>
        Flags.Whole("--seed", "SEED", "Makes a run on statevector or ideal repeatable. [default: random]", least: long.MinValue);

    private async Task<ExitCode> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var model = problems.Model.Read(parsed);
        var backendName = backends.Check(parsed, model is not null);
        var requestFor = requests.Read(parsed, backendName == BackendOptions.Azure);
        var style = parsed.GetValue(json) ? "json" : parsed.GetValue(format) ?? "text";
        if (parsed.GetValue(format) is { } asked && asked != style)
            throw new InputException($"--json does not go with --format {asked}");
        var page = OutputFile.Checked(parsed.GetValue(report), problems.PathIn(parsed), parsed.GetValue(backends.Journal));
        var runSeed = parsed.GetValue(seed) ?? Random.Shared.Next();

        FinishedRun run;
        if (model is var (quantity, truth))
        {
            problems.RefuseAll(parsed);
            var request = requestFor(quantity, runSeed);
            var coin = new IdealCoin(request.Quantity, truth, runSeed, request.Padding, parsed.GetValue(problems.Model.Decay) ?? 0);
            using var progress = new ProgressLine(terminal);
            run = new FinishedRun(
                request,
                await request.RunAsync(coin, progress, cancel),
                backendName,
                coin.IsNoiseless ? null : "the guarantee assumes no noise, and this coin decays",
                null
            );
        }
        else
        {
            var problem = await problems.ReadAsync(parsed, terminal, cancel);
            var request = requestFor(problem.Quantity, runSeed);
            if (backendName != BackendOptions.StateVector)
                await UsersCircuit.CheckAsync(problem, terminal, cancel);
            if (parsed.GetValue(backends.DryRun))
                return await DryRunAsync(parsed, problem, request, style, cancel);
            run = await RunCircuitsAsync(parsed, backends.Create(parsed, backendName, terminal, cancel), problem, request, cancel);
        }

        Print(run, style, parsed.GetValue(trace));
        if (page is not null)
            page.Write(await RunReport.RenderAsync(run, cancel));
        return run.Estimate.Status switch
        {
            RunStatus.Complete or RunStatus.BelowFloor => ExitCode.Done,
            RunStatus.Interrupted => ExitCode.Interrupted,
            _ => ExitCode.BackendFailed,
        };
    }

    private async Task<FinishedRun> RunCircuitsAsync(
        ParseResult parsed,
        Backend backend,
        Problem problem,
        Request request,
        CancellationToken cancel
    )
    {
        using var progress = new ProgressLine(terminal);
        if (backend is QdkBackend && parsed.Has(seed))
            terminal.Note("note: Microsoft's simulator takes no seed, so this run is not repeatable");
        if (backend is AzureBackend azure && azure.RecordedSeed(problem, request) is { } recorded)
            request = request with { Seed = recorded };
        return new FinishedRun(
            request,
            await backend.EstimateAsync(problem, request, progress, cancel),
            backend.Name,
            backend.Caveat,
            problem
        );
    }

    private async Task<ExitCode> DryRunAsync(ParseResult parsed, Problem problem, Request request, string style, CancellationToken cancel)
    {
        parsed.Refuse(
            "does not go with --dry-run, which has no rounds to show",
            style == "mcc" ? [trace, report, format] : [trace, report]
        );
        var circuits = new Circuits(problem, request.Padding, parsed.GetValue(backends.FewQubits));
        var preview = await CostPreview.OfAsync(circuits, request, AzureBackend.Usable(parsed.GetValue(backends.Target)!), cancel);
        PreviewOutput.Print(terminal, preview, request, [], style == "json");
        return ExitCode.Done;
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
