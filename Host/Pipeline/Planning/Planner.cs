using ApproxCounting.Quantum.Logic;
using ApproxCounting.Simulator;

namespace ApproxCounting.Pipeline;

/// <summary>What a command will do with its circuits.</summary>
internal enum Purpose
{
    /// <summary>Run them. A faulty one is refused.</summary>
    Run,

    /// <summary>Price them or print them. A faulty one gets a warning.</summary>
    Describe,

    /// <summary>Write their Q# for someone to read, so a small problem gets the textbook oracle.</summary>
    Read,

    /// <summary>Draw them and their states, which also needs few qubits, and shows any fault by itself.</summary>
    Draw,
}

/// <summary>The circuits that a request leads to, and what is to be asked of them.</summary>
/// <param name="Problem">The problem, simplified if it had to be.</param>
/// <param name="Circuits">Its circuits, padded for the method.</param>
/// <param name="Request">The run, unless the command is about one round or a quantile.</param>
internal sealed record RunPlan(Problem Problem, CoinCircuits Circuits, Request? Request);

/// <summary>
/// The one place that decides which circuits a request gets: simplified or not, a table or arithmetic, the oracle, the width, the padding
/// and the library. Every command takes its plan, so none can disagree with another.
/// </summary>
internal sealed class Planner(UserRequest asked, Tasks tasks, Estimator method, Purpose purpose, Surroundings around)
{
    /// <summary>The accuracy and the seed, unless the command is about one round.</summary>
    public RunTerms? Terms { get; init; }

    /// <summary>The quantile that is sought, if one is.</summary>
    public QuantileSearch? Search { get; init; }

    /// <summary>Whether only their sizes are wanted, so that long arithmetic need not be compiled.</summary>
    public bool OnlyCounts { get; init; }

    /// <summary>What will run the circuits, if that is known.</summary>
    public BackendEntry? Backend { get; init; }

    /// <summary>The device that they must fit, if that is known before connecting to it.</summary>
    public Target? Target
    {
        get => field ?? Backend?.TargetOf(asked);
        init;
    }

    // What an edited library makes of a step is known only once it is compiled.
    private bool CountsArithmetic => OnlyCounts && !asked.Has(CircuitFlags.QSharp);

    public async Task<RunPlan> PlanAsync(CancellationToken cancel)
    {
        // Reading may wait on standard input, which cannot be cancelled, and where someone may be typing.
        around.Step = asked.Path == "-" && around.IsInteractive ? null : "reading the problem";
        var problem = await Task.Run(() => ProblemOf(Formats.Read(asked, tasks, cancel)), cancel).WaitAsync(cancel);

        around.Step = "planning and compiling the circuits";
        var library = new LibraryChoice(asked, around);
        problem = await ResumedAsync(problem, library, cancel);
        foreach (var warning in problem.Warnings)
            around.Warn(warning);
        if (problem.Simplification is { } simplification)
            around.Notify($"{problem.Name}: simplified from {simplification}");
        Backend?.RequireRoom(asked, problem);
        var request = RequestFor(problem);

        var circuits = new CoinCircuits(problem.For(method), PaddingFor(problem), OptionsFor(problem, library));
        await library.ShowEffectsAsync(circuits, method, cancel);
        if (purpose != Purpose.Draw && Backend?.ChecksCircuits != true)
            circuits = await CheckedAsync(circuits, cancel);
        return new RunPlan(problem, circuits, request);
    }

    private Problem ProblemOf(Statement statement)
    {
        var width = DeviceWidth();
        VariableModel ModelOf(string[] definitions, (double, double)? clamp = null) =>
            new(definitions)
            {
                Circuit = asked.Get(ValueOptions.Circuit) is { } name ? Enum.Parse<ValueCircuit>(name, ignoreCase: true) : null,
                PrefersTable = PrefersTable(),
                MostQubits = width,
                Accuracy = Terms?.Accuracy,
                IsForQuantile = Search is not null,
                Clamp = clamp,
                MostGates = CountsArithmetic ? WireBuilder.MostCountedGates : WireBuilder.MostCompiledGates,
            };

        // Only a formula can be simplified, and only its variables all take room on a simulator.
        var formulaWidth = Math.Min(width ?? int.MaxValue, Backend?.MostQubits ?? int.MaxValue);
        return statement switch
        {
            MeanOfVariables mean => ModelOf(mean.Definitions, mean.Clamp).ReadValue(mean.Value).Mean(),
            CountOfPoints count => ModelOf(count.Definitions).ReadCount(count.Condition),
            _ => ((WholeProblem)statement).Problem.Within(formulaWidth, method),
        };
    }

    // Arithmetic takes work qubits, needs Q# that an older copy of the library lacks, and cannot subtract a method's guess.
    private bool PrefersTable() =>
        purpose == Purpose.Draw
        || asked.Has(CircuitFlags.FewQubits)
        || asked.Has(CircuitFlags.QSharp)
        || method.RoundKind == RoundKind.Difference;

    // The most qubits, work qubits included. Error rates that belong to no target or runner are those of a rehearsal on the simulator.
    private int? DeviceWidth()
    {
        var isRehearsal = asked.Has(NoiseOptions.Noise) && !asked.Has(NoiseOptions.TargetId) && !asked.Has(NoiseOptions.Runner);
        int?[] widths = [(int?)asked.Get(CircuitFlags.MaxQubits), Target?.Qubits, isRehearsal ? NoisyCoin.MostQubits : null];
        return widths.Min();
    }

    private Request? RequestFor(Problem problem) => Search is null ? Terms?.For(problem.Quantity) : null;

    private double PaddingFor(Problem problem) => RequestFor(problem)?.Padding ?? method.PaddingFor(problem.Quantity);

    // A run that its journal has begun goes on with the circuit that it began with. A page has no journal, and is built without its code.
    private async Task<Problem> ResumedAsync(Problem problem, LibraryChoice library, CancellationToken cancel)
    {
        if (OperatingSystem.IsBrowser() || purpose != Purpose.Run || Backend is not QueuedEntry queue || !problem.HasOtherForms)
            return problem;
        var backend = (QueuedBackend)queue.Create(new BackendOrder(asked, OptionsFor(problem, library), around, cancel));
        return Search is null
            ? await backend.ResumedAsync(problem, RequestFor(problem), PaddingFor(problem), cancel)
            : await backend.ResumedAsync(problem, Search, method, cancel);
    }

    private CircuitOptions OptionsFor(Problem problem, LibraryChoice library)
    {
        if (problem.HasUsersOracle)
            asked.Refuse("is for a list, an expression or a formula, and this oracle is your own", CircuitFlags.Oracle);
        var isForReading = purpose is Purpose.Read or Purpose.Draw && !asked.Has(CircuitFlags.FewQubits) && !asked.Has(CircuitFlags.MaxQubits);
        var isTextbook = asked.Get(CircuitFlags.Oracle) is { } style ? style == "textbook" : isForReading && TextbookProject.Suits(problem);
        return new CircuitOptions
        {
            Oracle = isTextbook ? OracleStyle.Textbook : OracleStyle.Cheap,
            Library = library.Library,
            FewQubits = asked.Get(CircuitFlags.FewQubits),
            MaxQubits = (int?)asked.Get(CircuitFlags.MaxQubits),
            CountsArithmetic = CountsArithmetic,
            Cache = CircuitFlags.CacheOf(asked),
            OtherPadding = new AaronsonRall().PaddingFor(problem.Quantity),
        };
    }

    // The simulator looks at circuits that are to go elsewhere.
    private async Task<CoinCircuits> CheckedAsync(CoinCircuits circuits, CancellationToken cancel)
    {
        var library = circuits.Options.Library;
        var check = await StateVectorBackend.CheckAsync(Target?.Fit(circuits) ?? circuits, method, cancel);

        // A workspace has the last word on its target's width, so an edited library's narrow circuits must be sound too.
        if (check == default && Target is not null && library.IsEdited)
            check = await StateVectorBackend.CheckAsync(circuits.With(circuits.Options with { FewQubits = true }), method, cancel);

        if (check.IsTooLarge)
        {
            var risk = library.IsEdited ? "the edited Q# is not checked" : "it is trusted to keep its input and to clean its work qubits";
            around.Warn($"{circuits.Problem.Name}: the circuit is too large to simulate here, so {risk}");
        }
        else if (check.Defect is { } defect)
        {
            if (purpose == Purpose.Run)
                throw new InputException($"{library.Folder}: {defect}. --backend statevector --no-fast-forward runs it all the same, with no guarantee");
            around.Warn($"{library.Folder}: {defect}");
        }
        return check == default ? circuits.With(circuits.Options with { IsEditChecked = library.IsEdited }) : circuits;
    }
}
