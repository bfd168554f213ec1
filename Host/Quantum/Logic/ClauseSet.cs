using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Logic;

/// <summary>The working formula of a <see cref="Projection"/>: indexed by variable, and kept free of clauses that others imply outright.</summary>
internal sealed class ClauseSet(string name, long mostSteps)
{
    public const int MostClauses = 200_000;

    /// <summary>Some seconds of work, counted rather than timed so that every machine refuses the same files.</summary>
    public const long MostSteps = 1_000_000_000;

    // Comparing a clause with all that share a popular variable would make the work quadratic.
    private const int MostCompared = 2000;

    private readonly Dictionary<int, HashSet<Clause>> byVariable = [];
    private readonly HashSet<int> changed = [];
    private long steps;
    private int count;

    public bool IsFalse { get; private set; }

    public HashSet<Clause> With(int variable)
    {
        var clauses = Index(variable);
        Spend(5 * clauses.Count);
        return clauses;
    }

    public List<Clause> ToList() =>
        [.. byVariable.OrderBy(pair => pair.Key).SelectMany(pair => pair.Value.Where(clause => Math.Abs(clause.Literals[0]) == pair.Key))];

    public int[] TakeChangedVariables()
    {
        int[] variables = [.. changed];
        changed.Clear();
        changed.TrimExcess();
        return variables;
    }

    /// <summary>Adds a clause; null stands for one that is always true.</summary>
    public void Add(Clause? clause)
    {
        var pending = new Stack<Clause?>([clause]);
        while (pending.TryPop(out clause))
        {
            if (clause is null || (!clause.IsXor && IsImplied(ref clause)))
                continue;
            IsFalse |= clause.Literals.Length == 0;
            if (IsFalse)
                return;
            if (!clause.IsXor)
                SimplifyOthers(clause, pending);
            foreach (var variable in clause.Literals.Select(Math.Abs))
            {
                Index(variable).Add(clause);
                changed.Add(variable);
            }
            Spend(20 * clause.Literals.Length);
            if (++count > MostClauses)
                throw TooLarge($"more than {MostClauses:N0} clauses");
        }
    }

    public void Remove(Clause clause)
    {
        count--;
        foreach (var variable in clause.Literals.Select(Math.Abs))
        {
            Index(variable).Remove(clause);
            changed.Add(variable);
        }
    }

    public void Spend(long work)
    {
        if ((steps += work) > mostSteps)
            throw TooLarge($"more than {mostSteps:N0} steps");
    }

    private static Clause Without(Clause clause, int literal) => Clause.Or(clause.Literals.Where(other => other != literal))!;

    private HashSet<Clause> Index(int variable) => byVariable.TryGetValue(variable, out var clauses) ? clauses : byVariable[variable] = [];

    private bool IsImplied(ref Clause clause)
    {
        foreach (var literal in clause.Literals)
        {
            var compared = 0;
            foreach (var other in Index(Math.Abs(literal)))
            {
                if (++compared > MostCompared)
                    break;
                if (Compare(other, clause) is not { } spare)
                    continue;
                if (spare == 0)
                    return true;
                clause = Without(clause, spare);
            }
        }
        return false;
    }

    private void SimplifyOthers(Clause clause, Stack<Clause?> pending)
    {
        var fewest = clause.Literals.Select(literal => Index(Math.Abs(literal))).MinBy(others => others.Count)!;
        foreach (var other in fewest.Take(MostCompared).ToList())
        {
            if (Compare(clause, other) is not { } spare)
                continue;
            Remove(other);
            if (spare != 0)
                pending.Push(Without(other, spare));
        }
    }

    // 0 if the shorter clause implies the longer; the longer one's literal that can go, if they differ only in its sign; else null.
    private int? Compare(Clause shorter, Clause longer)
    {
        Spend(2 + shorter.Literals.Length / 2);
        var lacksSeveral = ulong.PopCount(shorter.Signature & ~longer.Signature) > 1;
        if (lacksSeveral || shorter.IsXor || longer.IsXor || shorter.Literals.Length > longer.Literals.Length)
            return null;
        var spare = 0;
        var next = 0;
        foreach (var literal in shorter.Literals)
        {
            while (next < longer.Literals.Length && Math.Abs(longer.Literals[next]) < Math.Abs(literal))
                next++;
            if (next == longer.Literals.Length || (longer.Literals[next] != literal && (longer.Literals[next] != -literal || spare != 0)))
                return null;
            if (longer.Literals[next] != literal)
                spare = -literal;
        }
        return spare;
    }

    private InputException TooLarge(string size) =>
        new(
            $"{name}: eliminating the hidden variables takes {size}, which is past the limit: "
                + "too many of them are tangled together without being determined by the shown ones"
        );
}
