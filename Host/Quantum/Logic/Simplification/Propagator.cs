namespace ApproxCounting.Quantum.Logic;

/// <summary>Unit propagation: the literals that follow from some others, one clause at a time. It never branches.</summary>
internal sealed class Propagator
{
    private readonly List<Clause>?[] occurrences;
    private readonly int[] signs;
    private readonly List<int> trail = [];
    private readonly Effort effort;

    public Propagator(int variables, IEnumerable<Clause> clauses, Effort effort)
    {
        occurrences = new List<Clause>?[variables + 1];
        signs = new int[variables + 1];
        this.effort = effort;
        foreach (var clause in clauses)
        {
            foreach (var literal in clause.Literals)
                (occurrences[Math.Abs(literal)] ??= []).Add(clause);
        }
    }

    /// <summary>The literals that are known to hold.</summary>
    public IReadOnlyList<int> Known => trail;

    /// <summary>Whether a variable is in some clause, and has no value yet.</summary>
    public bool IsOpen(int variable) => signs[variable] == 0 && occurrences[variable] is not null;

    /// <summary>Takes a literal as true from now on. False if that contradicts the clauses.</summary>
    public bool Assert(int literal)
    {
        if (ValueOf(literal) != 0)
            return ValueOf(literal) > 0;
        Set(literal);
        for (var next = trail.Count - 1; next < trail.Count; next++)
        {
            if (occurrences[Math.Abs(trail[next])]?.TrueForAll(Visit) == false)
                return false;
        }
        return true;
    }

    /// <summary>What would follow from a literal, or null if a contradiction would.</summary>
    public List<int>? Consequences(int literal)
    {
        var before = trail.Count;
        var isPossible = Assert(literal);
        var consequences = trail[before..];
        consequences.ForEach(each => signs[Math.Abs(each)] = 0);
        trail.RemoveRange(before, consequences.Count);
        return isPossible ? consequences : null;
    }

    private int ValueOf(int literal) => Math.Sign(literal) * signs[Math.Abs(literal)];

    private void Set(int literal)
    {
        signs[Math.Abs(literal)] = Math.Sign(literal);
        trail.Add(literal);
    }

    // Sets the clause's last open literal if it must, and says whether the clause can still hold.
    private bool Visit(Clause clause)
    {
        var open = 0;
        var isOdd = false;
        foreach (var literal in clause.Literals)
        {
            var value = ValueOf(literal);
            if (!effort.Spend(1) || (value > 0 && !clause.IsXor) || (value == 0 && open != 0))
                return true;
            open = value == 0 ? literal : open;
            isOdd ^= value > 0;
        }
        if (open != 0)
            Set(isOdd ? -open : open);
        return open != 0 || isOdd;
    }
}
