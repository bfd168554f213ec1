namespace ApproxCounting.Quantum.Synthesis;

/// <summary>
/// Decides where each node of a network is computed, given a rank for each. A kept node has a qubit for the whole query. Any other is local:
/// it is computed inside each node that needs it and undone there, so it takes at least twice the gates and holds its qubit only briefly.
/// </summary>
/// <param name="network">The function.</param>
/// <param name="rankOf">Each node's rank. Among the nodes that another needs, those of the highest rank are held longest.</param>
/// <param name="fewQubits">Whether long products take one work qubit.</param>
internal sealed class NetworkLayout(SumNetwork network, Func<int, int> rankOf, bool fewQubits)
{
    /// <summary>The rank of a node that is kept.</summary>
    public const int Kept = int.MaxValue;

    // A shared local node is planned once for each user, which can multiply without end.
    private const int MostRepeats = 5000;

    // The nodes that are on a qubit at the point being planned: the kept ones, and the locals of each enclosing node.
    private readonly HashSet<int> onQubits = [];
    private int nodesPlanned;

    private bool IsTooLarge => nodesPlanned > network.Count + MostRepeats;

    /// <summary>The plan, or null if it is too large.</summary>
    /// <param name="factors">Literals of the root's only product that take turns on a few qubits. Its other nodes must be kept.</param>
    public NetworkPlan? Plan(IReadOnlyList<int> factors)
    {
        var kept = network.Cone(network.Root).FindAll(node => rankOf(node) == Kept);
        onQubits.UnionWith(kept);
        var scope = new Scope([.. Enumerable.Range(1, network.Inputs), .. kept]);

        // The empty product is the constant 1, which only negates the sum.
        var products = network.Root.Where(product => product is not []);
        var plan = new NetworkPlan
        {
            Kept = [.. kept.Select(PlanNode).Select(scope.Renumbered)],
            Factors = [.. factors.Select(PlanNode).Select(scope.Renumbered)],
            Products = [.. products.Select(product => scope.Renumbered(product.Except(factors)))],
            IsNegated = network.Root.Exists(product => product is []),
            FewQubits = fewQubits,
        };
        return IsTooLarge ? null : plan;
    }

    // The node that is true where a literal is. Its inputs keep the network's numbers, for the enclosing scope to renumber.
    private PlannedNode PlanNode(int literal)
    {
        nodesPlanned++;
        var products = IsTooLarge ? [] : network[Math.Abs(literal)];
        var operands = products.SelectMany(product => product).Select(Math.Abs).ToHashSet();

        // Its locals are its missing operands, and the missing nodes of the highest rank. Lower ranks are computed inside those.
        var missing = network.Cone(products, onQubits.Contains);
        var highestRank = missing.Select(rankOf).DefaultIfEmpty().Max();
        var locals = missing.FindAll(node => rankOf(node) == highestRank || operands.Contains(node));

        onQubits.UnionWith(locals);
        var plannedLocals = locals.ConvertAll(PlanNode);
        onQubits.ExceptWith(locals);

        var read = operands.Union(plannedLocals.SelectMany(local => local.Inputs));
        int[] inputs = [.. read.Except(locals).Order()];
        var scope = new Scope([.. inputs, .. locals]);
        var signedProducts = literal < 0 ? Product.Negated(products) : products;
        var sum = new Branching(signedProducts.Select(scope.Renumbered));
        return new PlannedNode(inputs, plannedLocals.ConvertAll(scope.Renumbered), sum, fewQubits);
    }

    /// <summary>The wires that one part of the circuit sees. Networks.qs names each by its place among them, counted from 1.</summary>
    private sealed class Scope(List<int> wires)
    {
        private readonly Dictionary<int, int> places = wires.Index().ToDictionary(wire => wire.Item, wire => wire.Index + 1);

        public int[] Renumbered(IEnumerable<int> literals) => [.. literals.Select(literal => Math.Sign(literal) * places[Math.Abs(literal)])];

        public PlannedNode Renumbered(PlannedNode node) => node with { Inputs = Renumbered(node.Inputs) };
    }
}
