namespace ApproxCounting.Quantum.Synthesis;

/// <summary>Tries several circuits for a network, and takes the one with the fewest two-qubit gates that fits, or else the narrowest.</summary>
internal sealed class NetworkPlanner(QubitBudget budget, bool allowsTable)
{
    private const int MostLevels = 4;

    // A narrower plan is not worth more gates than this: an iteration computes each node twice, and must still compile in seconds.
    private const double MostGates = 20_000;

    private static readonly int[] ClusterSizes = [1, 2, 3, 5, 8, 16, 40, 100];

    /// <summary>Of equally cheap plans the first is taken, which is the one with more qubits and less depth.</summary>
    public NetworkPlan Plan(SumNetwork network)
    {
        var small = network.Tabulated();
        var plans = FormsOf(network, small).SelectMany(PlansOf).ToList();
        if (allowsTable && small is { Wires.Length: > 2 })
            plans.AddRange([.. plans.Select(plan => plan with { Table = small })]);
        return plans.MinBy(plan => (Math.Max(0, ExcessOf(plan)), plan.Gates(budget.Controls), plan.Gates(1)))!;
    }

    private int ExcessOf(NetworkPlan plan) => budget.Excess(plan.Work);

    // The same function in other shapes. Each product of the root pays for the controls, so a sum may be better computed first.
    private IEnumerable<SumNetwork> FormsOf(SumNetwork network, SmallFunction? small)
    {
        yield return network;
        if (network.Root.Count(product => product is not []) > 1)
            yield return Behind([], network.Copy(), network.Root);
        if (small is null)
            yield break;
        yield return new SumNetwork(network.Inputs) { Root = small.CheapestSum(length => Prices.Negate(length + budget.Controls, false)) };
        var (forced, remainder) = small.Factored();
        yield return Behind(forced, new SumNetwork(network.Inputs), remainder.CheapestSum(Prices.Flip));
    }

    private static SumNetwork Behind(int[] literals, SumNetwork network, List<int[]> sum)
    {
        network.Root = [[.. literals, network.Add(sum)]];
        return network;
    }

    private IEnumerable<NetworkPlan> PlansOf(SumNetwork network)
    {
        var shared = SharedProducts.Extract(network, QubitBudget.Unlimited);
        var widest = new NetworkLayout(shared, _ => NetworkLayout.Kept, fewQubits: false).Plan(factors: []);
        if (widest is not null)
            yield return widest;
        if (widest is not null && ExcessOf(widest) <= 0)
            yield break;

        // Every node is still computed only once in these. Any qubits left over go to shared pieces.
        var hasFitted = false;
        foreach (var (fewQubits, hasFactors) in new[] { (false, false), (true, false), (false, true), (true, true) })
        {
            var factors = hasFactors ? FactorsOf(network) : [];
            var isFactor = factors.Select(Math.Abs).ToHashSet();
            int RankOf(int node) => isFactor.Contains(node) ? 0 : NetworkLayout.Kept;
            NetworkPlan? PlanOf(SumNetwork form) => new NetworkLayout(form, RankOf, fewQubits).Plan(factors);
            var plan = PlanOf(network)!;
            hasFitted |= ExcessOf(plan) <= 0;
            yield return plan;
            if (ExcessOf(plan) < 0 && PlanOf(SharedProducts.Extract(network, -ExcessOf(plan))) is { } better)
                yield return better;
        }
        foreach (var plan in hasFitted ? [] : RecomputingPlansOf(Clusters.WithNarrowNodes(network)))
            yield return plan;
    }

    // The nodes of the root's only product that nothing else needs.
    private static List<int> FactorsOf(SumNetwork network)
    {
        if (network.Root.FindAll(product => product is not []) is not [var only])
            return [];
        var neededElsewhere = network.Cone(network.Root).SelectMany(node => network.NodesIn(network[node])).ToHashSet();
        return [.. only.Where(literal => Math.Abs(literal) > network.Inputs && !neededElsewhere.Contains(Math.Abs(literal)))];
    }

    private IEnumerable<NetworkPlan> RecomputingPlansOf(SumNetwork network)
    {
        var factors = FactorsOf(network);
        var isFactor = factors.Select(Math.Abs).ToHashSet();
        var inRoot = network.NodesIn(network.Root).ToHashSet();
        var inner = network.Cone(network.Root).FindAll(node => !inRoot.Contains(node));
        if (inner is [])
            yield break;
        foreach (var size in ClusterSizes)
        {
            var ranks = inner.ToDictionary(node => node, _ => 0);
            for (var level = 1; level <= MostLevels; level++)
            {
                var hasCut = Clusters.Cut(network, inner, ranks, level, size);
                NetworkPlan? PlanKeeping(HashSet<int> promoted)
                {
                    int RankOf(int node) =>
                        isFactor.Contains(node) ? 0
                        : inRoot.Contains(node) || promoted.Contains(node) || ranks[node] == level ? NetworkLayout.Kept
                        : ranks[node];
                    var planned = new NetworkLayout(network, RankOf, fewQubits: true).Plan(factors);
                    return planned?.NodeGates < MostGates ? planned : null;
                }
                if (PlanKeeping([]) is not { } plan)
                    break;
                yield return plan;
                if (ExcessOf(plan) < 0 && PlanKeeping([.. inner.Where(node => ranks[node] < level).Take(-ExcessOf(plan))]) is { } better)
                    yield return better;
                if (ExcessOf(plan) <= 0 || !hasCut)
                    break;
            }
            if (size >= inner.Count)
                break;
        }
    }
}
