namespace ApproxCounting.Quantum.Synthesis;

/// <summary>An oracle as a circuit's plan: a <see cref="CubeTree"/>, a <see cref="DecodedList"/> or a <see cref="NetworkPlan"/>.</summary>
internal interface IOraclePlan;

/// <summary>Hands each kind of oracle to the planner that suits it.</summary>
internal static class OraclePlans
{
    public static IOraclePlan Of(KnownOracle oracle, int qubits, QubitBudget budget, bool allowsTable)
    {
        var planner = new NetworkPlanner(budget, allowsTable);
        switch (oracle)
        {
            case RangeOracle(var ranges):
                var cubes = Cubes.Of([.. ranges.Select(range => (range.First, range.Last))], qubits);
                var isSmall = long.PopCount(cubes.Aggregate(0L, (any, cube) => any | cube.Mask)) <= Prices.MostTabulated;
                return isSmall
                    ? planner.Plan(new SumNetwork(qubits) { Root = cubes.ConvertAll(cube => cube.Product) })
                    : Cheaper(DecodedList.Of(ranges, cubes.Count, qubits, budget), cubes, budget);
            case PatternOracle(var pattern):
                int[] literals = [.. pattern.Select(each => (each.Bit ? 1 : -1) * (each.Qubit + 1))];
                return planner.Plan(new SumNetwork(qubits) { Root = [literals] });
            case ClauseOracle(var clauses):
                return planner.Plan(SumBuilder.Build(Network.Of(qubits, clauses)));
            default:
                return planner.Plan(SumBuilder.Build(((NetworkOracle)oracle).Network));
        }
    }

    // A long list's tree is slow to plan, and takes well over six gates a cube.
    private static IOraclePlan Cheaper(DecodedList? decoded, List<Cube> cubes, QubitBudget budget)
    {
        if (decoded?.Gates < 6.0 * cubes.Count)
            return decoded;
        var tree = CubeTree.Of(cubes, budget);
        return decoded?.Gates < tree.Gates ? decoded : tree;
    }
}
