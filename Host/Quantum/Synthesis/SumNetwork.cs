namespace ApproxCounting.Quantum.Synthesis;

/// <summary>A Boolean function whose nodes are XORs of products: the form in which a quantum circuit computes, one qubit to a node.</summary>
/// <param name="inputs">Wires 1 to this are the variables, and the later ones are nodes.</param>
internal sealed class SumNetwork(int inputs)
{
    private readonly List<List<int[]>> nodes = [];

    public int Inputs => inputs;

    public int Count => nodes.Count;

    /// <summary>The function itself, as an XOR of products.</summary>
    public List<int[]> Root { get; set; } = [];

    public List<int[]> this[int wire]
    {
        get => nodes[wire - inputs - 1];
        set => nodes[wire - inputs - 1] = value;
    }

    /// <summary>Adds a node, and returns its wire.</summary>
    public int Add(List<int[]> products)
    {
        nodes.Add(products);
        return inputs + nodes.Count;
    }

    public SumNetwork Copy()
    {
        var copy = new SumNetwork(inputs) { Root = Root };
        copy.nodes.AddRange(nodes);
        return copy;
    }

    /// <summary>The nodes that some products name.</summary>
    public IEnumerable<int> NodesIn(IEnumerable<int[]> products) =>
        products.SelectMany(product => product).Select(Math.Abs).Where(wire => wire > inputs);

    /// <summary>The nodes that some products depend on, each after those that it needs. The search stops at nodes that are at hand.</summary>
    public List<int> Cone(IEnumerable<int[]> products, Func<int, bool>? isAtHand = null)
    {
        var cone = new List<int>();
        var seen = new HashSet<int>();
        var pending = new Stack<int>(NodesIn(products).Reverse());

        // A node goes back on the stack, negated, under the nodes that it needs.
        while (pending.TryPop(out var wire))
        {
            if (wire < 0)
            {
                cone.Add(-wire);
            }
            else if (isAtHand?.Invoke(wire) != true && seen.Add(wire))
            {
                pending.Push(-wire);
                foreach (var needed in NodesIn(this[wire]))
                    pending.Push(needed);
            }
        }
        return cone;
    }

    /// <summary>The whole function's truth table, if it has few enough inputs.</summary>
    public SmallFunction? Tabulated()
    {
        var cone = Cone(Root);
        var literals = cone.SelectMany(wire => this[wire]).Concat(Root).SelectMany(product => product);
        return SmallFunction.Of(
            literals.Select(Math.Abs).Where(wire => wire <= inputs),
            values =>
            {
                cone.ForEach(wire => values[wire] = SmallFunction.Evaluate(this[wire], values));
                return SmallFunction.Evaluate(Root, values);
            }
        );
    }
}
