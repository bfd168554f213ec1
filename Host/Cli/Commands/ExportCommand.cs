using System.CommandLine;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary><c>export</c>: one round's circuit, as QIR, OpenQASM or a Q# project; or those of a whole schedule.</summary>
internal sealed class ExportCommand : ToolCommand
{
    private static readonly Flag<long?> R = Flags.Whole(
        "--r",
        "R",
        "The round's odd r: it has (r − 1) / 2 Grover iterations. For bhmt, 2^(bits + 1) − 1.",
        least: 1,
        most: 1L << 53
    );
    private static readonly Flag<string?> Method = Methods.Chooser(
        "Whose circuit: aaronson-rall, the default but for a mean, pads it; bhmt and wie control the iterations."
    );
    private static readonly Flag<string?> Project = Flags.Text(
        "--project",
        "FOLDER",
        "Write a Q# project that opens in VS Code, rather than print QIR."
    );

    private readonly Terminal terminal;

    public ExportCommand(Terminal terminal)
        : base(
            "export",
            "Print one round's circuit as base-profile QIR or OpenQASM, or write it as a Q# project; or write every circuit of a run. Each returns 1 for heads.",
            (
                "The QIR of two Grover iterations, without the paper's padding.",
                "export --expression \"a & (b | !c)\" --method sequential --r 5"
            ),
            (
                "The same round as a project to step through.",
                "export --expression \"a & (b | !c)\" --method sequential --r 5 --project round"
            ),
            (
                "Every circuit of an exact count on a noisy device, and a table for its counts.",
                "export --expression \"a & (b | !c)\" --method ladder --exact --noise quantinuum.qpu.h2-1 --format qasm2 --schedule run"
            )
        )
    {
        this.terminal = terminal;
        Formats.AddTo(this, Tasks.All);
        RoundOptions.AddTo(this, R, Method);
        this.Take(Project, CircuitFiles.Format);
        ScheduleExport.AddTo(this);
        Run(RunAsync);
    }

    private async Task<ExitCode> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        if (parsed.Has(ScheduleExport.Folder))
        {
            parsed.Refuse("does not go with --schedule, which chooses the rounds and writes circuits", R, Project);
            await ScheduleExport.WriteAsync(parsed, parsed.Get(Method), terminal, cancel);
            return ExitCode.Done;
        }
        parsed.Refuse("needs --schedule FOLDER", ScheduleExport.Options);
        if (parsed.Has(Project))
            parsed.Refuse("does not go with --project, which is Q#", CircuitFiles.Format);

        var r = parsed.Get(R)
            ?? throw new InputException("export needs --r R, for a round of (r − 1) / 2 Grover iterations, or --schedule FOLDER");
        var method = Methods.Choose(parsed, parsed.Get(Method));
        var estimator = RoundOptions.Read(parsed, r, method);
        var round = method.RoundAt(r);
        var problem = await Formats.ReadAsync(parsed, Tasks.All, terminal, CircuitNeeds.Of(estimator, accuracy: null), cancel);
        var isForReading = parsed.Has(Project) && round.IsToss && !parsed.Has(CircuitFlags.QSharp);
        var circuits = await CircuitFlags.BuildAsync(parsed, problem, estimator, terminal, cancel, isForReading);
        await CircuitFlags.WarnAsync(circuits, estimator, target: null, terminal, cancel);

        // Compiling the parts also finds any error in a user's Q# before a project is written.
        var gates = (await circuits.SizeAsync(isOnDevice: false, cancel)).At(r).Gates;
        if (parsed.Get(Project) is { } folder)
        {
            OutputFile.WriteFolder(folder, round.Project(circuits));
            terminal.Notify(
                TextbookProject.IsIn(folder)
                    ? $"open {folder} in VS Code, read src/Oracle.qs, and run src/Main.qs; 'approxcount count {folder}' counts with your edits"
                    : $"open {folder} in VS Code, and run src/ApproxCountingEntry.qs; --qsharp {folder} runs your edits to src/ApproxCounting"
            );
            if (estimator.PaddingFor(problem.Quantity) < 1 && !parsed.Has(PaperMethod.Constants))
                terminal.Notify("this coin has the paper's padding, so heads is rare at a small r; --constant padding=1 leaves it out");
            return ExitCode.Done;
        }
        if (gates > CoinSize.MostGates)
        {
            throw new InputException(
                $"this round has {gates:N0} gates, past the limit of {CoinSize.MostGates:N0} for one circuit: lower --r, or use --project"
            );
        }

        terminal.Step = $"compiling {gates:N0} gates";
        var circuit = await round.CompileAsync(circuits, cancel);
        terminal.Write(CircuitFiles.TextOf(circuit, CircuitFiles.FormatIn(parsed, "qir"), problem, round));
        return ExitCode.Done;
    }
}
