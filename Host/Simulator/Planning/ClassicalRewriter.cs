namespace ApproxCounting.Simulator;

/// <summary>
/// Removes rotations that only seem to make superpositions, so that classical stretches stay whole:
/// a Toffoli gate spelled with H and T, or the two H around a phase kickback.
/// </summary>
internal static class ClassicalRewriter
{
    private const int WidestWindow = 4;
    private const int LongestWindow = 64;

    /// <summary>An equal circuit. Qubits from <paramref name="firstWorkQubit"/> on are work qubits.</summary>
    public static List<Op> Rewrite(IReadOnlyList<Op> circuit, int firstWorkQubit)
    {
        // Each place holds the ops that now stand there.
        var places = circuit.Select(op => new[] { op }).ToArray();
        for (var start = 0; start < places.Length; start++)
        {
            if (places[start] is [Rotation rotation] && !TryWindow(places, start) && rotation.IsHadamard)
                TryChangeOfBasis(places, start, mayFlip: rotation.Target >= firstWorkQubit);
        }
        return [.. places.SelectMany(ops => ops)];
    }

    // Gathers the ops that the rotation's qubit gets tangled with, until their product is classical.
    // The ops passed over share no qubit with those gathered before them, so the product can stand in the last one's place.
    private static bool TryWindow(Op[][] places, int start)
    {
        var (target, gathered) = (places[start][0].Target, new List<int>());
        List<int> qubits = [target];
        for (var place = start; place < Math.Min(places.Length, start + LongestWindow); place++)
        {
            if (!places[place].Any(op => op.Qubits.Any(qubits.Contains)))
                continue;
            qubits = [.. qubits.Union(places[place].SelectMany(op => op.Qubits))];
            if (qubits.Count > WidestWindow)
                return false;
            gathered.Add(place);
            var mayClose = places[place] is [Rotation last] && last.Target == target;
            if (mayClose && Monomial.Of(gathered.SelectMany(index => places[index]), qubits) is { } ops)
            {
                gathered.ForEach(index => places[index] = []);
                places[place] = [.. ops];
                return true;
            }
        }
        return false;
    }

    // Between two H on a qubit, X on it is Z and Z is X, whatever controls them and whatever happens to other qubits.
    // A phase on the register is not made a flip, which would have to move amplitudes.
    private static void TryChangeOfBasis(Op[][] places, int start, bool mayFlip)
    {
        var (qubit, changes) = (places[start][0].Target, new List<(int Place, int Index, Op Op)>());
        for (var place = start + 1; place < places.Length; place++)
        {
            for (var index = 0; index < places[place].Length; index++)
            {
                switch (places[place][index])
                {
                    case var other when !other.Qubits.Contains(qubit):
                        break;
                    case Flip flip when flip.Target == qubit:
                        changes.Add((place, index, new Phase(flip.Qubits, 4)));
                        break;
                    case Phase { Eighths: 4 } phase when mayFlip:
                        changes.Add((place, index, new Flip([.. phase.Qubits.Where(other => other != qubit), qubit])));
                        break;
                    case Rotation { IsHadamard: true }:
                        changes.ForEach(change => places[change.Place][change.Index] = change.Op);
                        (places[start], places[place]) = ([], []);
                        return;
                    default:
                        return;
                }
            }
        }
    }
}
