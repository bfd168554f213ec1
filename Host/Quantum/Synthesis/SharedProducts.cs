namespace ApproxCounting.Quantum.Synthesis;

/// <summary>Spends spare qubits on pieces of products: pairs of literals that several clauses have in common, then pieces of long ones.</summary>
internal static class SharedProducts
{
    // A longer product is only searched for pairs among its first literals, which keeps the work linear.
    private const int MostPaired = 12;

    /// <summary>The same function with up to so many more nodes, each of which saves gates if it is kept while the others are computed.</summary>
    public static SumNetwork Extract(SumNetwork source, int spareQubits)
    {
        var network = source.Copy();
        var nodes = network.Cone(network.Root);
        var places = new List<Place>();
        foreach (var node in nodes)
        {
            var branching = new Branching(network[node]);
            places.AddRange(branching.Plain.Select(product => new Place(node, product, 0)));
            foreach (var branch in branching.Branches)
            {
                var pivot = branch.Products.Count() > 1 ? branch.Pivot : 0;
                places.AddRange(branch.IfOne.Select(rest => new Place(node, Product.Of([branch.Pivot, .. rest])!, pivot)));
                places.AddRange(branch.IfZero.Select(rest => new Place(node, Product.Of([-branch.Pivot, .. rest])!, pivot)));
            }
        }

        var byPair = places
            .SelectMany(place => place.Pairs(), (place, pair) => (place, pair))
            .ToLookup(each => each.pair, each => each.place);
        foreach (var sharers in byPair.Where(sharers => sharers.Count() > 1).OrderByDescending(sharers => sharers.Count()))
        {
            int[] pair = [sharers.Key.First, sharers.Key.Second];
            var users = sharers.Where(place => place.Literals.Length > 2 && pair.All(place.Literals.Contains)).ToList();
            if (users.Count > 1 && spareQubits-- > 0)
            {
                var shared = network.Add([pair]);
                users.ForEach(place => place.Replace(pair, shared));
            }
        }

        // A long product's own work qubits are otherwise undone each time that it is computed.
        foreach (var place in places)
        {
            while (place.Literals.Length > 3 && spareQubits-- > 0)
            {
                var piece = place.Literals[..Math.Min(3, place.Literals.Length - 2)];
                place.Replace(piece, network.Add([piece]));
            }
        }

        foreach (var node in places.GroupBy(place => place.Node))
            network[node.Key] = [.. node.Select(place => place.Literals)];
        return network;
    }

    // One product of one node. A pivot that it shares with others is left out of every pair.
    private sealed class Place(int node, int[] literals, int pivot)
    {
        public int Node => node;

        public int[] Literals { get; private set; } = literals;

        public IEnumerable<(int First, int Second)> Pairs()
        {
            var free = Literals.Length < 3 ? [] : Literals.Where(literal => Math.Abs(literal) != pivot).Take(MostPaired).ToArray();
            return free.SelectMany((first, index) => free.Skip(index + 1).Select(second => (first, second)));
        }

        public void Replace(int[] piece, int wire) => Literals = [.. Literals.Except(piece), wire];
    }
}
