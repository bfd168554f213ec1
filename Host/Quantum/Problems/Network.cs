namespace ApproxCounting.Quantum;

/// <summary>A Boolean circuit as <c>MarkWhereTrue</c> takes it: clauses over wires, which are first the variables and then the clauses themselves.</summary>
internal sealed class Network(int variables)
{
    private readonly List<Clause> nodes = [];

    public IReadOnlyList<Clause> Nodes => nodes;

    /// <summary>Adds a clause, or null for one that is always true, and returns the literal that stands for it.</summary>
    public int Add(Clause? node)
    {
        nodes.Add(node ?? Clause.False);
        return (node is null ? -1 : 1) * (variables + nodes.Count);
    }

    /// <summary>Ends the network: the oracle marks the items on which this literal is true.</summary>
    public Oracle OracleOf(int root)
    {
        Add(Clause.Xor([root]));
        return new Oracle("MarkWhereTrue(Clauses(), items, flag)", item =>
        {
            var wires = item.Take(variables).ToList();
            nodes.ForEach(node => wires.Add(node.Holds(wires)));
            return wires[^1];
        });
    }
}
