namespace ApproxCounting.Quantum.Logic;

/// <summary>Shows that a few clauses cannot all hold, by splitting on a variable of the shortest.</summary>
internal static class Contradiction
{
    /// <summary>
    /// Some of the clauses that contradict each other. Null if all can hold, or if that is not settled within the steps or the effort.
    /// </summary>
    public static List<int[]>? CoreOf(List<int[]> clauses, long steps, Effort effort) => Core(clauses, [], new Effort(steps), effort);

    private static List<int[]>? Core(List<int[]> clauses, HashSet<int> holding, Effort own, Effort all)
    {
        var work = clauses.Sum(literals => literals.Length + 1);
        if (clauses is [] || !own.Spend(work) || !all.Spend(work))
            return null;
        var shortest = clauses.MinBy(literals => literals.Count(literal => !holding.Contains(-literal)))!;
        var split = Array.Find(shortest, literal => !holding.Contains(-literal));
        if (split == 0)
            return [shortest];

        List<int[]>? With(int literal)
        {
            holding.Add(literal);
            var core = Core(clauses.FindAll(literals => !literals.Contains(literal)), holding, own, all);
            holding.Remove(literal);
            return core;
        }
        var first = With(split);
        if (first is null || !first.Exists(literals => literals.Contains(-split)))
            return first;
        return With(-split) is { } second ? [.. first.Union(second)] : null;
    }
}
