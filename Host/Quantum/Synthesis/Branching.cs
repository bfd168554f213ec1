namespace ApproxCounting.Quantum.Synthesis;

/// <summary>Products that share a variable, the pivot, written without it: those that need it true, and those that need it false.</summary>
internal sealed record Branch(int Pivot, List<int[]> IfOne, List<int[]> IfZero)
{
    public IEnumerable<int[]> Products => IfOne.Concat(IfZero);
}

/// <summary>An XOR of products as a node of Networks.qs holds it: those of two or three literals sorted into branches.</summary>
internal sealed class Branching
{
    public Branching(IEnumerable<int[]> products)
    {
        var left = new List<int[]>();
        foreach (var product in products)
            (product.Length is 2 or 3 ? left : Plain).Add(product);

        // The most frequent variable first.
        while (left.Count > 0)
        {
            var pivot = MostFrequent(left);
            var branch = new Branch(pivot, [], []);
            foreach (var product in left)
            {
                var side = product.Contains(pivot) ? branch.IfOne : product.Contains(-pivot) ? branch.IfZero : null;
                side?.Add(Array.FindAll(product, literal => Math.Abs(literal) != pivot));
            }
            left.RemoveAll(product => product.Contains(pivot) || product.Contains(-pivot));
            Branches.Add(branch);
        }
    }

    public List<int[]> Plain { get; } = [];

    public List<Branch> Branches { get; } = [];

    /// <summary>The two-qubit gates that flip a qubit by the sum.</summary>
    public int Gates =>
        Plain.Sum(product => Prices.Flip(product.Length))
        + Branches.Sum(branch => Prices.Pivot + branch.Products.Sum(product => Prices.InBranch(product.Length)));

    private static int MostFrequent(List<int[]> products)
    {
        const int MostCounted = 32;
        var best = 0;
        var counts = new Dictionary<int, int> { [best] = 0 };
        foreach (var variable in products.Take(MostCounted).SelectMany(product => product).Select(Math.Abs))
        {
            counts[variable] = counts.GetValueOrDefault(variable) + 1;
            if (counts[variable] > counts[best])
                best = variable;
        }
        return best;
    }
}
