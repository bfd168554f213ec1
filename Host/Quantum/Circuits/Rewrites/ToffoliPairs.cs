namespace ApproxCounting.Quantum.Circuits;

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
    private readonly Random random = new(1);
    private readonly Dictionary<int, UInt128> values = [];
    private readonly Dictionary<string, UInt128> products = [];
    private readonly Dictionary<(UInt128 Product, UInt128 Target), (int Place, int[] Controls)> waiting = [];
    private readonly Dictionary<int, (bool IsUndoing, int[] Controls)> paired = [];
    private readonly UInt128 one;

    private ToffoliPairs() => one = Fresh();

    /// <summary>Each gate, and for one of a pair whether it is the second. A paired gate has its controls in the order of its partner's.</summary>
    public static IEnumerable<(Gate Gate, bool? IsUndoing)> In(IReadOnlyList<Gate> gates)
    {
        var pairs = new ToffoliPairs();
        var hidden = PhaseSandwiches(gates);
        foreach (var (place, gate) in gates.Index().Where(each => !hidden.Contains(each.Index)))
            pairs.Follow(place, gate);
        return gates.Select(pairs.Paired);
    }

    private (Gate Gate, bool? IsUndoing) Paired(Gate gate, int place) =>
        paired.TryGetValue(place, out var pair) ? (gate with { Qubits = [.. pair.Controls, gate.Target] }, pair.IsUndoing) : (gate, null);

    // Flips of a qubit between two H on it are only phases, so the qubit's value outlasts them.
    private static HashSet<int> PhaseSandwiches(IReadOnlyList<Gate> gates)
    {
        var (hidden, open) = (new HashSet<int>(), new Dictionary<int, List<int>>());
        foreach (var (place, gate) in gates.Index().Where(each => each.Item.Qubits.Length > 0))
        {
            foreach (var control in gate.Controls)
                open.Remove(control);
            if (gate.Name == "h" && open.Remove(gate.Target, out var sandwich))
                hidden.UnionWith([.. sandwich, place]);
            else if (gate.Name == "h")
                open[gate.Target] = [place];
            else if (gate.Operation == "x")
                open.GetValueOrDefault(gate.Target)?.Add(place);
            else
                open.Remove(gate.Target);
        }
        return hidden;
    }

    private void Follow(int place, Gate gate)
    {
        var (name, qubits) = (gate.Operation, gate.Qubits);
        if (name is "x" or "y")
        {
            var controls = gate.Controls.OrderBy(ValueOf).ToArray();
            var (product, before) = (ProductOf(controls), ValueOf(gate.Target));
            values[gate.Target] = before ^ product;
            if (name == "x" && controls.Length > 1 && waiting.Remove((product, before), out var first))
                (paired[first.Place], paired[place]) = ((false, first.Controls), (true, controls));
            else if (name == "x" && controls.Length > 1)
                waiting[(product, before ^ product)] = (place, controls);
        }
        else if (name == "swap")
        {
            (values[qubits[0]], values[qubits[1]]) = (ValueOf(qubits[1]), ValueOf(qubits[0]));
        }
        else if (!gate.IsDiagonal)
        {
            foreach (var qubit in gate.HasOneTarget ? [gate.Target] : qubits)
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
