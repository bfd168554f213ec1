using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ApproxCounting.Simulator;

/// <summary>
/// What a classical stretch does to every basis state of the stored qubits, when its work qubits start as 0.
/// Each column has one bit per basis state, and is null where all of them are 0.
/// </summary>
internal sealed unsafe class TruthTable
{
    private const int Words = Kernels.WordsPerWire;
    private const int StateBitsPerBlock = 11;
    private const int BlocksPerPiece = 16;

    // Recording overwrites a stored qubit's wire, so the watched qubit is copied to this one, which no circuit has.
    private const int Watcher = int.MaxValue;

    // Within a word, the six lowest qubits go through all their values.
    private static readonly ulong[] LowQubits =
    [
        0xAAAAAAAAAAAAAAAA,
        0xCCCCCCCCCCCCCCCC,
        0xF0F0F0F0F0F0F0F0,
        0xFF00FF00FF00FF00,
        0xFFFF0000FFFF0000,
        0xFFFFFFFF00000000,
    ];

    private readonly ulong[]?[] columns;
    private readonly ConcurrentDictionary<int, bool> dirty = [];
    private readonly WireCircuit circuit;
    private readonly int stored;
    private readonly long blocks;
    private readonly int[] columnWires;
    private readonly (int Qubit, int Wire)[] work;

    /// <summary>Evaluates the stretch, 2,048 basis states at a time.</summary>
    /// <param name="machine">What to run on.</param>
    /// <param name="ops">The stretch.</param>
    /// <param name="storedQubits">The qubits that make up an index, lowest first.</param>
    /// <param name="watched">A qubit whose final value is wanted.</param>
    public TruthTable(Machine machine, IEnumerable<Op> ops, IReadOnlyList<int> storedQubits, int? watched = null)
    {
        if (watched is { } qubit)
            ops = ops.Append(new Flip([qubit, Watcher]));
        (circuit, stored) = (new WireCircuit(ops, storedQubits), storedQubits.Count);
        blocks = 1L << Math.Max(0, stored - StateBitsPerBlock);
        int[] watchedWires = watched is null ? [] : [circuit.WireOf(Watcher)];
        columnWires = [.. Enumerable.Range(0, stored + WireCircuit.PhaseBits), .. watchedWires];
        columns = new ulong[]?[stored + WireCircuit.PhaseBits + 1];
        work = watched is null ? [.. circuit.WorkQubits] : [];

        // A global phase is of no account. Counting from minus the last state's leaves most states at 0 in an oracle and a diffusion.
        using var last = NewWires();
        Run(machine, blocks - 1, last, 0);
        var lastPhase = Enumerable.Range(0, WireCircuit.PhaseBits).Sum(bit => (int)(Wire(last, stored + bit)[^1] >> 63) << bit);

        machine.For((blocks - 1) / BlocksPerPiece + 1, NewWires, (piece, scratch) =>
        {
            for (var block = piece * BlocksPerPiece; block < Math.Min(blocks, (piece + 1) * BlocksPerPiece); block++)
            {
                Run(machine, block, scratch, -lastPhase & 7);
                Record(block, scratch);
            }
        });
    }

    /// <summary>For each stored qubit, where it is flipped.</summary>
    public ReadOnlySpan<ulong[]?> Flipped => columns.AsSpan(0, stored);

    /// <summary>The three bits of the phase in eighths, lowest first: the last is the sign.</summary>
    public ReadOnlySpan<ulong[]?> PhaseBits => columns.AsSpan(stored, WireCircuit.PhaseBits);

    public ulong[]? Watched => columns[^1];

    /// <summary>The work qubits that do not return to 0 from every basis state.</summary>
    public IEnumerable<int> DirtyQubits => dirty.Keys.Order();

    /// <summary>How many columns take memory.</summary>
    public int Columns => columns.Count(column => column is not null);

    public bool Permutes => columns.Take(stored).Any(column => column is not null);

    public bool IsComplex => PhaseBits[0] is not null || PhaseBits[1] is not null;

    public static bool IsSet(ulong[]? column, long state) => column is not null && (column[state >> 6] >> (int)state & 1) == 1;

    private static Span<ulong> Wire(State wires, int wire) => new(wires.Real + wire * Words, Words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsAll(Span<ulong> wire, ulong value)
    {
        var differences = Vector<ulong>.Zero;
        foreach (var vector in MemoryMarshal.Cast<ulong, Vector<ulong>>(wire))
            differences |= vector ^ new Vector<ulong>(value);
        return differences == Vector<ulong>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void XorInput(Span<ulong> wire, int qubit, long block, ulong inversion)
    {
        if (qubit is >= 6 and < StateBitsPerBlock)
        {
            for (var word = 0; word < wire.Length; word++)
                wire[word] ^= inversion ^ (ulong)-(long)(word >> (qubit - 6) & 1);
            return;
        }
        var bits = inversion ^ (qubit < 6 ? LowQubits[qubit] : (ulong)-(block >> (qubit - StateBitsPerBlock) & 1));
        foreach (ref var vector in MemoryMarshal.Cast<ulong, Vector<ulong>>(wire))
            vector ^= new Vector<ulong>(bits);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(Machine machine, long block, State wires, int startPhase)
    {
        NativeMemory.Clear(wires.Real, (nuint)circuit.Wires * Words * sizeof(ulong));
        for (var qubit = 0; qubit < stored; qubit++)
            XorInput(Wire(wires, qubit), qubit, block, 0);
        for (var bit = 0; bit < WireCircuit.PhaseBits; bit++)
            Wire(wires, stored + bit).Fill((ulong)-(long)(startPhase >> bit & 1));
        machine.Kernels.RunWires((ulong*)wires.Real, CollectionsMarshal.AsSpan(circuit.Gates));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Record(long block, State wires)
    {
        foreach (var (qubit, wire) in work)
        {
            if (!IsAll(Wire(wires, wire), circuit.InversionOf(wire)))
                dirty.TryAdd(qubit, true);
        }
        for (var column = 0; column < columnWires.Length; column++)
        {
            var (wire, values) = (columnWires[column], 0UL);
            var words = Wire(wires, wire);
            if (column < stored)
                XorInput(words, column, block, circuit.InversionOf(wire));
            else
                values = circuit.InversionOf(wire);
            if (IsAll(words, values))
                continue;
            var whole = columns[column] ?? LazyInitializer.EnsureInitialized(ref columns[column], NewColumn);
            var destination = whole.AsSpan((int)(block * Words), Words);
            for (var word = 0; word < Words; word++)
                destination[word] = words[word] ^ values;
        }
    }

    // A state serves as memory that is aligned for vectors.
    private State NewWires() => new(int.Log2(circuit.Wires * Words) + 1, isComplex: false);

    private ulong[] NewColumn() => new ulong[blocks * Words];
}
