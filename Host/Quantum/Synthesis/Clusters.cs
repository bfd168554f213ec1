namespace ApproxCounting.Quantum.Synthesis;

/// <summary>
/// Cuts a network into clusters, of which only the last node is held for long. n nodes then take about 2√n qubits, at twice the gates.
/// </summary>
internal static class Clusters
{
    private const int MostOperands = 3;

    /// <summary>The same function with no node that needs more than a few others at once. The root stays as it is.</summary>
    public static SumNetwork WithNarrowNodes(SumNetwork source)
    {
        var network = source.Copy();
        int[] Narrowed(int[] product)
        {
            while (network.NodesIn([product]).Count() > MostOperands)
                product = [.. product.Chunk(MostOperands).Select(piece => piece is [var only] ? only : network.Add([piece]))];
            return product;
        }
        foreach (var node in source.Cone(source.Root))
        {
            var sum = network[node].ConvertAll(Narrowed);
            while (sum.Count > MostOperands && network.NodesIn(sum).Distinct().Count() > MostOperands)
                sum = [.. sum.Chunk(MostOperands).Select(piece => piece is [var only] ? only : [network.Add([.. piece])])];
            network[node] = sum;
        }
        return network;
    }

    /// <summary>
    /// Raises to <paramref name="level"/> each node of the rank below that ends a cluster of more than <paramref name="size"/> such nodes.
    /// It says whether there was any.
    /// </summary>
    public static bool Cut(SumNetwork network, List<int> nodes, Dictionary<int, int> ranks, int level, int size)
    {
        var weights = new Dictionary<int, long>();
        var hasCut = false;
        foreach (var node in nodes)
        {
            var isOfRank = ranks[node] == level - 1;
            var weight = (isOfRank ? 1 : 0) + network.NodesIn(network[node]).Distinct().Sum(weights.GetValueOrDefault);
            if (isOfRank && weight > size)
            {
                ranks[node] = level;
                weight = 0;
                hasCut = true;
            }
            weights[node] = Math.Min(weight, int.MaxValue);
        }
        return hasCut;
    }
}
