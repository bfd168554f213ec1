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
    private static readonly Flag<double?> Expect = Flags.Real(
        "--expect",
        "VALUE",
        "The answer to cost the run at. [default: for a mean, that of a classical sample; otherwise every possible one]"
    );
    private static readonly Flag<double?> ErrorBudget = Flags.Real(
        "--error-budget",
        "P",
        "The allowed chance of a logical error in the largest circuit. [default: 0.001]"
    );

    public ResourcesCommand()
        : base(
            "resources",
            "Print what a run would cost: qubits, gates and shots, and on a fault-tolerant machine its T gates, physical qubits and run time.",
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
            Expect,
            QuantileOptions.Level with { Description = "Cost the quantile at this level, and not the mean." },
            .. QuantileOptions.BesideLevel,
            TargetId,
            AzureEntry.Debias,
            NoiseOptions.Noise,
            .. CircuitFlags.All,
            QubitModel,
            ErrorBudget,
            Flags.Json,
        ];

    public override async Task<Result> RunAsync(UserRequest asked, Surroundings around, CancellationToken cancel)
    {
        if (!asked.Has(TargetId))
            asked.Refuse("needs --target", AzureEntry.Debias);
        var target = asked.Get(TargetId) is { } id ? AzureEntry.TargetNamed(asked, id) : NoiseOptions.Device(asked);
        var terms = new RunTerms(asked, Tasks.All, isForDevice: target is not null) { Seed = 0 };
        var budget = asked.Get(ErrorBudget) ?? FaultTolerantCost.DefaultErrorBudget;
        if (budget is not (> 0 and < 1))
            throw new InputException($"--error-budget {budget} is not a chance above 0 and under 1");
        var search = SearchIn(asked, terms);
        var planner = new Planner(asked, search is null ? Tasks.All : Tasks.Mean, terms.Estimator, Purpose.Describe, around)
        {
            Terms = terms,
            Target = target,
            Search = search,
            OnlyCounts = true,
        };
        var (problem, circuits, request) = await planner.PlanAsync(cancel);

        around.Step = "sampling the model";
        Supposition? supposed;
        if (search is null)
        {
            supposed = Supposition.Of(problem, request!.Quantity, asked.Get(Expect), around.Warn, cancel);
            request = supposed?.For(request) ?? request;
        }
        else
        {
            (circuits, request, supposed) = await QuantileRehearsal.PlanAsync(circuits, search, terms.Estimator, cancel);
        }

        around.Step = "compiling, and rehearsing the run";
        var preview = await CostPreview.OfAsync(circuits, request, target, cancel);
        around.Step = "asking the resource estimator";
        var machine = await FaultTolerantCost.OfAsync(preview, asked.Get(QubitModel) ?? FaultTolerantCost.QubitModels[0], budget, cancel);
        var classical = BreakEven.Of(request.Goal, supposed, preview, machine);
        return new PreviewOutput(preview, terms.Estimator, problem) { Machine = machine, Classical = classical, Supposed = supposed }.Result();
    }

    private static QuantileSearch? SearchIn(UserRequest asked, RunTerms terms)
    {
        if (!asked.Has(QuantileOptions.Level))
        {
            asked.Refuse("needs --level", QuantileOptions.BesideLevel);
            return null;
        }
        asked.Refuse("does not go with --level", Expect, TargetId, NoiseOptions.Noise, ModelOptions.Probability, ModelOptions.Floor);
        return QuantileOptions.Suits(terms.Estimator)
            ? QuantileOptions.Read(asked, terms.Accuracy)
            : throw new InputException($"--level needs a method that 'quantile' takes, and {terms.Estimator.Name} is none");
    }
}
