namespace ApproxCounting.Simulator;

/// <summary>A circuit ready to be applied to states: as few sweeps through memory as its order allows.</summary>
internal sealed class Plan
{
    // How far past a step that must wait the search for others goes. It keeps planning linear.
    private const int Lookahead = 2000;

    // For forecasts of time: what a step costs to begin, and then for each real number of the state.
    private const double SecondsPerStep = 30e-9;
    private const double SecondsPerSignOrHadamard = 0.1e-9;
    private const double SecondsPerFusedGate = 0.3e-9;
    private const double SecondsPerOtherStep = 4e-9;

    private readonly Machine machine;
    private readonly List<Action<State>> stages = [];

    /// <summary>Schedules the steps, which are each a <see cref="FusedGate"/>, a <see cref="TableRotation"/>, plain or computed, or a <see cref="TruthTable"/>.</summary>
    public Plan(Machine machine, IReadOnlyList<int> stored, bool isComplex, IEnumerable<object> steps)
    {
        (this.machine, Stored, IsComplex) = (machine, stored, isComplex);
        var qubits = Math.Max(stored.Count, State.LeastQubits);
        var numbers = Math.ScaleB(isComplex ? 2 : 1, qubits);
        var waiting = new LinkedList<object>(steps);
        ExpectedSeconds = waiting.Sum(step => SecondsPerStep + numbers * SecondsPerNumber(step));
        while (waiting.First is { } first)
        {
            if (!FitsSweep(first.Value))
            {
                waiting.RemoveFirst();
                stages.Add(
                    first.Value switch
                    {
                        TableRotation rotation => state => rotation.Apply(machine, state),
                        ComputedRotation.Step computed => state => computed.Rotation.Apply(machine, state, computed.Columns),
                        var table => state => Permutation.Apply(machine, (TruthTable)table, state, stored.Count),
                    }
                );
                continue;
            }

            // A block of the lowest qubits lies in one piece, and is swept about twice as fast as a scattered one.
            var blockBits = Math.Min(qubits, machine.BlockBits - (isComplex ? 1 : 0));
            var whole = FindSweep(waiting, (1L << blockBits) - 1, blockBits);
            var scattered = FindSweep(waiting, (1L << State.LeastQubits) - 1, blockBits);
            var (inBlock, taken) = 5 * whole.Taken.Count >= 3 * scattered.Taken.Count ? whole : scattered;
            stages.Add(new Sweep(machine, new BlockShape(inBlock), taken.ConvertAll(node => node.Value)).Apply);
            taken.ForEach(waiting.Remove);
        }
    }

    /// <summary>The circuit's qubit for each bit of a state's index.</summary>
    public IReadOnlyList<int> Stored { get; }

    public bool IsComplex { get; }

    /// <summary>About how long <see cref="Apply"/> takes on two cores. It is counted and not timed, so it is the same on every machine.</summary>
    public double ExpectedSeconds { get; }

    /// <summary>The state |0…0⟩.</summary>
    public State NewState(bool isComplex = false)
    {
        var state = new State(Stored.Count, isComplex || IsComplex);
        Reset(state);
        return state;
    }

    public void Reset(State state)
    {
        state.Clear(machine);
        state[0] = 1;
    }

    public void Apply(State state) => stages.ForEach(stage => stage(state));

    /// <summary>A qubit's bit in a state's index, or 0 if it is not stored, and so is |0⟩.</summary>
    public long BitOf(int qubit) => Stored.Contains(qubit) ? 1L << Stored.Count(other => other < qubit) : 0;

    /// <summary>The chance that measuring some qubits gives results that are wanted. The first qubit's is the lowest bit.</summary>
    public double Probability(State state, IReadOnlyList<int> qubits, Func<long, bool> isWanted)
    {
        var bits = qubits.Select(BitOf).ToArray();
        Sums SumOf(long start, long end)
        {
            var sums = default(Sums);
            for (var index = start; index < end; index++)
            {
                var results = 0L;
                for (var place = 0; place < bits.Length; place++)
                    results |= (index & bits[place]) == 0 ? 0 : 1L << place;
                sums += isWanted(results) ? new Sums(state.Probability(index), 0) : new Sums(0, state.Probability(index));
            }
            return sums;
        }
        var (wanted, other) = State.Sum(machine, state.Length, SumOf);
        return wanted.Real / (wanted.Real + other.Real);
    }

    private static bool FitsSweep(object step) => step is FusedGate or TruthTable { Permutes: false, IsComplex: false };

    private static double SecondsPerNumber(object step) =>
        step switch
        {
            FusedGate { IsHadamard: false } => SecondsPerFusedGate,
            _ when FitsSweep(step) => SecondsPerSignOrHadamard,
            _ => SecondsPerOtherStep,
        };

    // Finds every step whose target fits the cache block and that commutes with the steps left waiting before it.
    // Controls may lie outside the block, and a table of signs is all controls.
    private static (long InBlock, List<LinkedListNode<object>> Taken) FindSweep(LinkedList<object> waiting, long inBlock, int blockBits)
    {
        var (changed, read, passed, taken) = (0L, 0L, 0, new List<LinkedListNode<object>>());
        for (var node = waiting.First; node is not null && passed < Lookahead && FitsSweep(node.Value); node = node.Next)
        {
            var (target, controls) = node.Value is FusedGate gate
                ? (1L << gate.Target, gate.Controls.Sum(control => 1L << control))
                : (0, -1L);
            if (((target | controls) & changed) != 0 || (target & read) != 0 || long.PopCount(inBlock | target) > blockBits)
            {
                (changed, read, passed) = (changed | target, read | controls, passed + 1);
                continue;
            }
            inBlock |= target;
            taken.Add(node);
        }
        for (var qubit = 0; long.PopCount(inBlock) < blockBits; qubit++)
            inBlock |= 1L << qubit;
        return (inBlock, taken);
    }
}
