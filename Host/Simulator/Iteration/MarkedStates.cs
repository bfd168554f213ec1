using ApproxCounting.Quantum;

namespace ApproxCounting.Simulator;

/// <summary>Finds the register's basis states on which a compiled measurement gives 1, as one bit for each.</summary>
internal static class MarkedStates
{
    public static ulong[] Of(Machine machine, CoinCircuits circuits, List<Op> measurement, int outcome)
    {
        var size = circuits.RegisterSize;
        var rewritten = ClassicalRewriter.Rewrite(measurement, size);
        if (rewritten.TrueForAll(op => op.IsClassical))
            return new TruthTable(machine, rewritten, [.. Enumerable.Range(0, size)], outcome).Watched ?? None(size);
        return ByKickback(machine, size, rewritten, outcome) ?? ByAmplitudes(machine, circuits, measurement, outcome);
    }

    private static ulong[] None(int size) => new ulong[((1L << size) + 63) / 64];

    // H on a work qubit, a stretch that only negates, and H again: the qubit ends as 1 where the sign depends on it.
    // Null for any other circuit, and for a register whose states do not fill a word.
    private static ulong[]? ByKickback(Machine machine, int size, List<Op> ops, int outcome)
    {
        if (ops.FindAll(op => !op.IsClassical) is not [Rotation { IsHadamard: true } first, Rotation { IsHadamard: true } second])
            return null;
        if (size < State.LeastQubits || ops[0].IsClassical || first.Target != second.Target || first.Target < size)
            return null;
        var end = ops.FindLastIndex(op => !op.IsClassical);
        List<int> stored = [.. Enumerable.Range(0, size), first.Target];
        var query = new TruthTable(machine, ops[1..end], stored);
        if (query.Permutes || query.IsComplex || query.DirtyQubits.Any())
            return null;

        var (signs, marked) = (query.PhaseBits[^1], None(size));
        var outcomes = new TruthTable(machine, ops[(end + 1)..], stored, outcome).Watched;
        for (var (word, half) = (0, marked.Length); outcomes is not null && word < half; word++)
        {
            var flag = signs is null ? 0 : signs[word] ^ signs[half + word];
            marked[word] = (~flag & outcomes[word]) | (flag & outcomes[half + word]);
        }
        return marked;
    }

    // The general way: measure all basis states at once, each with amplitude 1, and see where the outcome is 1.
    private static ulong[] ByAmplitudes(Machine machine, CoinCircuits circuits, List<Op> measurement, int outcome)
    {
        var (length, marked) = (1L << circuits.RegisterSize, None(circuits.RegisterSize));
        var plan = new PassPlanner(machine, circuits.Problem.Name, circuits.RegisterSize, 1).Compile(measurement);
        using var state = plan.NewState();
        for (var index = 0L; index < length; index++)
            state[index] = 1;
        plan.Apply(state);
        var outcomeBit = plan.BitOf(outcome);
        for (var index = 0L; index < state.Length; index++)
        {
            if ((index & outcomeBit) != 0 && state.Probability(index) > 0.5)
                marked[(index & (length - 1)) >> 6] |= 1UL << (int)(index & (length - 1));
        }
        return marked;
    }
}
