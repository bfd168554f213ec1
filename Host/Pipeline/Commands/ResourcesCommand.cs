namespace ApproxCounting.Pipeline;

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

    public ResourcesCommand()
        : base(
            "resources",
            "Print what a run would cost: qubits, gates and shots, and the QDK estimator's physical qubits and run time.",
            ("The cheap method on a fault-tolerant machine.", "resources --items 1000 --marked 3,5,10-20 --method sequential"),
            ("The paper's method on a 20-variable formula.", "resources examples/3sat.cnf")
        )
    { }

    public override string Files => Formats.FilesFor(Tasks.All);

    public override IEnumerable<Flag> Options =>
        [
            .. Formats.OptionsFor(Tasks.All),
            .. RunTerms.Options,
            ModelOptions.Probability,
            TargetId,
            AzureEntry.Debias,
            NoiseOptions.Noise,
            .. CircuitFlags.All,
            QubitModel,
            Flags.Json,
        ];

    public override async Task<Result> RunAsync(UserRequest asked, Surroundings around, CancellationToken cancel)
    {
        if (!asked.Has(TargetId))
            asked.Refuse("needs --target", AzureEntry.Debias);
        var target = asked.Get(TargetId) is { } id ? AzureEntry.TargetNamed(asked, id) : NoiseOptions.Device(asked);
        var terms = new RunTerms(asked, Tasks.All, isForDevice: target is not null) { Seed = 0 };
        var planner = new Planner(asked, Tasks.All, terms.Estimator, Purpose.Describe, around) { Terms = terms, Target = target };
        var (_, circuits, request) = await planner.PlanAsync(cancel);

        around.Step = "compiling, and rehearsing the run";
        var preview = await CostPreview.OfAsync(circuits, request!, target, cancel);
        around.Step = "asking the resource estimator";
        var machine = await FaultTolerantCost.OfAsync(preview, asked.Get(QubitModel) ?? FaultTolerantCost.QubitModels[0], cancel);
        return new PreviewOutput(preview, terms.Estimator, machine, BreakEven.Of(request!.Goal, preview, machine)).Result();
    }
}
