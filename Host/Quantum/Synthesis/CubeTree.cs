namespace ApproxCounting.Quantum.Synthesis;

/// <summary>
/// The tree that Lists.qs walks. Cubes are sorted by their highest bits, and the bits that a group has in common are either tested once, on a
/// work qubit, or again in each cube. Dynamic programming finds the cheapest choices for the qubits that there are.
/// </summary>
internal sealed class CubeTree : IOraclePlan
{
    private readonly List<(Cube Cube, int Size)> entries = [];

    // Some calls have this many controls more than the iteration's, which takes room but is not worth planning for.
    private readonly int extraControls;

    private CubeTree(QubitBudget budget, bool fewQubits)
    {
        FewQubits = fewQubits;
        extraControls = budget.Calls.Max(call => call.Controls) - budget.Controls;
    }

    private enum Move
    {
        /// <summary>Each part of the group tests the pending literals itself.</summary>
        Split,

        /// <summary>A work qubit takes the guard and the first pending literals, three wires at most.</summary>
        FoldSome,

        /// <summary>A work qubit takes the guard and all pending literals.</summary>
        FoldAll,

        /// <summary>A work qubit takes the guard and the group's next bit, first with one value and then with the other.</summary>
        Fork,
    }

    public bool FewQubits { get; }

    /// <summary>The entries as Lists.qs takes them.</summary>
    public IReadOnlyList<(Cube Cube, int Size)> Entries => entries;

    /// <summary>The two-qubit gates of one query in an iteration.</summary>
    public double Gates { get; private set; }

    /// <summary>The cheapest tree that fits, or else the narrowest.</summary>
    public static CubeTree Of(List<Cube> cubes, QubitBudget budget)
    {
        var work = budget.Calls.Min(call => call.Work);
        var isLimited = budget.Calls[0].Work < QubitBudget.Unlimited / 2;
        bool[] ways = isLimited ? [false, true] : [false];
        var trees = ways.Select(fewQubits => new CubeTree(budget, fewQubits).Grown(cubes, budget.Controls, work));
        return trees.MinBy(tree => tree.Gates) is { Gates: < double.PositiveInfinity } best
            ? best
            : new CubeTree(budget, fewQubits: true).Grown(cubes, budget.Controls, 1);
    }

    private CubeTree Grown(List<Cube> cubes, int controls, int work)
    {
        if (cubes is [])
            return this;
        var root = new Group(cubes);
        var start = new State(controls, root.Common.Literals, work, IsUnderControls: true);
        Gates = Best(root, start).Gates;
        if (double.IsFinite(Gates))
            Write(root, start, root.Common);
        return this;
    }

    private (double Gates, Move Move) Best(Group group, State state)
    {
        var wires = state.Guard + state.Pending;
        var widest = wires + (state.IsUnderControls ? extraControls : 0);
        if (group.Parts is [])
        {
            var needed = Math.Max(Prices.NegateWork(wires, FewQubits), Prices.NegateWork(widest, FewQubits));
            return (needed <= state.Work ? Prices.Negate(wires, FewQubits) : double.PositiveInfinity, Move.Split);
        }

        // More qubits than wires can never be used, so all such states are one.
        if (state.Work > widest + group.Height)
            state = state with { Work = QubitBudget.Unlimited };
        if (group.Known.TryGetValue(state, out var best))
            return best;

        best = (group.Parts.Sum(part => Best(part.Group, state.Into(part)).Gates), Move.Split);
        Move[] folds = wires switch { < 2 => [], <= 3 => [Move.FoldAll], _ => [Move.FoldSome, Move.FoldAll] };
        foreach (var move in folds)
        {
            var folded = move == Move.FoldAll ? wires : 3;
            var fits = 1 + Prices.FlipWork(folded + widest - wires, FewQubits) <= state.Work;
            if (fits && 2 * Prices.Flip(folded) + Best(group, state.Folded(folded)).Gates is var gates && gates < best.Gates)
                best = (gates, move);
        }
        if (state is { Guard: 1, Pending: 0, Work: > 0 } && widest <= 2 && group.Parts.Count(part => part.Literal.Mask != 0) == 2)
        {
            var gates = 2 * (Prices.Flip(2) + Prices.Flip(1)) + group.Parts.Sum(part => Best(part.Group, state.Forked(part)).Gates);
            best = gates < best.Gates ? (gates, Move.Fork) : best;
        }
        return group.Known[state] = best;
    }

    private void Write(Group group, State state, Cube pending)
    {
        var move = Best(group, state).Move;
        if (group.Parts is [])
        {
            entries.Add((pending, 0));
        }
        else if (move == Move.Split)
        {
            foreach (var part in group.Parts)
                Write(part.Group, state.Into(part), new Cube(pending.Mask | part.Tested.Mask, pending.Bits | part.Tested.Bits));
        }
        else if (move == Move.Fork)
        {
            var (zero, one) = (group.Parts[0], group.Parts[1]);
            Nest(one.Literal, 1, () =>
            {
                Nest(default, -1, () => Write(zero.Group, state.Forked(zero), zero.Group.Common));
                Write(one.Group, state.Forked(one), one.Group.Common);
            });
            foreach (var free in group.Parts.Skip(2))
                Write(free.Group, state.Forked(free), free.Group.Common);
        }
        else
        {
            var folded = move == Move.FoldAll ? state.Guard + state.Pending : 3;
            var left = pending;
            while (state.Guard + pending.Literals - left.Literals < folded)
                left = left.Without(1L << (int)long.Log2(left.Mask));
            Nest(pending.Without(left.Mask), 1, () => Write(group, state.Folded(folded), left));
        }
    }

    private void Nest(Cube cube, int sign, Action writeInner)
    {
        var place = entries.Count;
        entries.Add(default);
        writeInner();
        entries[place] = (cube, sign * (entries.Count - place - 1));
    }

    /// <summary>What a group's cubes must still test besides their own bits: so many qubits of a guard, and so many literals.</summary>
    private readonly record struct State(int Guard, int Pending, int Work, bool IsUnderControls)
    {
        public State Into(Part part) => this with { Pending = Pending + part.Tested.Literals };

        public State Folded(int wires) => new(1, Guard + Pending - wires, Work - 1, false);

        public State Forked(Part part) => part.Literal.Mask == 0 ? Into(part) : new(1, part.Group.Common.Literals, Work - 1, false);
    }

    /// <summary>The cubes of a group with one value of its next bit, or that do not test it.</summary>
    private sealed record Part(Cube Literal, Group Group)
    {
        public Cube Tested => new(Literal.Mask | Group.Common.Mask, Literal.Bits | Group.Common.Bits);
    }

    private sealed class Group
    {
        public Group(List<Cube> cubes)
        {
            var mask = cubes.Aggregate(-1L, (all, cube) => all & cube.Mask & ~(cube.Bits ^ cubes[0].Bits));
            Common = cubes[0].Without(~mask);
            if (cubes.Count == 1)
                return;
            var bit = 1L << (int)long.Log2(cubes.Aggregate(0L, (any, cube) => any | cube.Mask) & ~mask);
            Cube[] literals = [new(bit, 0), new(bit, bit), default];
            var sorted = cubes.ToLookup(cube => cube.Without(~bit), cube => cube.Without(mask | bit));
            Parts = [.. literals.Where(sorted.Contains).Select(literal => new Part(literal, new Group([.. sorted[literal]])))];
            Height = Parts.Max(part => part.Tested.Literals + part.Group.Height);
        }

        /// <summary>The literals that all its cubes have.</summary>
        public Cube Common { get; }

        public List<Part> Parts { get; } = [];

        /// <summary>The most literals that a cube has besides the common ones.</summary>
        public int Height { get; }

        public Dictionary<State, (double Gates, Move Move)> Known => field ??= [];
    }
}
