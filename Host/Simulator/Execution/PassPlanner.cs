namespace ApproxCounting.Simulator;

/// <summary>
/// Decides which qubits are stored, and turns circuits into fused gates and truth tables. A work qubit is stored
/// only if a rotation acts on it, or if a classical stretch does not return it to 0.
/// </summary>
/// <remarks>
/// A stored work qubit doubles the memory. So it is with one that holds a value while another qubit is rotated, as do those of Std's
/// rotations with many controls. A classical stretch that moves amplitudes, and does not only negate them, uses one core.
/// </remarks>
/// <param name="machine">What to run on.</param>
/// <param name="name">The problem, for messages.</param>
/// <param name="registerSize">The qubits below this are the register; the others start as |0⟩.</param>
/// <param name="states">How many states the caller will hold at once.</param>
internal sealed class PassPlanner(Machine machine, string name, int registerSize, int states)
{
    // A column of a truth table has one bit for each of a state's doubles.
    private double tableArrays;

    public Plan Compile(List<Op> circuit) => CompileTogether(circuit)[0];

    /// <summary>A plan for each circuit, all on the same stored qubits.</summary>
    public List<Plan> CompileTogether(params IReadOnlyList<List<Op>> circuits)
    {
        List<Op> Rewritten(List<Op> ops) => ClassicalRewriter.Rewrite(TableRotation.Gather(ops), registerSize);
        var split = circuits.Select(circuit => ComputedRotation.Split(circuit, registerSize));
        var rewritten = split.Select(parts => parts.ConvertAll(part => (Ops: Rewritten(part.Plain), part.Then))).ToList();
        var rotations = rewritten.SelectMany(parts => parts).SelectMany(part => part.Ops).Where(op => !op.IsClassical);
        SortedSet<int> stored = [.. Enumerable.Range(0, registerSize), .. rotations.SelectMany(op => op.Qubits)];
        while (true)
        {
            tableArrays = 0;
            Require(stored.Count, states);
            var (qubits, dirty) = (stored.ToList(), new List<int>());
            var steps = rewritten.ConvertAll(parts =>
                parts.SelectMany(part => Steps(part.Ops, qubits, dirty).Concat(Step(part.Then, qubits))).ToList()
            );
            if (dirty.Count == 0)
            {
                var isComplex = steps.Exists(each => each.Exists(step => step is FusedGate { IsComplex: true } or TruthTable { IsComplex: true }));
                Require(stored.Count, isComplex ? 2 * states : states);
                return steps.ConvertAll(each => new Plan(machine, qubits, isComplex, each));
            }
            stored.UnionWith(dirty);
        }
    }

    private static List<object> FusedAroundTables(IEnumerable<Op> ops)
    {
        var (steps, plain) = (new List<object>(), new List<Op>());
        foreach (var op in ops)
        {
            if (op is not TableRotation)
            {
                plain.Add(op);
                continue;
            }
            steps.AddRange([.. FusedGate.Fuse(plain), op]);
            plain.Clear();
        }
        return [.. steps, .. FusedGate.Fuse(plain)];
    }

    private void Require(int stored, int arrays) => machine.Require(name, stored, arrays + tableArrays, stored - registerSize);

    private IEnumerable<object> Step(ComputedRotation? rotation, List<int> stored)
    {
        if (rotation is null)
            return [];
        tableArrays += (rotation.Rotation.Qubits.Length - 1) / 64.0;
        Require(stored.Count, states);
        return [rotation.Evaluated(machine, stored)];
    }

    // Stops at the first stretch that leaves work qubits dirty, since those after it rely on their being 0.
    private List<object> Steps(List<Op> ops, List<int> stored, List<int> dirty)
    {
        var places = stored.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        bool IsUnstored(Op op) => !op.Qubits.All(places.ContainsKey);
        bool IsX(Op op) => op is Flip { Qubits.Length: 1 } && !IsUnstored(op);
        IEnumerable<object> Fused(IEnumerable<Op> gates) =>
            FusedAroundTables(gates.Select(op => op with { Qubits = Array.ConvertAll(op.Qubits, qubit => places[qubit]) }));
        var (steps, unpaired) = (new List<object>(), new List<Op>());
        for (var start = 0; start < ops.Count && dirty.Count == 0;)
        {
            var first = ops.FindIndex(start, IsUnstored) is var found and >= 0 ? found : ops.Count;

            // The X gates on either side join the stretch, where they cost nothing.
            while (first < ops.Count && first > start && IsX(ops[first - 1]))
                first--;
            steps.AddRange(Fused([.. unpaired, .. ops[start..first]]));
            if (first == ops.Count)
                return steps;
            var nextRotation = ops.FindIndex(first, op => !op.IsClassical) is var rotation and >= 0 ? rotation : ops.Count;
            start = ops.FindLastIndex(nextRotation - 1, IsUnstored) + 1;
            while (start < ops.Count && IsX(ops[start]))
                start++;

            // An X that the stretch does not undo would make it move amplitudes, so it is undone inside and done again after.
            var flips = ops[first..start].Where(IsX).CountBy(op => op.Target);
            unpaired = [.. flips.Where(count => count.Value % 2 == 1).Select(count => new Flip([count.Key]))];
            var table = new TruthTable(machine, [.. ops[first..start], .. unpaired], stored);
            dirty.AddRange(table.DirtyQubits);
            steps.Add(table);
            tableArrays += table.Columns / 64.0;
            Require(stored.Count, states);
        }
        return [.. steps, .. Fused(unpaired)];
    }
}
