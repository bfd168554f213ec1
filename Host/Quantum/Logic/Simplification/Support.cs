namespace ApproxCounting.Quantum.Logic;

/// <summary>
/// A small set of counted variables whose values determine all the counted ones in every model, as Arjun finds for ApproxMC. The count
/// projected on it is then the same. Only chains of gates are followed here, and no solver is asked.
/// </summary>
/// <remarks>A determined variable is hidden, as in a projection, unless its two signs have different weights.</remarks>
internal sealed class Support(List<FoundGate> gates, Effort effort)
{
    private const int Tries = 8;

    private readonly ILookup<int, int> gatesOf = gates
        .Index()
        .SelectMany(gate => gate.Item.Variables, (gate, variable) => (variable, gate.Index))
        .ToLookup(pair => pair.variable, pair => pair.Index);

    /// <summary>The smallest that a few tries find. It has all the <paramref name="pinned"/> ones.</summary>
    public HashSet<int> Of(IReadOnlySet<int> counted, IReadOnlySet<int> pinned)
    {
        var best = counted.ToHashSet();
        for (var attempt = 0; attempt < Tries && !effort.IsSpent; attempt++)
        {
            var outputs = Peeled(pinned, attempt);
            var support = new HashSet<int>();
            var closure = new Closure(gates, gatesOf, effort);
            foreach (var variable in counted.Except(outputs).Order().Concat(Enumerable.Reverse(outputs).Where(counted.Contains)))
            {
                if (pinned.Contains(variable) || !closure.Has(variable))
                    support.Add(variable);
                closure.Add(variable);
            }
            var doubtful = support.Except(pinned).Where(gatesOf.Contains).Order().ToList();
            foreach (var variable in doubtful.TakeWhile(_ => effort.Spend(gates.Count)))
            {
                var others = new Closure(gates, gatesOf, effort);
                foreach (var other in support.Where(other => other != variable))
                    others.Add(other);
                if (others.Has(variable))
                    support.Remove(variable);
            }
            best = support.Count < best.Count ? support : best;
        }
        return best;
    }

    // Works back from a circuit's outputs. A variable that is computed last can be no other gate's input, so the one that spoils the
    // fewest gates goes first. Each attempt breaks the ties in another way.
    private List<int> Peeled(IReadOnlySet<int> pinned, int attempt)
    {
        var isUsedUp = new bool[gates.Count];
        var live = gatesOf.ToDictionary(each => each.Key, each => each.Count());
        var queue = new PriorityQueue<int, (int Live, long Tie)>();
        var peeled = new List<int>();
        var outputs = gates.ConvertAll(gate => gate.Outputs.ToHashSet());
        void Offer(int variable) =>
            queue.Enqueue(variable, (live[variable], attempt == 0 ? -variable : Core.Sampling.Derive(attempt, variable)));
        foreach (var variable in live.Keys)
            Offer(variable);
        while (queue.TryDequeue(out var variable, out var rank) && effort.Spend(10))
        {
            if (rank.Live != live[variable] || pinned.Contains(variable) || !effort.Spend(gatesOf[variable].Count()))
                continue;
            var own = gatesOf[variable].Where(gate => !isUsedUp[gate]).ToList();
            if (!own.Exists(gate => outputs[gate].Contains(variable)))
                continue;
            peeled.Add(variable);
            own.ForEach(gate => isUsedUp[gate] = true);
            foreach (var other in own.SelectMany(gate => gates[gate].Variables))
            {
                live[other]--;
                Offer(other);
            }
        }
        return peeled;
    }

    /// <summary>The variables that some others determine, gate by gate.</summary>
    private sealed class Closure(List<FoundGate> gates, ILookup<int, int> gatesOf, Effort effort)
    {
        private readonly HashSet<int> known = [];
        private readonly int[] knownIn = new int[gates.Count];

        public bool Has(int variable) => known.Contains(variable);

        public void Add(int variable)
        {
            var pending = new Stack<int>([variable]);
            while (pending.TryPop(out variable))
            {
                foreach (var gate in known.Add(variable) ? gatesOf[variable] : [])
                {
                    effort.Spend(2);
                    if (++knownIn[gate] == gates[gate].Variables.Length - 1)
                        gates[gate].Outputs.FindAll(output => !known.Contains(output)).ForEach(pending.Push);
                }
            }
        }
    }
}
