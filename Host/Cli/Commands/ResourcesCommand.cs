using System.CommandLine;
using ApproxCounting.AzureQuantum;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary><c>resources</c>: what a run would cost, on today's targets and on a fault-tolerant machine.</summary>
internal sealed class ResourcesCommand : ToolCommand
{
    private readonly Terminal terminal;
    private readonly ProblemOptions problems;
    private readonly RequestOptions requests;
    private readonly Option<string?> target = Flags.Text("--target", "ID", "Add the jobs and the price on this Azure Quantum target.");
    private readonly Option<bool> fewQubits = BackendOptions.FewQubitsOption();
    private readonly Option<string?> qubitModel = Flags.Choice(
        "--qubit-model",
        $"The estimator's model of physical qubits. [default: {FaultTolerantCost.QubitModels[0]}]",
        FaultTolerantCost.QubitModels
    );
    private readonly Option<bool> json = Flags.Switch("--json", "Print one JSON object.");

    public ResourcesCommand(Terminal terminal)
        : base(
            "resources",
            "Print what a run would cost: qubits, gates and shots, and the QDK estimator's physical qubits and run time.",
            ("The cheap method on a fault-tolerant machine.", "resources --items 1000 --marked 3,5,10-20 --method sequential"),
            ("The paper's method on a 20-variable formula.", "resources examples/3sat.cnf")
        )
    {
        (this.terminal, problems) = (terminal, new ProblemOptions(this, Tasks.Count | Tasks.Amplitude));
        requests = new RequestOptions(this, problems.Model);
        this.AddAll(target, fewQubits, qubitModel, json);
        Run(RunAsync);
    }

    private async Task<ExitCode> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var device = parsed.GetValue(target) is { } id ? AzureBackend.Usable(id) : null;
        var requestFor = requests.Read(parsed, device is not null);
        var problem = await problems.ReadAsync(parsed, terminal, cancel);
        var request = requestFor(problem.Quantity, 0);
        await UsersCircuit.CheckAsync(problem, terminal, cancel);
        var preview = await CostPreview.OfAsync(
            new Circuits(problem, request.Padding, parsed.GetValue(fewQubits)),
            request,
            device,
            cancel
        );

        var (model, costs) = (parsed.GetValue(qubitModel) ?? FaultTolerantCost.QubitModels[0], new List<FaultTolerantCost>());
        foreach (var run in new[] { preview.Rehearsals.MinBy(run => run.Queries)!, preview.Rehearsals.MaxBy(run => run.Queries)! })
            costs.Add(await FaultTolerantCost.OfAsync(preview.Circuits, preview.Size, run, model, cancel));
        PreviewOutput.Print(terminal, preview, request, costs, parsed.GetValue(json));
        return ExitCode.Done;
    }
}
