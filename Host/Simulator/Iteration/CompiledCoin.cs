using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Simulator;

/// <summary>
/// The three parts of the Q# coin, compiled once: its preparation, one iteration, and which basis states its measurement calls marked.
/// </summary>
internal sealed class CompiledCoin
{
    /// <summary>Far above the rounding of any circuit that compiles, and far below what a wrong gate does.</summary>
    public const double Tolerance = 1e-10;

    private readonly Plan preparation;

    // Only a coin that is known to be broken applies its measurement gate by gate, as its work qubits may be dirty by then.
    private readonly (Plan Gates, int Outcome)? measurement;

    private CompiledCoin(Machine machine, CoinCircuits circuits, List<Plan> plans, ulong[] marked, int? outcome)
    {
        Machine = machine;
        Circuits = circuits;
        Marked = marked;
        preparation = plans[0];
        Iteration = plans[1];
        measurement = outcome is null ? null : (plans[2], outcome.Value);
    }

    public Machine Machine { get; }

    public CoinCircuits Circuits { get; }

    public string Name => Circuits.Problem.Name;

    public int RegisterSize => Circuits.RegisterSize;

    public long RegisterLength => 1L << RegisterSize;

    public Plan Iteration { get; }

    /// <summary>One bit for each basis state of the register.</summary>
    public ulong[] Marked { get; }

    private List<Op>? ProductPreparation { get; init; }

    /// <summary>
    /// The circuits that the simulator runs in the place of a device's: equal ones in whole Toffoli gates, which compile several times sooner.
    /// Under a limit on qubits, the device's are first shown to fit.
    /// </summary>
    public static async Task<CoinCircuits> InToffoliGatesAsync(CoinCircuits circuits, CancellationToken cancel)
    {
        if (circuits.Options.MaxQubits is not null)
            await circuits.SizeAsync(isOnDevice: true, cancel).ConfigureAwait(false);
        return circuits.With(circuits.Options with { Gates = GateSet.Toffoli, CompilesBothPaddings = true });
    }

    /// <summary>
    /// Plans the parts, for a caller that holds so many <paramref name="states"/> at once, a <see cref="NewStartState"/> among them.
    /// </summary>
    public static async Task<CompiledCoin> CompileAsync(Machine machine, CoinCircuits circuits, int states)
    {
        var problem = circuits.Problem;
        machine.Require(problem.Name, circuits.RegisterSize, 1);
        if (problem.HasUsersOracle && await OracleCheck.FaultAsync(machine, circuits).ConfigureAwait(false) is { } fault)
            throw new InputException($"{problem.Name}: the oracle {fault}{(problem.OracleAdvice is { } advice ? $". {advice}" : "")}");

        var (parts, outcome) = await LowerPartsAsync(circuits, machine.Cancel).ConfigureAwait(false);
        var isProduct = StartState.IsProduct(parts[0], circuits.RegisterSize);
        var held = isProduct ? Math.Max(1, states - 1) : states;
        var plans = new PassPlanner(machine, problem.Name, circuits.RegisterSize, held).CompileTogether(parts[0], parts[1]);
        return new CompiledCoin(machine, circuits, plans, MarkedStates.Of(machine, circuits, parts[2], outcome), null)
        {
            ProductPreparation = isProduct ? parts[0] : null,
        };
    }

    /// <summary>Plans the parts of a coin without relying on anything that they should do. It is told which states should be marked.</summary>
    public static async Task<CompiledCoin> CompileBrokenAsync(Machine machine, CoinCircuits circuits, ulong[] marked)
    {
        var (parts, outcome) = await LowerPartsAsync(circuits, machine.Cancel).ConfigureAwait(false);
        var plans = new PassPlanner(machine, circuits.Problem.Name, circuits.RegisterSize, states: 3).CompileTogether(parts);
        return new CompiledCoin(machine, circuits, plans, marked, outcome);
    }

    /// <summary>Makes <paramref name="state"/> the start state |ψ⟩.</summary>
    public void Prepare(State state)
    {
        preparation.Reset(state);
        preparation.Apply(state);
        if (measurement is null && state.WeightFrom(Machine, RegisterLength) > Tolerance * Tolerance)
            throw new InputException($"{Name}: the operation leaves a work qubit dirty: every qubit that it allocates must end as |0⟩");
    }

    /// <summary>|ψ⟩ in as little memory as its gates allow.</summary>
    public StartState NewStartState()
    {
        if (ProductPreparation is not null)
            return StartState.ProductOf(Machine, Name, ProductPreparation, RegisterSize);
        var start = new StartState(NewState());
        try
        {
            Prepare(start.Low);
            return start;
        }
        catch
        {
            start.Dispose();
            throw;
        }
    }

    /// <summary>A state that <see cref="Prepare"/> and <see cref="Iteration"/> can work on.</summary>
    public State NewState() => new(Iteration.Stored.Count, Iteration.IsComplex);

    /// <summary>The squared norms of a state's marked and unmarked parts.</summary>
    public (double Marked, double Unmarked) Weights(State state)
    {
        var sums = PlaneKernels.Weights(this, new StartState(state));
        return (sums.Marked.Real, sums.Unmarked.Real);
    }

    /// <summary>The chance that measuring a state gives heads.</summary>
    public double HeadsProbability(State state)
    {
        if (measurement is not var (gates, outcome))
        {
            var (marked, unmarked) = Weights(state);
            return marked / (marked + unmarked);
        }
        using var copy = NewState();
        for (var index = 0L; index < state.Length; index++)
            copy[index] = state[index];
        gates.Apply(copy);
        return gates.Probability(copy, [outcome], results => results == 1);
    }

    /// <summary>The failure of an iteration that is not the rotation it should be.</summary>
    public Exception Wrong(string fault)
    {
        var message = $"{Name}: the compiled Grover iteration {fault}";
        return Circuits.Problem.HasUsersQSharp
            ? new InputException($"{message}, so the oracle or the diffusion is wrong: check that the operation's adjoint undoes it")
            : new BackendException($"{message}: the oracle or the diffusion is wrong");
    }

    private static async Task<(List<List<Op>> Parts, int Outcome)> LowerPartsAsync(CoinCircuits circuits, CancellationToken cancel)
    {
        var preparation = await circuits.PartAsync(CircuitPart.Preparation, cancel).ConfigureAwait(false);
        var iteration = await circuits.PartAsync(CircuitPart.Iteration, cancel).ConfigureAwait(false);
        var measurement = await circuits.PartAsync(CircuitPart.Measurement, cancel).ConfigureAwait(false);
        IEnumerable<Gate>[] parts = [preparation.Gates, iteration.Gates, measurement.Gates.SkipLast(1)];
        return ([.. parts.Select(gates => Op.Lower(circuits.Problem.Name, gates))], measurement.Outputs[0]);
    }
}
