namespace ApproxCounting.Quantum.Logic;

/// <summary>Gauss–Jordan elimination among XOR clauses, after which each has a variable that no other has, and so determines it.</summary>
internal static class XorElimination
{
    /// <summary>Equivalent clauses, as far reduced as the effort goes. Variables of a lower rank are determined first.</summary>
    public static List<Clause> Apply(IReadOnlyList<Clause> clauses, Func<int, int> rankOf, Effort effort)
    {
        List<Clause?> rows = [.. clauses.Where(clause => clause.IsXor)];
        for (var index = 0; index < rows.Count && effort.Spend(rows.Count); index++)
        {
            if (rows[index] is not { Literals: [_, ..] } row)
                continue;
            var pivot = row.Literals.Select(Math.Abs).MinBy(rankOf);
            for (var other = 0; other < rows.Count; other++)
            {
                if (other != index && rows[other]?.Literals is { } literals && literals.AsSpan().ContainsAny(pivot, -pivot)
                    && effort.Spend(5 * (literals.Length + row.Literals.Length)))
                {
                    rows[other] = Clause.Xor([.. literals, .. row.Literals], negated: true);
                }
            }
        }
        return [.. clauses.Where(clause => !clause.IsXor), .. rows.OfType<Clause>()];
    }
}
