namespace ApproxCounting.Quantum.Circuits;

/// <summary>
/// On three qubits the oracle and the diffusion can each take six CNOT gates: two for a rotation of the first two qubits' parity, and four
/// onto the third. Where the two meet, across a layer of H, they share gates, so that an iteration takes 9 and not 12.
/// </summary>
internal static class ThreeQubitIterations
{
    private const double Quarter = Math.PI / 2;
    private const int MostGatesOfDiagonal = 24;

    private static readonly string[] Followed = ["x", "cx", "rz", "z", "cz"];
    private static readonly Gate[] Layer = [new("h", [0]), new("h", [1]), new("h", [2])];

    // The gate on which one iteration ends and the next begins.
    private static readonly Gate Edge = new("cy", [1, 2]);

    // The same as Edge, Layer, Edge, with one two-qubit gate.
    private static readonly Gate[] Joint =
    [
        .. Layer,
        new("x", [1]),
        new("s", [2]),
        new("ry", [2], Quarter),
        new("cy", [2, 1]),
        new("s", [2]),
        new("ry", [2], -Quarter),
        new("s__adj", [2]),
    ];

    /// <summary>The same circuit, whose register is the qubits 0 to 2.</summary>
    public static List<Gate> Fused(List<Gate> gates)
    {
        var result = new List<Gate>();
        var endOfLast = -1;
        for (var next = 0; next < gates.Count;)
        {
            if (DiagonalAt(gates, next) is not var (oracle, middle) || DiagonalAt(gates, middle) is not var (diffusion, end))
            {
                result.Add(gates[next++]);
                continue;
            }
            if (next == endOfLast)
                result.RemoveRange(result.Count - 4, 4);
            Gate pair = new("cx", [0, 1]);
            result.AddRange(next == endOfLast ? Joint : [Edge]);
            result.AddRange([.. AfterEdge(oracle), pair, new("rz", [1], oracle[3]), .. AboutX(0, diffusion[3]), pair]);
            result.AddRange([.. Layer, .. Enumerable.Reverse(AfterEdge(diffusion)), Edge, .. Layer]);
            next = endOfLast = end;
        }
        return [.. result.SelectMany(Lowering.ForDevices)];
    }

    // Backends that users write are promised no rx gate, unless it comes from a user's own circuit.
    private static Gate[] AboutX(int qubit, double angle) => [new("s", [qubit]), new("ry", [qubit], angle), new("s__adj", [qubit])];

    // All of a diagonal but its first gate, and its rotation of the first two qubits' parity.
    private static Gate[] AfterEdge(double[] turns)
    {
        Gate Third(int parity) => new("rz", [2], turns[parity]);
        Gate fromFirst = new("cy", [0, 2]);
        return [Third(6), fromFirst, Third(7), Edge, Third(5), fromFirst, Third(4), new("rz", [0], turns[1]), new("rz", [1], turns[2])];
    }

    // If gates that only change phases, and take all six CNOT gates, lead from here through a layer of H: each parity's turn, and their end.
    private static (double[] Turns, int End)? DiagonalAt(List<Gate> gates, int start)
    {
        int[] states = [0, 1, 2, 3, 4, 5, 6, 7];
        var phases = new double[8];
        bool IsOnRegister(int place, string name) =>
            place < gates.Count && gates[place].Name == name && gates[place].Qubits.All(qubit => qubit < 3);
        for (var place = start; place < start + MostGatesOfDiagonal; place++)
        {
            if (IsOnRegister(place, "h") && IsOnRegister(place + 1, "h") && IsOnRegister(place + 2, "h"))
            {
                Core.Walsh.Transform(phases);
                var isLayer = gates.GetRange(place, 3).DistinctBy(gate => gate.Target).Count() == 3;
                var needsSix = CircuitSize.Of(gates[start..place]).EntanglingGates >= 6;
                return isLayer && needsSix && states.Index().All(each => each.Index == each.Item)
                    ? ([.. phases.Select(sum => -sum / 4)], place + 3)
                    : null;
            }
            var isToffoli =
                IsOnRegister(place, "h")
                && IsOnRegister(place + 1, "ccx")
                && IsOnRegister(place + 2, "h")
                && gates.GetRange(place, 3).DistinctBy(gate => gate.Target).Count() == 1;
            if (!isToffoli && !Array.Exists(Followed, name => IsOnRegister(place, name)))
                return null;
            Follow(isToffoli ? gates[place + 1] with { Name = "ccz" } : gates[place], states, phases);
            place += isToffoli ? 2 : 0;
        }
        return null;
    }

    // Takes each basis state through a gate.
    private static void Follow(Gate gate, int[] states, double[] phases)
    {
        for (var item = 0; item < states.Length; item++)
        {
            if (gate.Controls.Any(control => (states[item] >> control & 1) == 0))
                continue;
            if (gate.Operation == "x")
                states[item] ^= 1 << gate.Target;
            else
                phases[item] += (states[item] >> gate.Target & 1) * (gate.Name == "rz" ? gate.Argument : Math.PI);
        }
    }
}
