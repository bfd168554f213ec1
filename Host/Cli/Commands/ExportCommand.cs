using System.CommandLine;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary><c>export</c>: one round's circuit, as QIR or as a Q# project.</summary>
internal sealed class ExportCommand : ToolCommand
{
    private const Tasks Both = Tasks.Count | Tasks.Amplitude;

    private static readonly Flag<long?> R = Flags.Whole(
        "--r",
        "R",
        "The round's odd r: it has (r − 1) / 2 Grover iterations. For bhmt, 2^(bits + 1) − 1. (REQUIRED)",
        least: 1,
        most: 1L << 53
    );
    private static readonly Flag<string?> Method = Methods.Chooser(
        "Whose circuit: the default, aaronson-rall, pads it, and bhmt estimates a phase."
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
            "Print one round's circuit as base-profile QIR, or write it as a Q# project. It returns One for heads.",
            (
                "The QIR of two Grover iterations, without the paper's padding.",
                "export --expression \"a & (b | !c)\" --method sequential --r 5"
            ),
            (
                "The same round as a project to step through.",
                "export --expression \"a & (b | !c)\" --method sequential --r 5 --project round"
            )
        )
    {
        this.terminal = terminal;
        Formats.AddTo(this, Both);
        RoundOptions.AddTo(this, R, Method);
        this.Take(Project);
        Run(RunAsync);
    }

    private async Task<ExitCode> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var r = parsed.Get(R) ?? throw new InputException("export needs --r R: the round has (r − 1) / 2 Grover iterations");
        var method = Methods.Choose(parsed, parsed.Get(Method));
        var estimator = RoundOptions.Read(parsed, r, method);
        var bits = method.PhaseBits(r);
        var problem = await Formats.ReadAsync(parsed, Both, terminal, cancel);
        var circuits = await CircuitFlags.BuildAsync(parsed, problem, estimator, terminal, cancel);
        await CircuitFlags.WarnAsync(circuits, estimator, target: null, terminal, cancel);

        // Compiling the parts also finds any error in a user's Q# before a project is written.
        var gates = (await circuits.SizeAsync(isOnDevice: false, cancel)).At(r).Gates;
        if (parsed.Get(Project) is { } folder)
        {
            OutputFile.WriteFolder(folder, bits is null ? circuits.TossProject(r) : circuits.PhaseProject(bits.Value));
            terminal.Notify(
                $"open {folder} in VS Code, and run src/ApproxCountingEntry.qs; --qsharp {folder} runs your edits to src/ApproxCounting"
            );
            return ExitCode.Done;
        }
        if (gates > CoinSize.MostGates)
        {
            throw new InputException(
                $"this round has {gates:N0} gates, past the limit of {CoinSize.MostGates:N0} for QIR: lower --r, or use --project"
            );
        }

        var circuit = await (bits is null ? circuits.TossAsync(r, cancel) : circuits.PhaseAsync(bits.Value, cancel));
        await terminal.Out.WriteAsync(circuit.Qir);
        return ExitCode.Done;
    }
}
