namespace ApproxCounting.Quantum;

/// <summary>
/// Finds the Toffoli gates of a user's circuit, with two controls or more, that a later one undoes. The first of such a pair can be a
/// cheap gate that is right only up to a phase, and the second its adjoint.
/// </summary>
/// <remarks>
/// Follow any one path through the circuit. If the second gate meets the same control values as the first, and the target value that the
/// first left, then the two phases cancel, whatever has happened in between. Values are followed as symbols, which XOR as 126 random bits.
/// A gate that makes a superposition gives its target a new one.
/// </remarks>
internal sealed class ToffoliPairs
{
    private static readonly string[] Diagonal = ["z", "s", "s__adj", "t", "t__adj", "p", "rz", "rzz"];

    private readonly Random random = new(1);
    private readonly Dictionary<int, UInt128> values = [];
    private readonly Dictionary<string, UInt128> products = [];
    private readonly Dictionary<(UInt128 Product, UInt128 Target), (int Place, int[] Controls)> waiting = [];
    private readonly Dictionary<int, (bool IsUndoing, int[] Controls)> paired = [];
    private readonly UInt128 one;

    private ToffoliPairs() => one = Fresh();

    /// <summary>The places of the paired gates, each with its controls in an order that matches its partner's.</summary>
    /// <param name="gates">Each gate's name without its controls, such as "x", and its qubits with the controls first.</param>
    public static Dictionary<int, (bool IsUndoing, int[] Controls)> Find(IReadOnlyList<(string Name, int[] Qubits)> gates)
    {
        var (pairs, hidden) = (new ToffoliPairs(), PhaseSandwiches(gates));
        foreach (var (place, (name, qubits)) in gates.Index().Where(each => !hidden.Contains(each.Index)))
            pairs.Follow(place, name, qubits);
        return pairs.paired;
    }

    // Flips of a qubit between two H on it are only phases, so the qubit's value outlasts them.
    private static HashSet<int> PhaseSandwiches(IReadOnlyList<(string Name, int[] Qubits)> gates)
    {
        var (hidden, open) = (new HashSet<int>(), new Dictionary<int, List<int>>());
        foreach (var (place, (name, qubits)) in gates.Index().Where(each => each.Item.Qubits.Length > 0))
        {
            var (target, isPlainH) = (qubits[^1], name == "h" && qubits.Length == 1);
            foreach (var control in qubits[..^1])
                open.Remove(control);
            if (isPlainH && open.Remove(target, out var sandwich))
                hidden.UnionWith([.. sandwich, place]);
            else if (isPlainH)
                open[target] = [place];
            else if (name == "x")
                open.GetValueOrDefault(target)?.Add(place);
            else
                open.Remove(target);
        }
        return hidden;
    }

    private void Follow(int place, string name, int[] qubits)
    {
        if (name is "x" or "y")
        {
            var (controls, target) = (qubits[..^1].OrderBy(ValueOf).ToArray(), qubits[^1]);
            var (product, before) = (ProductOf(controls), ValueOf(target));
            values[target] = before ^ product;
            if (name == "x" && controls.Length > 1 && waiting.Remove((product, before), out var first))
                (paired[first.Place], paired[place]) = ((false, first.Controls), (true, controls));
            else if (name == "x" && controls.Length > 1)
                waiting[(product, before ^ product)] = (place, controls);
        }
        else if (name == "swap")
        {
            (values[qubits[0]], values[qubits[1]]) = (ValueOf(qubits[1]), ValueOf(qubits[0]));
        }
        else if (!Diagonal.Contains(name))
        {
            foreach (var qubit in name is "h" or "rx" or "ry" ? qubits[^1..] : qubits)
                values[qubit] = Fresh();
        }
    }

    private UInt128 ProductOf(int[] controls)
    {
        if (controls.Length < 2)
            return controls is [var only] ? ValueOf(only) : one;
        var key = string.Join(' ', controls.Select(ValueOf));
        return products.TryGetValue(key, out var known) ? known : products[key] = Fresh();
    }

    private UInt128 ValueOf(int qubit) => values.TryGetValue(qubit, out var value) ? value : values[qubit] = Fresh();

    private UInt128 Fresh() => new((ulong)random.NextInt64(), (ulong)random.NextInt64());
}
