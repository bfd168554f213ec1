namespace ApproxCounting.Simulator;

/// <summary>
/// A classical stretch as gates of one kind on wires: first the stored qubits, then three bits that count the phase in eighths,
/// then the work qubits as they turn up. A plain X is no gate: it only changes how its wire is read.
/// </summary>
internal sealed class WireCircuit
{
    public const int PhaseBits = 3;

    private readonly Dictionary<int, int> wireOf;
    private readonly List<bool> isInverted;
    private readonly int firstWorkWire;

    public WireCircuit(IEnumerable<Op> ops, IReadOnlyList<int> stored)
    {
        wireOf = stored.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        firstWorkWire = stored.Count + PhaseBits;
        isInverted = [.. new bool[firstWorkWire]];
        foreach (var op in ops)
        {
            var wires = Array.ConvertAll(op.Qubits, WireOf);
            if (op is not Phase phase)
            {
                AddFlip(wires.AsSpan(..^1), wires[^1], 0);
                continue;
            }
            // Adding 2^low flips each higher bit whose lower bits, from there up, are all 1.
            for (var low = 0; low < PhaseBits; low++)
            {
                for (var bit = PhaseBits - 1; bit >= low && (phase.Eighths >> low & 1) == 1; bit--)
                    AddFlip([.. wires, .. Enumerable.Range(stored.Count + low, bit - low)], stored.Count + bit, 0);
            }
        }
    }

    public List<WireGate> Gates { get; } = [];

    public int Wires => isInverted.Count;

    public IEnumerable<(int Qubit, int Wire)> WorkQubits =>
        wireOf.Where(pair => pair.Key >= 0 && pair.Value >= firstWorkWire).Select(pair => (pair.Key, pair.Value));

    /// <summary>All ones if the wire holds the opposite of its qubit at the end, else 0.</summary>
    public ulong InversionOf(int wire) => isInverted[wire] ? ulong.MaxValue : 0;

    public int WireOf(int qubit)
    {
        if (wireOf.TryAdd(qubit, Wires))
            isInverted.Add(false);
        return wireOf[qubit];
    }

    private void AddFlip(ReadOnlySpan<int> controls, int target, int depth)
    {
        if (controls.Length == 0)
        {
            isInverted[target] ^= true;
        }
        else if (controls.Length <= 2)
        {
            const int Words = Kernels.WordsPerWire;
            Gates.Add(
                new WireGate(target * Words, controls[0] * Words, controls[^1] * Words, isInverted[controls[0]], isInverted[controls[^1]])
            );
        }
        else
        {
            // Negative numbers name scratch wires, as no qubit has one.
            var both = WireOf(-1 - depth);
            AddFlip(controls[..2], both, depth);
            AddFlip([both, .. controls[2..]], target, depth + 1);
            AddFlip(controls[..2], both, depth);
        }
    }
}
