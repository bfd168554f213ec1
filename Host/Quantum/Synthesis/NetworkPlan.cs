namespace ApproxCounting.Quantum.Synthesis;

/// <summary>A node as Networks.qs takes it, with what it costs. Its literals name its inputs and then its local nodes, by their place.</summary>
/// <param name="Inputs">The wires that it reads, by their place in the network or the node above.</param>
/// <param name="Locals">The nodes that are computed before it, and undone after.</param>
/// <param name="Sum">Its products.</param>
/// <param name="FewQubits">Whether a long product takes one work qubit.</param>
internal sealed record PlannedNode(int[] Inputs, IReadOnlyList<PlannedNode> Locals, Branching Sum, bool FewQubits)
{
    /// <summary>The two-qubit gates that compute it once.</summary>
    public double Gates { get; } = 2 * Locals.Sum(local => local.Gates) + Sum.Gates;

    /// <summary>The most work qubits that this takes, besides its own.</summary>
    public int Work { get; } =
        Locals.Count
        + Locals
            .Select(local => local.Work)
            .Concat(Sum.Plain.Select(product => Prices.FlipWork(product.Length, FewQubits)))
            .DefaultIfEmpty()
            .Max();

    /// <summary>Itself, and then the trees of its local nodes.</summary>
    public IEnumerable<PlannedNode> Tree => Locals.SelectMany(local => local.Tree).Prepend(this);
}

/// <summary>A network as Networks.qs takes it, with what it costs. The fields are described there.</summary>
internal sealed record NetworkPlan : IOraclePlan
{
    public required IReadOnlyList<PlannedNode> Kept { get; init; }

    public required IReadOnlyList<PlannedNode> Factors { get; init; }

    public required IReadOnlyList<int[]> Products { get; init; }

    public required bool IsNegated { get; init; }

    public required bool FewQubits { get; init; }

    /// <summary>The two-qubit gates that compute every kept node and factor once.</summary>
    public double NodeGates => Kept.Concat(Factors).Sum(node => node.Gates);

    public SmallFunction? Table { get; init; }

    public int JoinQubits => Enumerable.Range(0, Factors.Count + 1).First(work => Shares(Factors.Count, work).Sum() == Factors.Count);

    private int Flags => Shares(Factors.Count, JoinQubits).Count;

    /// <summary>The two-qubit gates of one query.</summary>
    public double Gates(int controls)
    {
        if (controls == 0 && Table is not null)
            return Prices.Table(Table.Wires.Length);
        var flags = Flags;
        var negation = IsNegated ? Prices.Negate(controls, FewQubits) : 0;
        var phases = Products.Sum(product => (double)Prices.Negate(flags + product.Length + controls, FewQubits));
        return 2 * (NodeGates + JoinGates(Factors.Count, JoinQubits)) + phases + negation;
    }

    /// <summary>The most work qubits that one query has in use.</summary>
    public int Work(int controls)
    {
        if (controls == 0 && Table is not null)
            return 0;
        var flags = Flags;
        var phases = Products.Select(product => Prices.NegateWork(flags + product.Length + controls, FewQubits)).DefaultIfEmpty().Max();
        return Kept.Count + JoinQubits + Kept.Concat(Factors).Select(node => node.Work).Append(phases).Max();
    }

    // As in Networks.qs, but no more than three flags: they may then take fewer factors than there are.
    private static List<int> Shares(int factors, int work)
    {
        var shares = new List<int>();
        while (shares.Sum() < factors && shares.Count < Math.Min(3, work))
            shares.Add(Math.Min(Capacity(work - 1 - shares.Count), factors - shares.Sum() - (shares is [] && factors > 1 ? 1 : 0)));
        return shares;
    }

    // The factors that so many work qubits can join: 1, 1, 2, 4, 7, 13, …, each the sum of the three before.
    private static int Capacity(int work)
    {
        List<int> capacities = [0, 0, 1];
        for (var step = 0; step < work; step++)
            capacities.Add(capacities[^1] + capacities[^2] + capacities[^3]);
        return capacities[^1];
    }

    private static double JoinGates(int factors, int work) =>
        Shares(factors, work)
            .Select(
                (share, index) => share == 1 ? 0 : JoinGates(share, work - 1 - index) + Prices.Flip(Shares(share, work - 1 - index).Count)
            )
            .Sum();
}
