namespace ApproxCounting.Quantum;

/// <summary>
/// Drops pairs of gates that undo each other with nothing between them on their qubits. In amplitude estimation the end of the preparation
/// meets its own inverse across the oracle, and what the oracle does not touch cancels.
/// </summary>
internal static class Cancellation
{
    public static List<Gate> Apply(IEnumerable<Gate> gates)
    {
        var kept = new List<Gate?>();
        var latest = new Dictionary<int, Stack<int>>();
        foreach (var gate in gates)
        {
            var stacks = gate.Qubits.Select(qubit => latest.TryGetValue(qubit, out var stack) ? stack : latest[qubit] = []).ToList();
            if (
                stacks is [{ Count: > 0 } first, ..]
                && stacks.TrueForAll(stack => stack.TryPeek(out var top) && top == first.Peek())
                && Undoes(gate, kept[first.Peek()]!)
            )
            {
                kept[first.Peek()] = null;
                stacks.ForEach(stack => stack.Pop());
            }
            else
            {
                stacks.ForEach(stack => stack.Push(kept.Count));
                kept.Add(gate);
            }
        }
        return [.. kept.OfType<Gate>()];
    }

    private static bool Undoes(Gate later, Gate earlier) =>
        later.Qubits.SequenceEqual(earlier.Qubits)
        && later.Name switch
        {
            "x" or "y" or "z" or "h" or "cx" or "cy" or "cz" or "ccx" or "swap" => earlier.Name == later.Name,
            "s" or "t" => earlier.Name == $"{later.Name}__adj",
            "s__adj" or "t__adj" => earlier.Name == later.Name[..1],
            "rx" or "ry" or "rz" or "rxx" or "ryy" or "rzz" => earlier.Name == later.Name && earlier.Argument == -later.Argument,
            _ => false,
        };
}
