namespace ApproxCounting.Quantum.Circuits;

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
                && gate.TryInverse()?.IsSameAs(kept[first.Peek()]!) == true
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
}
