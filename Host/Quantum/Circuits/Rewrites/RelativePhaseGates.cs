namespace ApproxCounting.Quantum.Circuits;

/// <summary>
/// OpenQASM's rccx and rc3x are read as what they do: a Toffoli gate and some phases. Their point is that together these take only 3 and
/// 6 two-qubit gates, so here they are found again and written that way (Maslov, arXiv:1508.03273).
/// </summary>
internal static class RelativePhaseGates
{
    private const double Eighth = Math.PI / 4;

    // Each gate as it is read, and its cheap form, on qubits 0 to the target.
    private static readonly (Gate[] Read, Gate[] Cheap)[] Forms = [.. BothWays(Rccx()), .. BothWays(Rc3x())];

    public static IEnumerable<Gate> Shortened(IReadOnlyList<Gate> gates)
    {
        for (var start = 0; start < gates.Count;)
        {
            var (length, replacement) =
                Forms.Select(form => Match(form, gates, start)).FirstOrDefault(match => match is not null) ?? (1, [gates[start]]);
            foreach (var gate in replacement)
                yield return gate;
            start += length;
        }
    }

    private static (int Length, Gate[] Replacement)? Match((Gate[] Read, Gate[] Cheap) form, IReadOnlyList<Gate> gates, int start)
    {
        // The form's one flip is on all its qubits, and so shows which they are.
        var place = Array.FindIndex(form.Read, gate => gate.Operation == "x");
        if (start + form.Read.Length > gates.Count || gates[start + place].Name != form.Read[place].Name)
            return null;
        Gate Placed(Gate gate) => gate.Renumbered(qubit => gates[start + place].Qubits[qubit]);
        return form.Read.Index().All(each => Placed(each.Item).IsSameAs(gates[start + each.Index]))
            ? (form.Read.Length, Array.ConvertAll(form.Cheap, Placed))
            : null;
    }

    private static (Gate[], Gate[])[] BothWays((Gate[] Read, Gate[] Cheap) form) =>
        [form, ([.. Gate.Inverse(form.Read)], [.. Gate.Inverse(form.Cheap)])];

    private static (Gate[], Gate[]) Rccx() =>
        (
            [new("z", 0, [0], 2), new("x", 0, [0, 1], 2), new("p", 2 * Eighth, [0], 1)],
            [H(2), .. Turn(1, 2), new("x", 0, [0], 2), .. Turn(1, 2), H(2)]
        );

    private static (Gate[], Gate[]) Rc3x() =>
        (
            [new("p", 2 * Eighth, [0], 1), new("z", 0, [0, 1], 3), new("x", 0, [0, 1, 2], 3), new("p", 2 * Eighth, [0, 1], 2)],
            [H(3), .. Turn(2, 3), H(3), new("x", 0, [0], 3), .. Turn(1, 3), new("x", 0, [0], 3), .. Turn(1, 3), H(3), .. Turn(2, 3), H(3)]
        );

    private static Gate H(int target) => new("h", 0, [], target);

    // T, CNOT and the adjoint of T.
    private static Gate[] Turn(int control, int target) =>
        [new("p", Eighth, [], target), new("x", 0, [control], target), new("p", -Eighth, [], target)];
}
