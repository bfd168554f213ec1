using System.Numerics;

namespace ApproxCounting.Simulator;

/// <summary>Applies any truth table, in place. Tables that only negate take the faster way through a <see cref="Sweep"/>.</summary>
internal static class Permutation
{
    public static void Apply(Machine machine, TruthTable table, State state, int stored)
    {
        var (length, phases) = (1L << stored, table.PhaseBits.ToArray());
        if (phases.Any(column => column is not null))
        {
            State.ForPieces(machine, length, (start, end) =>
            {
                for (var index = start; index < end; index++)
                    state[index] *= Phase.Roots[Bit(phases[0], index) + 2 * Bit(phases[1], index) + 4 * Bit(phases[2], index)];
            });
        }

        // Carries each amplitude to its image, and the one that was there to its own, until the cycle closes.
        var flips = table.Flipped.ToArray().Index().Where(column => column.Item is not null).ToArray();
        var pending = new ulong[(length + 63) / 64];
        for (var word = 0; word < pending.Length; word++)
        {
            foreach (var (_, column) in flips)
                pending[word] |= column![word] & (length < 64 ? (1UL << (int)length) - 1 : ulong.MaxValue);
        }
        for (var word = 0; word < pending.Length; word++)
        {
            machine.Cancel.ThrowIfCancellationRequested();
            while (pending[word] != 0)
            {
                var index = 64L * word + BitOperations.TrailingZeroCount(pending[word]);
                for (var carried = state[index]; TruthTable.IsSet(pending, index);)
                {
                    pending[index >> 6] ^= 1UL << (int)index;
                    var image = index;
                    foreach (var (qubit, column) in flips)
                        image ^= (long)Bit(column, index) << qubit;
                    (carried, state[image], index) = (state[image], carried, image);
                }
            }
        }
    }

    private static int Bit(ulong[]? column, long index) => TruthTable.IsSet(column, index) ? 1 : 0;
}
