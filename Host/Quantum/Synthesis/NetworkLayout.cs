namespace ApproxCounting.Quantum.Synthesis;

/// <summary>
/// Lays a network out on qubits, given a rank for each node. Nodes of the top rank keep a qubit for the whole query. Any other is local:
/// it is computed inside each node that needs it and undone there, so it takes at least twice the gates and holds its qubit only briefly.
/// </summary>
internal sealed class NetworkLayout
{
    /// <summary>The rank of a node that is kept.</summary>
    public const int Kept = int.MaxValue;

    private const int MostRepeats = 5000;

    private readonly SumNetwork network;
    private readonly Func<int, int> rankOf;
    private readonly bool fewQubits;
    private readonly HashSet<int> atHand = [];
    private int nodesLeft;

    private NetworkLayout(SumNetwork network, Func<int, int> rankOf, bool fewQubits)
    {
        this.network = network;
        this.rankOf = rankOf;
        this.fewQubits = fewQubits;

        // A shared node is laid out once for each user, which can multiply without end.
        nodesLeft = network.Count + MostRepeats;
    }

    /// <summary>
    /// The plan, or null if it is too large. A node of lower rank than kept that the root needs must be among <paramref name="factors"/>.
    /// </summary>
    /// <param name="network">The function.</param>
    /// <param name="rankOf">Each node's rank. Among the nodes that another needs, those of the highest rank are held longest.</param>
    /// <param name="factors">Literals of the root's only product that take turns on a few qubits.</param>
    /// <param name="fewQubits">Whether long products take one work qubit.</param>
    public static NetworkPlan? Of(SumNetwork network, Func<int, int> rankOf, IReadOnlyList<int> factors, bool fewQubits)
    {
        var layout = new NetworkLayout(network, rankOf, fewQubits);
        var kept = network.Cone(network.Root).FindAll(node => rankOf(node) == Kept);
        layout.atHand.UnionWith(kept);
        var places = PlacesOf([.. Enumerable.Range(1, network.Inputs), .. kept]);
        var products = network.Root.Where(product => product is not []).Select(product => Placed(product.Except(factors), places));
        var plan = new NetworkPlan
        {
            Kept = [.. kept.Select(node => Placed(layout.Lay(node), places))],
            Factors = [.. factors.Select(literal => Placed(layout.Lay(literal), places))],
            Products = [.. products],
            IsNegated = network.Root.Exists(product => product is []),
            FewQubits = fewQubits,
        };
        return layout.nodesLeft < 0 ? null : plan;
    }

    private static Dictionary<int, int> PlacesOf(List<int> wires) => wires.Index().ToDictionary(pair => pair.Item, pair => pair.Index + 1);

    private static int[] Placed(IEnumerable<int> literals, Dictionary<int, int> places) =>
        [.. literals.Select(literal => Math.Sign(literal) * places[Math.Abs(literal)])];

    private static PlannedNode Placed(PlannedNode node, Dictionary<int, int> places) => node with { Inputs = Placed(node.Inputs, places) };

    // The node that is true where a literal is. Its inputs still have the network's numbers.
    private PlannedNode Lay(int literal)
    {
        var products = --nodesLeft < 0 ? [] : network[Math.Abs(literal)];
        var needed = network.Cone(products, atHand.Contains);
        var top = needed.Select(rankOf).DefaultIfEmpty().Max();
        var operands = products.SelectMany(product => product).Select(Math.Abs).ToHashSet();
        var held = needed.FindAll(node => rankOf(node) == top || operands.Contains(node));

        atHand.UnionWith(held);
        var locals = held.ConvertAll(Lay);
        atHand.ExceptWith(held);

        int[] inputs = [.. operands.Union(locals.SelectMany(local => local.Inputs)).Except(held).Order()];
        var places = PlacesOf([.. inputs, .. held]);
        var sum = new Branching(
            (literal < 0 ? Product.Cancelled(products.Append([])) : products).Select(product => Placed(product, places))
        );
        return new PlannedNode(inputs, locals.ConvertAll(local => Placed(local, places)), sum, fewQubits);
    }
}
