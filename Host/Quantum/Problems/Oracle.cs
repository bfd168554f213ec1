namespace ApproxCounting.Quantum.Problems;

/// <summary>Describes which items are marked. Qubit 0 is variable 1, and an item's lowest bit.</summary>
internal abstract record Oracle;

/// <summary>A user's gates, on the items, then the flag, then some work qubits.</summary>
internal sealed record GateOracle(IReadOnlyList<Gate> Gates, int WorkQubits) : Oracle;

/// <summary>A user's Q# operation, which flips a flag.</summary>
internal sealed record QSharpOracle(UserOperation Operation) : Oracle;

/// <summary>An oracle that the host can ask about one measured item, which spares a device a shot's last query. No simulator does.</summary>
internal abstract record KnownOracle : Oracle
{
    public abstract bool Accepts(bool[] item);
}

/// <summary>Marks the models of all the clauses.</summary>
internal sealed record ClauseOracle(IReadOnlyList<Clause> Clauses) : KnownOracle
{
    public override bool Accepts(bool[] item) => Clauses.All(clause => clause.Holds(item));
}

/// <summary>Marks the items on which the network's last node is true.</summary>
internal sealed record NetworkOracle(Network Network) : KnownOracle
{
    public override bool Accepts(bool[] item) => Network.Holds(item);
}

/// <summary>Marks the items for which some arithmetic gives 1.</summary>
internal sealed record ComputedOracle(Computation Computation) : KnownOracle
{
    public override bool Accepts(bool[] item) => Computation.ResultAt(item) == 1;
}

/// <summary>Items from <paramref name="First"/> to <paramref name="Last"/>, both included.</summary>
internal readonly record struct ItemRange(long First, long Last);

/// <summary>Marks the items in ranges that ascend, and neither overlap nor touch.</summary>
internal sealed record RangeOracle(IReadOnlyList<ItemRange> Ranges) : KnownOracle
{
    public override bool Accepts(bool[] item)
    {
        var number = item.Index().Sum(bit => bit.Item ? 1L << bit.Index : 0);
        return Ranges.Any(range => range.First <= number && number <= range.Last);
    }
}

/// <summary>Marks the items that have certain bits in certain qubits: the good states of amplitude estimation.</summary>
internal sealed record PatternOracle(IReadOnlyList<(int Qubit, bool Bit)> Pattern) : KnownOracle
{
    public override bool Accepts(bool[] item) => Pattern.All(wanted => item[wanted.Qubit] == wanted.Bit);
}
