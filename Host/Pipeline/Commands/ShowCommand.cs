using ApproxCounting.Simulator;

namespace ApproxCounting.Pipeline;

/// <summary><c>show</c>: a small problem's circuit, and its state after each iteration.</summary>
internal sealed class ShowCommand : ToolCommand
{
    private const long DefaultR = 7;

    private static readonly Flag<long?> R = Flags.Whole(
        "--r",
        "R",
        $"An odd r: show (r − 1) / 2 Grover iterations. [default: {DefaultR}]",
        least: 1
    );
    private static readonly Flag<string?> Method = Methods.Chooser(
        "Whose circuit: aaronson-rall pads it, and by default it is not padded."
    );
    private static readonly Flag<string?> Report = Flags.Text(
        "--report",
        "FILE.html",
        "Write a page whose slider steps through the amplitudes."
    );

    public ShowCommand()
        : base(
            "show",
            "Print a small problem's circuit, and the simulator's state after each Grover iteration.",
            ("Watch 3 items of 16 gain amplitude, and lose it again.", "show --items 16 --marked 3,10-11 --r 9"),
            ("Step through the amplitudes of an expression's assignments.", "show --expression \"a & (b | !c)\" --r 15 --report steps.html")
        )
    { }

    public override string Files => Formats.FilesFor(Tasks.All);

    public override IEnumerable<Flag> Options => [.. Formats.OptionsFor(Tasks.All), R, Method, .. RoundOptions.All, Flags.Json, Report];

    public override async Task<Result> RunAsync(UserRequest asked, Surroundings around, CancellationToken cancel)
    {
        var r = asked.Get(R) ?? DefaultR;
        var method = Methods.Choose(asked, Tasks.All, asked.Get(Method) ?? "sequential");
        var estimator = RoundOptions.Read(asked, r, method);
        if (!method.RoundAt(r).IsToss)
            throw new InputException($"show follows a toss, and {method.Name} estimates a phase: 'approxcount export' prints its circuit");
        var (_, circuits, _) = await new Planner(asked, Tasks.All, estimator, Purpose.Draw, around).PlanAsync(cancel);
        if (asked.Has(Report))
            ShowReport.Require(circuits, r);

        around.Step = "compiling, and applying the iterations";
        var trace = await GroverTrace.OfAsync(circuits, r, cancel);
        if (trace.Defect is not null)
            around.Warn($"{circuits.Options.Library.Folder}: {trace.Defect}");
        if (circuits.Options.Library.EditsToss)
            around.Notify("the table applies one iteration after another, so it does not show your edit to the toss");
        return new Result
        {
            Lines = asked.Get(Flags.Json) ? [] : await ShowOutput.LinesAsync(trace, circuits, cancel),
            Json = () => ShowOutput.Json(trace, circuits),
            ReportAsync = () => ShowReport.RenderAsync(trace, circuits, cancel),
        };
    }
}
