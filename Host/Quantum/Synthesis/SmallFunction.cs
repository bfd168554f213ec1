namespace ApproxCounting.Quantum.Synthesis;

/// <summary>A piece of a formula with at most four inputs, as its truth table, from which shorter forms can be read off.</summary>
/// <param name="Wires">The inputs, in ascending order. The first is an index's lowest bit.</param>
/// <param name="Table">Bit x is the value at index x.</param>
internal sealed record SmallFunction(int[] Wires, int Table)
{
    // Where each input is 1.
    private static readonly int[] Columns = [0xAAAA, 0xCCCC, 0xF0F0, 0xFF00];

    private int Everywhere => (1 << (1 << Wires.Length)) - 1;

    /// <summary>The function of some wires, if there are few enough. It is evaluated with each wire's column of all indices at once.</summary>
    public static SmallFunction? Of(IEnumerable<int> wires, Func<Dictionary<int, int>, int> evaluate)
    {
        int[] inputs = [.. wires.Distinct().Take(Prices.MostTabulated + 1).Order()];
        if (inputs.Length > Prices.MostTabulated)
            return null;
        var function = new SmallFunction(inputs, 0);
        return function with { Table = evaluate(inputs.Zip(Columns).ToDictionary()) & function.Everywhere };
    }

    /// <summary>An XOR of products, bit by bit, from each wire's values.</summary>
    public static int Evaluate(IEnumerable<int[]> products, Dictionary<int, int> values)
    {
        var sum = 0;
        foreach (var product in products)
        {
            var all = -1;
            foreach (var literal in product)
                all &= literal > 0 ? values[literal] : ~values[-literal];
            sum ^= all;
        }
        return sum;
    }

    /// <summary>The same XOR of products, in fewer gates for flipping a qubit if it is small and that can be done.</summary>
    public static List<int[]> Shortened(List<int[]> products)
    {
        var wires = products.SelectMany(product => product).Select(Math.Abs);
        if (products.Count < 2 || Of(wires, values => Evaluate(products, values)) is not { } small)
            return products;
        var shorter = small.CheapestSum(Prices.Flip);
        return new Branching(shorter).Gates < new Branching(products).Gates ? shorter : products;
    }

    /// <summary>The literals that hold wherever it is true, and what is left of it once they do.</summary>
    public (int[] Forced, SmallFunction Remainder) Factored()
    {
        var forced = new List<int>();
        var table = Table;
        foreach (var (index, wire) in Wires.Index())
        {
            if ((table & ~Columns[index]) == 0)
            {
                forced.Add(wire);
                table |= table >> (1 << index);
            }
            else if ((table & Columns[index]) == 0)
            {
                forced.Add(-wire);
                table |= table << (1 << index);
            }
        }
        return ([.. forced], this with { Table = table });
    }

    /// <summary>
    /// A cheap XOR of products for it, given the price of a product by its length. It tries each polarity of the Reed–Muller form,
    /// alone and beside any one other product of three or more literals.
    /// </summary>
    public List<int[]> CheapestSum(Func<int, int> price)
    {
        var masks = Enumerable.Range(0, 1 << Wires.Length).ToArray();
        var longProducts =
            from mask in masks
            from ones in masks
            where int.PopCount(mask) >= 3 && (ones & ~mask) == 0
            select ((int Mask, int Ones)?)(mask, ones);

        // Of two sums at one price, the one with fewer products has fewer one-qubit gates.
        var costs = Array.ConvertAll(masks, mask => 32 * price(int.PopCount(mask)) + 1);
        var best = (Cost: int.MaxValue, Extra: default((int Mask, int Ones)?), Polarity: 0, Terms: 0);
        foreach (var extra in longProducts.Prepend(null))
        {
            var rest = extra is var (mask, ones) ? Table ^ CubeOf(mask, ones) : Table;
            foreach (var polarity in masks)
            {
                var terms = ReedMuller(rest, polarity);
                var cost = extra is null ? 0 : costs[extra.Value.Mask];
                foreach (var term in masks)
                    cost += (terms >> term & 1) * costs[term];
                if (cost < best.Cost)
                    best = (cost, extra, polarity, terms);
            }
        }
        var products = masks.Where(term => (best.Terms >> term & 1) == 1).Select(term => ProductOf(term, ~best.Polarity));
        return [.. best.Extra is { } taken ? products.Prepend(ProductOf(taken.Mask, taken.Ones)) : products];
    }

    private int[] ProductOf(int mask, int ones) =>
        [.. Wires.Select((wire, index) => (mask >> index & 1) * ((ones >> index & 1) == 1 ? wire : -wire)).Where(literal => literal != 0)];

    private int CubeOf(int mask, int ones) => Evaluate([ProductOf(mask, ones)], Wires.Zip(Columns).ToDictionary()) & Everywhere;

    // Bit m says whether the product of the inputs in m is needed, each input being negated if its bit of the polarity is 1.
    private int ReedMuller(int table, int polarity)
    {
        for (var index = 0; index < Wires.Length; index++)
        {
            var (ifZero, ifOne) = (table & ~Columns[index], (table & Columns[index]) >> (1 << index));
            table = ((polarity >> index & 1) == 0 ? ifZero : ifOne) | ((ifZero ^ ifOne) << (1 << index));
        }
        return table;
    }
}
