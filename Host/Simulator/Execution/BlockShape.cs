namespace ApproxCounting.Simulator;

/// <summary>
/// How a <see cref="Sweep"/> cuts the state. A block holds the amplitudes whose indices differ only in some qubits. An amplitude's index
/// in the state is its block's origin plus its offset, and its index in the block is its place.
/// </summary>
/// <param name="Qubits">Those qubits, as a mask.</param>
internal readonly record struct BlockShape(long Qubits)
{
    public long Length { get; } = 1L << (int)long.PopCount(Qubits);

    /// <summary>A block lies in memory as runs of this length, which is the lowest bit that the mask lacks.</summary>
    public long RunLength { get; } = (Qubits + 1) & ~Qubits;

    /// <summary>Spreads a number's bits over those that a mask has set: 0b11 over 0b1010 gives 0b1010.</summary>
    public static long Deposit(long number, long mask)
    {
        var spread = 0L;
        for (var rest = number; rest != 0; rest >>= 1)
        {
            var lowest = mask & -mask;
            spread |= (rest & 1) * lowest;
            mask ^= lowest;
        }
        return spread;
    }

    public long OriginOf(long block) => Deposit(block, ~Qubits);

    public long OffsetOf(long place) => Deposit(place, Qubits);

    /// <summary>The offset of the run after this one. Setting the other bits lets the carry pass through them.</summary>
    public long NextRun(long offset) => ((offset | ~Qubits) + RunLength) & Qubits;

    /// <summary>The bit of a place that stands for one of the block's qubits.</summary>
    public long BitOf(int qubit) => 1L << (int)long.PopCount(Qubits & ((1L << qubit) - 1));
}
