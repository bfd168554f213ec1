using System.CommandLine;
using ApproxCounting.Core;
using ApproxCounting.Simulator;

namespace ApproxCounting.Cli;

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

    private readonly Terminal terminal;

    public ShowCommand(Terminal terminal)
        : base(
            "show",
            "Print a small problem's circuit, and the simulator's state after each Grover iteration.",
            ("Watch 3 items of 16 gain amplitude, and lose it again.", "show --items 16 --marked 3,10-11 --r 9"),
            ("Step through the amplitudes of an expression's assignments.", "show --expression \"a & (b | !c)\" --r 15 --report steps.html")
        )
    {
        this.terminal = terminal;
        Formats.AddTo(this, Tasks.All);
        RoundOptions.AddTo(this, R, Method);
        this.Take(Flags.Json, Report);
        Run(RunAsync);
    }

    private async Task<ExitCode> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var r = parsed.Get(R) ?? DefaultR;
        var method = Methods.Choose(parsed, parsed.Get(Method) ?? "sequential");
        var estimator = RoundOptions.Read(parsed, r, method);
        if (!method.RoundAt(r).IsToss)
            throw new InputException($"show follows a toss, and {method.Name} estimates a phase: 'approxcount export' prints its circuit");
        var page = OutputFile.Checked(parsed.Get(Report), FileArgument.PathIn(parsed));
        var problem = await Formats.ReadAsync(parsed, Tasks.All, terminal, new CircuitNeeds(PrefersTable: true), cancel);
        var circuits = await CircuitFlags.BuildAsync(parsed, problem, estimator, terminal, cancel, isForReading: true);
        if (page is not null)
            ShowReport.Require(circuits, r);

        terminal.Step = "compiling, and applying the iterations";
        var trace = await GroverTrace.OfAsync(circuits, r, cancel);
        if (trace.Defect is not null)
            terminal.Note($"warning: {circuits.Options.Library.Folder}: {trace.Defect}");
        if (circuits.Options.Library.EditsToss)
            terminal.Notify("the table applies one iteration after another, so it does not show your edit to the toss");
        if (parsed.Get(Flags.Json))
            JsonOutput.Print(terminal, ShowOutput.Json(trace, circuits));
        else
            terminal.Print(await ShowOutput.LinesAsync(trace, circuits, cancel));
        page?.Write(await ShowReport.RenderAsync(trace, circuits, cancel));
        return ExitCode.Done;
    }
}
