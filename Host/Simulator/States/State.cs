using System.Numerics;
using System.Runtime.InteropServices;
using ApproxCounting.Core;

namespace ApproxCounting.Simulator;

/// <summary>
/// The amplitudes of some qubits, outside the managed heap; qubit 0 is an index's lowest bit.
/// A new state is not cleared. One that is real has no imaginary array.
/// </summary>
internal sealed unsafe partial class State : IDisposable
{
    /// <summary>A state is at least one word of a bit table long. Spare qubits stay |0⟩.</summary>
    public const int LeastQubits = 6;

    private const int PieceBits = 16;
    private const int PageBytes = 4096;
    private const int HugePageBytes = 2 << 20;
    private const int WantHugePages = 14;

    // Half a page between the two arrays keeps equal indices out of each other's cache sets.
    private const int Stagger = PageBytes / 2 / sizeof(double) + 8;

    public State(int qubits, bool isComplex)
    {
        Qubits = Math.Max(qubits, LeastQubits);
        var bytes = sizeof(double) * (isComplex ? 2 * Length + Stagger : Length);
        try
        {
            Real = (double*)NativeMemory.AlignedAlloc((nuint)bytes, bytes < HugePageBytes ? PageBytes : (nuint)HugePageBytes);
        }
        catch (OutOfMemoryException)
        {
            throw new InputException($"the system refused {bytes >> 20:N0} MiB of memory for a state of {Qubits} qubits");
        }

        // With small pages, faulting a large state in takes longer than simulating it. A refusal does no harm.
        if (bytes >= HugePageBytes && OperatingSystem.IsLinux())
            _ = Advise(Real, (nuint)bytes, WantHugePages);
        Imaginary = isComplex ? Real + Length + Stagger : null;
    }

    public int Qubits { get; }

    public long Length => 1L << Qubits;

    public double* Real { get; private set; }

    public double* Imaginary { get; }

    public bool IsComplex => Imaginary != null;

    public Complex this[long index]
    {
        get => new(Real[index], Imaginary == null ? 0 : Imaginary[index]);
        set
        {
            Real[index] = value.Real;
            if (Imaginary != null)
                Imaginary[index] = value.Imaginary;
        }
    }

    public double Probability(long index) => Real[index] * Real[index] + (Imaginary == null ? 0 : Imaginary[index] * Imaginary[index]);

    /// <summary>Runs over the indices in pieces, in parallel.</summary>
    public static void ForPieces(Machine machine, long length, Action<long, long> run) =>
        machine.For(
            ((length - 1) >> PieceBits) + 1,
            () => 0,
            (piece, _) => run(piece << PieceBits, Math.Min(length, (piece + 1) << PieceBits))
        );

    /// <summary>
    /// Adds up <paramref name="sumOf"/>(start, end) over runs of at most 64 indices. The runs' sums are added pairwise,
    /// in an order that the threads do not affect, so the result is good to some 15 digits.
    /// </summary>
    public static Sums Sum(Machine machine, long length, Func<long, long, Sums> sumOf)
    {
        static Sums Pairwise(long start, long end, long run, Func<long, long, Sums> sumOf) =>
            end - start <= run
                ? sumOf(start, end)
                : Pairwise(start, (start + end) / 2, run, sumOf) + Pairwise((start + end) / 2, end, run, sumOf);
        var pieces = new Sums[((length - 1) >> PieceBits) + 1];
        ForPieces(machine, length, (start, end) => pieces[start >> PieceBits] = Pairwise(start, end, 64, sumOf));
        return Pairwise(0, pieces.Length, 1, (piece, _) => pieces[piece]);
    }

    /// <summary>The squared norm of the amplitudes from <paramref name="first"/> on: of the states in which some higher qubit is 1.</summary>
    public double WeightFrom(Machine machine, long first) => first >= Length ? 0 : Sum(machine, Length, (start, end) =>
            {
                var weight = 0.0;
                for (var index = Math.Max(start, first); index < end; index++)
                    weight += Probability(index);
                return new Sums(weight, 0);
            }).Marked.Real;

    public void Clear(Machine machine) => ForPieces(machine, Length, (start, end) =>
        {
            NativeMemory.Clear(Real + start, (nuint)(end - start) * sizeof(double));
            if (IsComplex)
                NativeMemory.Clear(Imaginary + start, (nuint)(end - start) * sizeof(double));
        });

    public void Dispose()
    {
        NativeMemory.AlignedFree(Real);
        Real = null;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* start, nuint bytes, int advice);
}

/// <summary>A sum over the marked basis states, and one over the others.</summary>
internal readonly record struct Sums(Complex Marked, Complex Unmarked)
{
    public static Sums operator +(Sums left, Sums right) => new(left.Marked + right.Marked, left.Unmarked + right.Unmarked);

    public static Sums operator *(Complex factor, Sums sums) => new(factor * sums.Marked, factor * sums.Unmarked);
}
