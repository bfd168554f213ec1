namespace ApproxCounting.Quantum.Logic;

/// <summary>
/// Finds the variables that are forced, and those that equal another or its negation, and takes them out of the clauses. Each variable
/// is looked at alone: what propagation gives for both of its values is forced, and what it gives opposite values is equivalent to it.
/// </summary>
internal sealed class Substitution
{
    private const int MostRounds = 20;

    // For each variable, an equal literal that is nearer to the one that stands for them all; 0 if it is that one.
    private readonly int[] parents;

    public Substitution(int variables, IReadOnlyList<Clause> clauses, Effort effort)
    {
        True = variables + 1;
        parents = new int[True + 1];
        Clauses = [.. clauses];
        for (var round = 0; round < MostRounds && !effort.IsSpent; round++)
        {
            var before = parents.Count(parent => parent != 0);
            if (!Probe(new Propagator(variables, Clauses, effort), effort))
            {
                Clauses = [Clause.False];
                return;
            }
            Clauses = [.. Clauses.Select(Rewritten).OfType<Clause>()];
            effort.Spend(10L * Clauses.Sum(clause => clause.Literals.Length));
            if (parents.Count(parent => parent != 0) == before)
                break;
        }
    }

    /// <summary>The literal that stands for the constant true.</summary>
    public int True { get; }

    /// <summary>The clauses that are left, over the variables that stand for themselves.</summary>
    public List<Clause> Clauses { get; }

    /// <summary>The literal that stands for this one.</summary>
    public int Of(int literal)
    {
        var root = literal;
        while (parents[Math.Abs(root)] != 0)
            root = Math.Sign(root) * parents[Math.Abs(root)];
        while (Math.Abs(literal) != Math.Abs(root))
        {
            var parent = Math.Sign(literal) * parents[Math.Abs(literal)];
            parents[Math.Abs(literal)] = Math.Sign(literal) * root;
            literal = parent;
        }
        return root;
    }

    // False if the clauses have turned out to contradict each other.
    private bool Probe(Propagator propagator, Effort effort)
    {
        if (!Clauses.TrueForAll(clause => clause.Literals is [var unit] ? propagator.Assert(unit) : clause.Literals.Length > 0))
            return false;
        for (var variable = 1; variable < True && !effort.IsSpent; variable++)
        {
            if (!propagator.IsOpen(variable) || parents[variable] != 0)
                continue;
            var (ifTrue, ifFalse) = (propagator.Consequences(variable), propagator.Consequences(-variable));
            var isConsistent =
                ifTrue is null || ifFalse is null
                    ? propagator.Assert(ifTrue is null ? -variable : variable)
                    : ifTrue.Intersect(ifFalse).All(propagator.Assert)
                        && ifTrue.Intersect(ifFalse.Select(each => -each)).All(each => Merge(each, variable));
            if (!isConsistent)
                return false;
        }
        return propagator.Known.All(literal => Merge(literal, True));
    }

    // The constant stands for its class, and otherwise the second literal does.
    private bool Merge(int first, int second)
    {
        first = Of(first);
        second = Of(second);
        if (Math.Abs(first) == True)
            (first, second) = (second, first);
        if (Math.Abs(first) != Math.Abs(second))
            parents[Math.Abs(first)] = Math.Sign(first) * second;
        return first != -second;
    }

    private Clause? Rewritten(Clause clause)
    {
        var literals = Array.ConvertAll(clause.Literals, Of);
        var open = literals.Where(literal => Math.Abs(literal) != True);
        var holding = literals.Count(literal => literal == True);
        return clause.IsXor ? Clause.Xor(open, negated: holding % 2 == 1)
            : holding > 0 ? null
            : Clause.Or(open);
    }
}
