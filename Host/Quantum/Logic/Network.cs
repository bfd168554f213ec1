namespace ApproxCounting.Quantum.Logic;

/// <summary>A Boolean circuit: clauses over wires, which are first the variables and then the clauses themselves.</summary>
internal sealed class Network(int variables)
{
    private readonly List<Clause> nodes = [];

    public int Variables => variables;

    public IReadOnlyList<Clause> Nodes => nodes;

    /// <summary>The wires that were written as an AND. Each is kept as the OR of its negated operands, and stands for the AND when negated.</summary>
    public HashSet<int> Ands { get; } = [];

    /// <summary>The network that is true where all the clauses are.</summary>
    public static Network Of(int variables, IEnumerable<Clause> clauses)
    {
        var network = new Network(variables);
        return network.EndingIn(-network.Add(Clause.Or([.. clauses.Select(clause => -network.Add(clause))])));
    }

    /// <summary>Adds a clause, or null for one that is always true, and returns the literal that stands for it.</summary>
    public int Add(Clause? node)
    {
        nodes.Add(node ?? Clause.False);
        return (node is null ? -1 : 1) * (variables + nodes.Count);
    }

    /// <summary>Adds the AND of some literals. By De Morgan's law, it is the negated OR of their negations.</summary>
    public int AddAnd(IEnumerable<int> literals)
    {
        var anyFails = Add(Clause.Or(literals.Select(literal => -literal)));
        Ands.Add(Math.Abs(anyFails));
        return -anyFails;
    }

    /// <summary>Ends the network with a node that is true where this literal is.</summary>
    public Network EndingIn(int root)
    {
        Add(Clause.Xor([root]));
        return this;
    }

    /// <summary>The value of the last node.</summary>
    public bool Holds(bool[] item)
    {
        var wires = item.Take(variables).ToList();
        nodes.ForEach(node => wires.Add(node.Holds(wires)));
        return wires[^1];
    }
}
