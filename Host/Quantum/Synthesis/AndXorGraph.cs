namespace ApproxCounting.Quantum.Synthesis;

/// <summary>A network as AND and XOR gates, with constants folded and equal gates made one. Its literals are numbered as the network's are.</summary>
internal sealed class AndXorGraph
{
    public const int True = int.MaxValue;

    private readonly List<Clause> gates = [];
    private readonly Dictionary<int[], int> known = new(Product.Comparer);
    private readonly int[] uses;

    public AndXorGraph(Network network)
    {
        Inputs = network.Variables;
        var literals = Enumerable.Range(0, Inputs + 1).ToList();
        foreach (var node in network.Nodes)
        {
            var operands = Array.ConvertAll(node.Literals, literal => Math.Sign(literal) * literals[Math.Abs(literal)]);
            literals.Add(node.IsXor ? Xor(operands) : -And(Array.ConvertAll(operands, operand => -operand)));
        }
        Root = literals[^1];

        uses = new int[LastWire + 1];
        if (Math.Abs(Root) != True)
            uses[Math.Abs(Root)] = 1;
        for (var wire = LastWire; wire > Inputs; wire--)
        {
            foreach (var operand in uses[wire] > 0 ? GateOf(wire).Literals : [])
                uses[Math.Abs(operand)]++;
        }
    }

    public int Inputs { get; }

    /// <summary>The literal of the whole function, which may be ±<see cref="True"/>.</summary>
    public int Root { get; }

    private int LastWire => Inputs + gates.Count;

    /// <summary>
    /// The gates that the root depends on, in order, each with its operands. A gate that only one other of its kind uses is no gate of its own,
    /// and its operands are that one's. An XOR's operands are never negated.
    /// </summary>
    public IEnumerable<(int Wire, bool IsXor, List<int> Operands)> Flattened()
    {
        var flattened = new Stack<(int, bool, List<int>)>();
        var isAbsorbed = new bool[LastWire + 1];
        for (var wire = LastWire; wire > Inputs; wire--)
        {
            if (uses[wire] == 0 || isAbsorbed[wire])
                continue;
            var isXor = GateOf(wire).IsXor;
            var operands = new List<int>();
            var pending = new Stack<int>(GateOf(wire).Literals);
            while (pending.TryPop(out var literal))
            {
                if (literal > Inputs && uses[literal] == 1 && GateOf(literal).IsXor == isXor)
                {
                    isAbsorbed[literal] = true;
                    Array.ForEach(GateOf(literal).Literals, pending.Push);
                }
                else
                {
                    operands.Add(literal);
                }
            }
            flattened.Push((wire, isXor, operands));
        }
        return flattened;
    }

    /// <summary>Whether a wire is a gate that nothing else shares.</summary>
    public bool IsPrivate(int wire) => wire > Inputs && uses[wire] == 1;

    public bool IsPrivateAnd(int wire) => IsPrivate(wire) && !GateOf(wire).IsXor;

    // The clause only holds the operands: one that is no XOR stands for their AND here.
    private Clause GateOf(int wire) => gates[wire - Inputs - 1];

    private int And(int[] operands) =>
        operands.Contains(-True) || Clause.Or(operands.Where(operand => operand != True)) is not { } gate ? -True
        : gate.Literals is [] ? True
        : WireOf(gate);

    private int Xor(int[] operands)
    {
        var sign = operands.Count(operand => operand == True || (operand < 0 && operand != -True)) % 2 == 0 ? 1 : -1;
        var gate = Clause.Xor(operands.Select(Math.Abs).Where(wire => wire != True))!;
        return sign * (gate.Literals is [] ? -True : WireOf(gate));
    }

    private int WireOf(Clause gate)
    {
        if (gate.Literals is [var only])
            return only;
        int[] key = [gate.IsXor ? 1 : 0, .. gate.Literals];
        if (known.TryAdd(key, LastWire + 1))
            gates.Add(gate);
        return known[key];
    }
}
