using System.Runtime.Intrinsics;

namespace ApproxCounting.Simulator;

/// <summary>The amplitudes of a block whose index has the bits <paramref name="Fixed"/> set as in <paramref name="Value"/>.</summary>
internal readonly record struct Slice(long Length, long Fixed, long Value);

/// <summary>target ^= (first ^ its inversion) &amp; (second ^ its inversion), on wires given as offsets.</summary>
internal readonly record struct WireGate(int Target, int First, int Second, bool InvertFirst, bool InvertSecond);

/// <summary>All vector code. Real and imaginary parts lie in separate arrays, and a matrix is given lane by lane.</summary>
internal abstract unsafe class Kernels
{
    /// <summary>A wire of a bit-sliced circuit holds one bit for each of 64 times this many basis states.</summary>
    public const int WordsPerWire = 32;

    public static Kernels Widest { get; } =
        OfWidth(
            Vector512.IsHardwareAccelerated ? 512
            : Vector256.IsHardwareAccelerated ? 256
            : Vector128.IsHardwareAccelerated ? 128
            : 64
        );

    public abstract int Lanes { get; }

    public static Kernels OfWidth(int bits) =>
        bits switch
        {
            512 => new Kernels<Simd512, Vector512<double>>(),
            256 => new Kernels<Simd256, Vector256<double>>(),
            128 => new Kernels<Simd128, Vector128<double>>(),
            _ => new Kernels<NoSimd, double>(),
        };

    /// <summary>
    /// A real 2×2 matrix on the qubit whose bit is <paramref name="target"/>. The slice must fix that bit at 0, unless it is a lane bit.
    /// </summary>
    /// <param name="data">The block.</param>
    /// <param name="slice">Where the matrix applies.</param>
    /// <param name="target">The target's bit.</param>
    /// <param name="matrix">Four vectors, row by row. For a lane bit only the first two count: each lane's weights of itself and its partner.</param>
    public abstract void ApplyReal(double* data, Slice slice, long target, double* matrix);

    /// <summary>The same for a complex matrix, whose imaginary parts follow as four more vectors.</summary>
    public abstract void ApplyComplex(double* real, double* imaginary, Slice slice, long target, double* matrix);

    /// <summary>H on three qubits that are not lane bits, in one pass.</summary>
    public abstract void Hadamard3(double* data, long length, long first, long second, long third);

    /// <summary>H on every lane bit, in one pass.</summary>
    public abstract void HadamardLanes(double* data, long length);

    /// <summary>Negates the amplitudes whose bits are set in <paramref name="words"/>.</summary>
    public abstract void Negate(double* data, ReadOnlySpan<ulong> words);

    /// <summary>Copies a run out of the state, while asking memory for the run at <paramref name="later"/>.</summary>
    public abstract void Fetch(double* source, double* destination, long length, double* later);

    /// <summary>Copies a run back into the state, past the cache.</summary>
    public abstract void Return(double* source, double* destination, long length);

    /// <summary>Runs a reversible circuit on many basis states at once.</summary>
    public abstract void RunWires(ulong* wires, ReadOnlySpan<WireGate> gates);
}
