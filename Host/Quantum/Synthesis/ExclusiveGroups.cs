namespace ApproxCounting.Quantum.Synthesis;

/// <summary>
/// Sorts the ways in which a formula can fail into groups of which no two can happen together. The OR of such a group is its XOR,
/// so the whole group takes one qubit, and its products can share a pivot.
/// </summary>
internal static class ExclusiveGroups
{
    // Comparing each clause with every group would make the work quadratic.
    private const int MostCompared = 300;

    public static IEnumerable<List<int[]>> Of(List<int[]> failures)
    {
        var groups = new List<Group>();

        // Different products of the same variables always clash, and may have a shorter form, as the clauses of an XOR do.
        foreach (var alike in failures.GroupBy(failure => Array.ConvertAll(failure, Math.Abs), Product.Comparer))
        {
            var members = alike.ToList();
            var seed = new Group(members, SmallFunction.Shortened(members));
            var recent = Enumerable.Range(0, groups.Count).TakeLast(MostCompared);
            var fitting = recent.Where(index => groups[index].Excludes(seed)).ToList();
            if (fitting is [])
            {
                groups.Add(seed);
                continue;
            }
            var cheapest = fitting.MinBy(index => groups[index].With(seed).Gates - groups[index].Gates);
            groups[cheapest] = groups[cheapest].With(seed);
        }
        return groups.Select(group => group.Members.Count > 2 ? SmallFunction.Shortened(group.Sum) : group.Sum);
    }

    // The members as they were given show clashes best. The sum is what is computed.
    private sealed record Group(List<int[]> Members, List<int[]> Sum)
    {
        public int Gates { get; } = new Branching(Sum).Gates;

        public Group With(Group other) => new([.. Members, .. other.Members], [.. Sum, .. other.Sum]);

        public bool Excludes(Group other) =>
            Members.TrueForAll(member => other.Members.TrueForAll(newcomer => Product.Clash(member, newcomer)));
    }
}
