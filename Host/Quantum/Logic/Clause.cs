namespace ApproxCounting.Quantum.Logic;

/// <summary>The OR or the XOR of literals, as the Q# oracles take it: ordered by variable, and no variable twice. An empty one is false.</summary>
internal sealed class Clause
{
    private Clause(bool isXor, int[] literals)
    {
        IsXor = isXor;
        Literals = literals;
        foreach (var literal in literals)
            Signature |= 1UL << (literal & 63);
    }

    public static Clause False { get; } = new(false, []);

    public bool IsXor { get; }

    public int[] Literals { get; }

    /// <summary>A bit for each literal, which several may share. A clause that lacks a literal's bit lacks the literal.</summary>
    public ulong Signature { get; }

    /// <summary>The OR of the literals, or null if it is always true.</summary>
    public static Clause? Or(IEnumerable<int> literals)
    {
        int[] sorted = [.. literals.Distinct().OrderBy(Math.Abs)];
        return sorted.Zip(sorted.Skip(1)).Any(pair => pair.First == -pair.Second) ? null : new Clause(false, sorted);
    }

    /// <summary>The XOR of the literals, negated if asked, or null if it is always true.</summary>
    public static Clause? Xor(IEnumerable<int> literals, bool negated = false)
    {
        var odd = new SortedSet<int>();
        foreach (var literal in literals)
        {
            negated ^= literal < 0;
            if (!odd.Add(Math.Abs(literal)))
                odd.Remove(Math.Abs(literal));
        }
        if (odd.Count == 0)
            return negated ? null : False;
        return new Clause(true, [.. odd.Select((variable, index) => index == 0 && negated ? -variable : variable)]);
    }

    public Clause Renumbered(Func<int, int> variableFor) =>
        new(IsXor, [.. Literals.Select(literal => Math.Sign(literal) * variableFor(Math.Abs(literal)))]);

    public bool Holds(IReadOnlyList<bool> values)
    {
        var trueLiterals = Literals.Count(literal => values[Math.Abs(literal) - 1] == literal > 0);
        return IsXor ? trueLiterals % 2 == 1 : trueLiterals > 0;
    }
}
