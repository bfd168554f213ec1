using System.Numerics;
using System.Runtime.CompilerServices;

namespace ApproxCounting.Simulator;

/// <summary>
/// Passes that treat the marked and unmarked parts of a register's state apart. An offset picks a value of the qubits above the register.
/// </summary>
internal static unsafe class PlaneKernels
{
    /// <summary>The inner products of the two parts of <paramref name="basis"/> with <paramref name="state"/>.</summary>
    public static Sums Overlap(CompiledCoin coin, StartState basis, State state, long offset) =>
        State.Sum(coin.Machine, coin.RegisterLength, (start, end) =>
        {
            var (place, factor) = basis.At(start);
            return Complex.Conjugate(factor)
                * Overlap(coin.Marked[start >> 6], basis.Low, state, place, place + end - start, offset + start - place);
        });

    /// <summary>The squared norms of the two parts of <paramref name="basis"/>.</summary>
    public static Sums Weights(CompiledCoin coin, StartState basis) => State.Sum(coin.Machine, coin.RegisterLength, (start, end) =>
        {
            var (place, factor) = basis.At(start);
            return Matrix2.Square(factor) * Overlap(coin.Marked[start >> 6], basis.Low, basis.Low, place, place + end - start, 0);
        });

    /// <summary>Sets <paramref name="state"/> to the two parts of <paramref name="basis"/> with the given weights.</summary>
    public static void Combine(CompiledCoin coin, StartState basis, Sums weights, State state, long offset) =>
        State.ForPieces(coin.Machine, coin.RegisterLength, (first, last) =>
        {
            for (var start = first; start < last; start += 64)
            {
                var (place, factor) = basis.At(start);
                var length = Math.Min(last - start, 64);
                Combine(coin.Marked[start >> 6], basis.Low, factor * weights, state, place, place + length, offset + start - place);
            }
        });

    /// <summary>The squared distance of <paramref name="state"/> from that combination.</summary>
    public static double Residual(CompiledCoin coin, StartState basis, Sums weights, State state, long offset)
    {
        Sums OfRun(long start, long end)
        {
            var (place, factor) = basis.At(start);
            var marked = coin.Marked[start >> 6];
            return new(Residual(marked, basis.Low, factor * weights, state, place, place + end - start, offset + start - place), 0);
        }
        return State.Sum(coin.Machine, coin.RegisterLength, OfRun).Marked.Real;
    }

    // Most runs of 64 amplitudes are real and hold no marked item.
    private static bool IsPlain(ulong marked, State state, long start, long end) => marked == 0 && !state.IsComplex && end - start == 64;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Sums Overlap(ulong marked, State basis, State state, long start, long end, long offset)
    {
        if (IsPlain(marked, state, start, end))
        {
            var sum = Vector<double>.Zero;
            for (var index = start; index < end; index += Vector<double>.Count)
                sum += Vector.Load(basis.Real + index) * Vector.Load(state.Real + offset + index);
            return new Sums(0, Vector.Sum(sum));
        }
        Complex inMarked = 0,
            inOthers = 0;
        for (var index = start; index < end; index++)
        {
            var (term, isMarked) = (Complex.Conjugate(basis[index]) * state[offset + index], (double)(long)(marked >> (int)index & 1));
            inMarked += isMarked * term;
            inOthers += (1 - isMarked) * term;
        }
        return new Sums(inMarked, inOthers);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Combine(ulong marked, State basis, Sums weights, State state, long start, long end, long offset)
    {
        if (IsPlain(marked, state, start, end))
        {
            for (var index = start; index < end; index += Vector<double>.Count)
                (weights.Unmarked.Real * Vector.Load(basis.Real + index)).Store(state.Real + offset + index);
            return;
        }
        ReadOnlySpan<Complex> weightOf = [weights.Unmarked, weights.Marked];
        for (var index = start; index < end; index++)
            state[offset + index] = weightOf[(int)(marked >> (int)index & 1)] * basis[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Residual(ulong marked, State basis, Sums weights, State state, long start, long end, long offset)
    {
        if (IsPlain(marked, state, start, end))
        {
            var sum = Vector<double>.Zero;
            for (var index = start; index < end; index += Vector<double>.Count)
            {
                var stray = Vector.Load(state.Real + offset + index) - weights.Unmarked.Real * Vector.Load(basis.Real + index);
                sum += stray * stray;
            }
            return Vector.Sum(sum);
        }
        ReadOnlySpan<Complex> weightOf = [weights.Unmarked, weights.Marked];
        var residual = 0.0;
        for (var index = start; index < end; index++)
            residual += Matrix2.Square(state[offset + index] - weightOf[(int)(marked >> (int)index & 1)] * basis[index]);
        return residual;
    }
}
