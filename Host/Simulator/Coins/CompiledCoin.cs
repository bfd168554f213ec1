using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Simulator;

/// <summary>The three parts of the Q# coin, compiled once: its preparation, one iteration, and which basis states its measurement calls marked.</summary>
internal sealed class CompiledCoin
{
    /// <summary>Far above the rounding of any circuit that compiles, and far below what a wrong gate does.</summary>
    public const double Tolerance = 1e-10;

    private readonly Plan preparation;
    private readonly bool hasUsersCode;

    /// <summary>Plans the sections of <see cref="Circuits.CoinSections"/>, for a caller that holds so many <paramref name="states"/> at once.</summary>
    public CompiledCoin(Machine machine, Circuits circuits, Circuit circuit, int states)
    {
        (Machine, Name, RegisterSize, hasUsersCode) = (
            machine,
            circuits.Problem.Name,
            circuits.RegisterSize,
            circuits.Problem.User is not null
        );
        var sections = circuit.Sections();
        var plans = new Planner(machine, Name, RegisterSize, states).Compile(Lower(Name, sections[0]), Lower(Name, sections[1]));
        (preparation, Iteration, GatesPerIteration) = (plans[0], plans[1], sections[1].Count);
        Marked = MarkedStates(Lower(Name, sections[2].SkipLast(1)), circuit.Outputs[0]);
    }

    public Machine Machine { get; }

    public string Name { get; }

    public int RegisterSize { get; }

    public long RegisterLength => 1L << RegisterSize;

    public Plan Iteration { get; }

    public int GatesPerIteration { get; }

    /// <summary>One bit for each basis state of the register.</summary>
    public ulong[] Marked { get; }

    public static async Task<CompiledCoin> CompileAsync(Machine machine, Circuits circuits, int states)
    {
        machine.Require(circuits.Problem.Name, circuits.RegisterSize, states);
        if (circuits.Problem.User is not null)
            await circuits.Coin(1).CheckFactsAsync(machine.Cancel).ConfigureAwait(false);
        await OracleCheck.RunAsync(machine, circuits).ConfigureAwait(false);
        var circuit = await Circuit.CompileAsync(circuits.CoinSections, machine.Cancel).ConfigureAwait(false);
        return new CompiledCoin(machine, circuits, circuit, states);
    }

    /// <summary><see cref="Op.Lower(IEnumerable{Gate})"/> with the problem's name in its refusals.</summary>
    public static List<Op> Lower(string name, IEnumerable<Gate> gates)
    {
        try
        {
            return Op.Lower(gates);
        }
        catch (InputException refusal)
        {
            throw new InputException($"{name}: {refusal.Message}");
        }
    }

    /// <summary>Makes <paramref name="state"/> the start state |ψ⟩.</summary>
    public void Prepare(State state)
    {
        preparation.Reset(state);
        preparation.Apply(state);
        if (state.WeightFrom(Machine, RegisterLength) > Tolerance * Tolerance)
            throw new InputException($"{Name}: the operation leaves a work qubit dirty: every qubit that it allocates must end as |0⟩");
    }

    /// <summary>A state that <see cref="Prepare"/> and <see cref="Iteration"/> can work on.</summary>
    public State NewState() => new(Iteration.Stored.Count, Iteration.IsComplex);

    /// <summary>The squared norms of a state's marked and unmarked parts.</summary>
    public (double Marked, double Unmarked) Weights(State state)
    {
        var sums = PlaneKernels.Overlap(this, state, state, 0);
        return (sums.Marked.Real, sums.Unmarked.Real);
    }

    /// <summary>The failure of an iteration that is not the rotation it should be.</summary>
    public Exception Wrong(string fault) =>
        hasUsersCode
            ? new InputException(
                $"{Name}: the compiled Grover iteration {fault}, so the oracle or the diffusion is wrong: "
                    + "check that the operation's adjoint undoes it"
            )
            : new BackendException($"{Name}: the compiled Grover iteration {fault}: the oracle or the diffusion is wrong");

    private ulong[] MarkedStates(List<Op> measurement, int outcome)
    {
        var marked = new ulong[(RegisterLength + 63) / 64];
        var rewritten = ClassicalRewriter.Rewrite(measurement, RegisterSize);
        if (rewritten.TrueForAll(op => op.IsClassical))
            return new TruthTable(Machine, rewritten, [.. Enumerable.Range(0, RegisterSize)], outcome).Watched ?? marked;

        // The general way: measure all basis states at once, each with amplitude 1, and see where the outcome is 1.
        var plan = new Planner(Machine, Name, RegisterSize, 1).Compile(measurement)[0];
        using var state = plan.NewState();
        for (var index = 0L; index < RegisterLength; index++)
            state[index] = 1;
        plan.Apply(state);
        var outcomeBit = plan.Stored.Contains(outcome) ? 1L << plan.Stored.Count(qubit => qubit < outcome) : 0;
        for (var index = 0L; index < state.Length; index++)
        {
            if ((index & outcomeBit) != 0 && state.Probability(index) > 0.5)
                marked[(index & (RegisterLength - 1)) >> 6] |= 1UL << (int)(index & (RegisterLength - 1));
        }
        return marked;
    }
}
