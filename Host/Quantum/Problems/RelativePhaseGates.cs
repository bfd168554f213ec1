namespace ApproxCounting.Quantum;

/// <summary>
/// OpenQASM's rccx and rc3x are read as what they do: a Toffoli gate and some phases. Their point is that together these take only 3 and
/// 6 two-qubit gates, so here they are found again and written that way (Maslov, arXiv:1508.03273).
/// </summary>
internal static class RelativePhaseGates
{
    private const double Eighth = Math.PI / 4;

    // Each gate as it is read, and its cheap form, on qubits 0 to the target.
    private static readonly (QasmGate[] Read, QasmGate[] Cheap)[] Forms = [.. BothWays(Rccx()), .. BothWays(Rc3x())];

    public static IEnumerable<QasmGate> Shortened(IReadOnlyList<QasmGate> gates)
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

    private static (int Length, QasmGate[] Replacement)? Match(
        (QasmGate[] Read, QasmGate[] Cheap) form,
        IReadOnlyList<QasmGate> gates,
        int start
    )
    {
        if (
            start + form.Read.Length > gates.Count
            || gates[start + Array.FindIndex(form.Read, gate => gate.Name == "x")] is not { Name: "x" } flip
        )
        {
            return null;
        }

        int[] qubits = [.. flip.Controls, flip.Target];
        QasmGate Placed(QasmGate gate) =>
            gate with
            {
                Controls = Array.ConvertAll(gate.Controls, place => qubits[place]),
                Target = qubits[gate.Target],
            };
        static bool AreEqual(QasmGate one, QasmGate other) =>
            (one.Name, one.Angle, one.Target) == (other.Name, other.Angle, other.Target) && one.Controls.SequenceEqual(other.Controls);
        return
            qubits.Length == form.Cheap[0].Target + 1
            && form.Read.Index().All(each => AreEqual(Placed(each.Item), gates[start + each.Index]))
            ? (form.Read.Length, Array.ConvertAll(form.Cheap, Placed))
            : null;
    }

    private static (QasmGate[], QasmGate[])[] BothWays((QasmGate[] Read, QasmGate[] Cheap) form)
    {
        static QasmGate[] Inverse(QasmGate[] gates) => [.. gates.Reverse().Select(gate => gate with { Angle = -gate.Angle })];
        return [form, (Inverse(form.Read), Inverse(form.Cheap))];
    }

    private static (QasmGate[], QasmGate[]) Rccx() =>
        (
            [new("z", 0, [0], 2), new("x", 0, [0, 1], 2), new("p", 2 * Eighth, [0], 1)],
            [H(2), .. Turn(1, 2), new("x", 0, [0], 2), .. Turn(1, 2), H(2)]
        );

    private static (QasmGate[], QasmGate[]) Rc3x() =>
        (
            [new("p", 2 * Eighth, [0], 1), new("z", 0, [0, 1], 3), new("x", 0, [0, 1, 2], 3), new("p", 2 * Eighth, [0, 1], 2)],
            [H(3), .. Turn(2, 3), H(3), new("x", 0, [0], 3), .. Turn(1, 3), new("x", 0, [0], 3), .. Turn(1, 3), H(3), .. Turn(2, 3), H(3)]
        );

    private static QasmGate H(int target) => new("h", 0, [], target);

    // T, CNOT and the adjoint of T.
    private static QasmGate[] Turn(int control, int target) =>
        [new("p", Eighth, [], target), new("x", 0, [control], target), new("p", -Eighth, [], target)];
}
