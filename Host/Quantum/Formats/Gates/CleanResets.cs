namespace ApproxCounting.Quantum.Formats;

/// <summary>Shows that a circuit resets only qubits that are certainly 0, so that it can be run backwards without those resets.</summary>
internal static class CleanResets
{
    /// <param name="circuit">The circuit.</param>
    /// <param name="inputs">The qubits that may start as 1.</param>
    /// <exception cref="Core.InputException">That cannot be shown of one.</exception>
    public static void Check(QasmCircuit circuit, IReadOnlyList<int> inputs)
    {
        // A qubit's value is an XOR of terms: the constant 1, unknown bits, and ANDs of earlier values. Equal terms have equal numbers.
        var numbers = new Dictionary<string, int> { [""] = 0 };
        int NumberOf(string term) => numbers.TryAdd(term, numbers.Count) ? numbers.Count - 1 : numbers[term];
        var values = inputs.ToDictionary(qubit => qubit, qubit => new SortedSet<int> { NumberOf($"input {qubit}") });
        SortedSet<int> ValueOf(int qubit) => values.TryGetValue(qubit, out var value) ? value : values[qubit] = [];

        void Follow(Gate gate, int place)
        {
            if (gate.IsDiagonal || gate.IsGlobalPhase || gate.Controls.Any(control => ValueOf(control).Count == 0))
                return;
            var factors = gate.Controls.Select(control => NumberOf($"xor {string.Join(' ', ValueOf(control))}")).Order();
            if (gate.Operation != "x" || ValueOf(gate.Target).Count > 1000)
                values[gate.Target] = [NumberOf($"gate {place}")];
            else
                ValueOf(gate.Target).SymmetricExceptWith(gate.Controls is [var only] ? ValueOf(only) : [NumberOf(string.Join(' ', factors))]);
        }

        var followed = 0;
        var simulated = 0;
        var state = inputs.Count == 0 ? new SparseState(0) : null;
        foreach (var (before, qubit, line) in circuit.Resets)
        {
            for (; followed < before; followed++)
                Follow(circuit.Gates[followed], followed);
            if (ValueOf(qubit).Count == 0)
                continue;

            // Interference can clear a qubit too, which only the amplitudes show.
            var terms = state?.Apply(circuit.Gates[simulated..before]).Terms;
            simulated = before;
            if (terms?.Keys.Any(term => SparseState.Has(term, qubit)) != false)
            {
                throw circuit.Error(
                    line,
                    "a reset in mid-circuit cannot be run backwards, unless its qubit is certainly 0, which this one is not shown to be: use a fresh qubit"
                );
            }
            values.Remove(qubit);
        }
    }
}
