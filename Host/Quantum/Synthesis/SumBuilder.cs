namespace ApproxCounting.Quantum.Synthesis;

/// <summary>Rewrites a network with as few nodes as its structure offers. No assignment is tried, except in pieces of at most four inputs.</summary>
internal sealed class SumBuilder
{
    private readonly AndXorGraph graph;
    private readonly SumNetwork network;

    // Each gate's products, over the wires of the new network.
    private readonly Dictionary<int, List<int[]>> sums = [];
    private readonly Dictionary<int, int> wires = [];

    private SumBuilder(Network source)
    {
        graph = new AndXorGraph(source);
        network = new SumNetwork(graph.Inputs);
    }

    public static SumNetwork Build(Network source) => new SumBuilder(source).Build();

    private SumNetwork Build()
    {
        foreach (var (gate, isXor, operands) in graph.Flattened())
        {
            sums[gate] =
                isXor ? SumOf(operands)
                : ProductOf(operands) is { } product ? [product]
                : [];
        }

        var root = Math.Abs(graph.Root);
        List<int[]> products =
            root == AndXorGraph.True ? [[]]
            : root <= graph.Inputs ? [[root]]
            : sums[root];
        network.Root = graph.Root > 0 ? products : Product.Negated(products);
        return network;
    }

    // A gate becomes a node only when something needs it as a literal.
    private int LiteralOf(int literal)
    {
        var gate = Math.Abs(literal);
        if (gate > graph.Inputs && !wires.ContainsKey(gate))
            wires[gate] = network.Add(sums[gate]);
        return Math.Sign(literal) * (gate > graph.Inputs ? wires[gate] : gate);
    }

    private List<int[]> SumOf(List<int> operands)
    {
        var products = operands.SelectMany(operand => graph.IsPrivate(operand) ? sums[operand] : [[LiteralOf(operand)]]);
        return SmallFunction.Shortened(Product.Cancelled(products));
    }

    // An operand that is a negated AND is a clause, and that AND is the one way in which the clause can fail.
    private int[]? ProductOf(List<int> operands)
    {
        var clauses = operands.ToLookup(operand => graph.IsPrivateAnd(-operand));
        var literals = clauses[false].Select(LiteralOf).ToHashSet();
        var failures = Propagated([.. clauses[true].SelectMany(clause => sums[-clause])], literals);
        return failures is null ? null : Product.Of([.. literals, .. ExclusiveGroups.Of(failures).Select(group => -network.Add(group))]);
    }

    // Simplifies the failures by the literals that must hold anyway, and adds those that follow. Null if one of them is certain.
    private static List<int[]>? Propagated(List<int[]> failures, HashSet<int> literals)
    {
        // A long chain of implications would take a pass for each link.
        const int MostPasses = 64;
        var known = 0;
        for (var pass = 0; pass < MostPasses && literals.Count > known; pass++)
        {
            known = literals.Count;
            failures.RemoveAll(failure => failure.Any(literal => literals.Contains(-literal)));
            failures = failures.ConvertAll(failure => Array.FindAll(failure, literal => !literals.Contains(literal)));
            literals.UnionWith(failures.Where(failure => failure.Length == 1).Select(failure => -failure[0]));
            failures.RemoveAll(failure => failure.Length == 1);
        }
        return failures.Exists(failure => failure is []) ? null : [.. failures.Distinct(Product.Comparer)];
    }
}
