namespace ApproxCounting.Quantum.Circuits;

/// <summary>
/// Drops pairs of gates that undo each other with nothing between them on their qubits. In amplitude estimation the end of the preparation
/// meets its own inverse across the oracle, and what the oracle does not touch cancels.
/// </summary>
internal static class Cancellation
{
    /// <param name="gates">The gates.</param>
    /// <param name="mostBetween">The most gates on other qubits that may stand between a pair.</param>
    public static List<Gate> Apply(IEnumerable<Gate> gates, int mostBetween = int.MaxValue)
    {
        // For each gate that was kept, how many were standing then.
        var (standing, standingThen) = (0, new List<int>());
        var kept = new List<Gate?>();
        var latest = new Dictionary<int, Stack<int>>();
        foreach (var gate in gates)
        {
            var stacks = gate.Qubits.Select(qubit => latest.TryGetValue(qubit, out var stack) ? stack : latest[qubit] = []).ToList();
            if (
                stacks is [{ Count: > 0 } first, ..]
                && stacks.TrueForAll(stack => stack.TryPeek(out var top) && top == first.Peek())
                && standing - standingThen[first.Peek()] <= mostBetween
                && gate.TryInverse()?.IsSameAs(kept[first.Peek()]!) == true
            )
            {
                kept[first.Peek()] = null;
                standing--;
                stacks.ForEach(stack => stack.Pop());
            }
            else
            {
                stacks.ForEach(stack => stack.Push(kept.Count));
                kept.Add(gate);
                standingThen.Add(++standing);
            }
        }
        return [.. kept.OfType<Gate>()];
    }
}
