namespace ApproxCounting.Quantum.Logic;

/// <summary>Products of literals, held as arrays in order of variable. The empty product is true.</summary>
internal static class Product
{
    public static IEqualityComparer<int[]> Comparer { get; } =
        EqualityComparer<int[]>.Create((one, other) => one.AsSpan().SequenceEqual(other), HashOf);

    /// <summary>The product of some literals, or null if two contradict each other.</summary>
    public static int[]? Of(IEnumerable<int> literals) => Clause.Or(literals)?.Literals;

    /// <summary>Whether two products can never both be true, because one has a literal that the other negates.</summary>
    public static bool Clash(int[] one, int[] other)
    {
        foreach (var literal in one)
        {
            if (Array.IndexOf(other, -literal) >= 0)
                return true;
        }
        return false;
    }

    /// <summary>The same XOR without the products that occur twice.</summary>
    public static List<int[]> Cancelled(IEnumerable<int[]> products) =>
        [.. products.CountBy(product => product, Comparer).Where(pair => pair.Value % 2 == 1).Select(pair => pair.Key)];

    /// <summary>The negation of an XOR of products: that XOR, and true.</summary>
    public static List<int[]> Negated(IEnumerable<int[]> products) => Cancelled(products.Append([]));

    private static int HashOf(int[] literals)
    {
        var hash = default(HashCode);
        foreach (var literal in literals)
            hash.Add(literal);
        return hash.ToHashCode();
    }
}
