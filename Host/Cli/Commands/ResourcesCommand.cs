using System.CommandLine;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary><c>resources</c>: what a run would cost, on today's targets and on a fault-tolerant machine.</summary>
internal sealed class ResourcesCommand : ToolCommand
{
    private static readonly Flag<string?> TargetId = Flags.Text(
        "--target",
        "ID",
        "Add the jobs and the price on this Azure Quantum target."
    );
    private static readonly Flag<string?> QubitModel = Flags.LongChoice(
        "--qubit-model",
        "The estimator's model of physical qubits; by default the first.",
        FaultTolerantCost.QubitModels
    );

    private readonly Terminal terminal;

    public ResourcesCommand(Terminal terminal)
        : base(
            "resources",
            "Print what a run would cost: qubits, gates and shots, and the QDK estimator's physical qubits and run time.",
            ("The cheap method on a fault-tolerant machine.", "resources --items 1000 --marked 3,5,10-20 --method sequential"),
            ("The paper's method on a 20-variable formula.", "resources examples/3sat.cnf")
        )
    {
        this.terminal = terminal;
        Formats.AddTo(this, Tasks.All);
        RequestOptions.AddTo(this);
        this.Take([ModelOptions.Probability, TargetId, AzureEntry.Debias, NoiseOptions.Noise, .. CircuitFlags.All, QubitModel, Flags.Json]);
        Run(RunAsync);
    }

    private async Task<ExitCode> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        if (!parsed.Has(TargetId))
            parsed.Refuse("needs --target", AzureEntry.Debias);
        var target = parsed.Get(TargetId) is { } id ? AzureEntry.TargetNamed(parsed, id) : NoiseOptions.Device(parsed);
        var requests = new RequestOptions(parsed, isForDevice: target is not null, seed: 0);
        var problem = await Formats.ReadAsync(parsed, Tasks.All, terminal, CircuitNeeds.Of(requests.Estimator, requests.Accuracy), cancel);
        var preview = await new RunOrder(parsed, Tasks.All, requests, terminal).PreviewAsync(problem, target, cancel);
        terminal.Step = "asking the resource estimator";
        var machine = await FaultTolerantCost.OfAsync(preview, parsed.Get(QubitModel) ?? FaultTolerantCost.QubitModels[0], cancel);
        var classical = BreakEven.Of(requests.For(problem.Quantity).Goal, preview, machine);
        PreviewOutput.Print(terminal, preview, requests.Estimator, machine, parsed.Get(Flags.Json), classical);
        return ExitCode.Done;
    }
}
