using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace ApproxCounting.Simulator;

/// <summary>The kernels at one vector width.</summary>
internal sealed unsafe class Kernels<TSimd, T> : Kernels
    where TSimd : ISimd<T>
    where T : unmanaged
{
    // Hot from the first call: tiered compilation would run much of a short count unoptimised.
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
    private const int DoublesPerCacheLine = 8;

    // For each pattern of bits, a vector with −1 in those lanes and 1 in the others.
    private readonly double[] signs =
    [
        .. Enumerable.Range(0, Width << Width).Select(index => (index / Width >> index % Width & 1) == 1 ? -1.0 : 1.0),
    ];

    public override int Lanes => Width;

    private static int Width => sizeof(T) / sizeof(double);

    [MethodImpl(Hot)]
    public override void ApplyReal(double* data, Slice slice, long target, double* matrix)
    {
        T m00 = TSimd.Load(matrix),
            m01 = TSimd.Load(matrix + Width),
            m10 = TSimd.Load(matrix + 2 * Width),
            m11 = TSimd.Load(matrix + 3 * Width);
        var (skipped, length) = (slice.Fixed | (Width - 1L), slice.Length);
        data += slice.Value;
        if (target < Width)
        {
            for (long index = 0; index < length; index = Next(index, skipped))
            {
                var own = TSimd.Load(data + index);
                TSimd.Store(data + index, TSimd.MultiplyAdd(m00, own, TSimd.Multiply(m01, TSimd.SwapLanes(own, target))));
            }
            return;
        }
        for (long index = 0; index < length; index = Next(index, skipped))
        {
            T zero = TSimd.Load(data + index),
                one = TSimd.Load(data + index + target);
            TSimd.Store(data + index, TSimd.MultiplyAdd(m00, zero, TSimd.Multiply(m01, one)));
            TSimd.Store(data + index + target, TSimd.MultiplyAdd(m10, zero, TSimd.Multiply(m11, one)));
        }
    }

    [MethodImpl(Hot)]
    public override void ApplyComplex(double* real, double* imaginary, Slice slice, long target, double* matrix)
    {
        T r00 = TSimd.Load(matrix),
            r01 = TSimd.Load(matrix + Width),
            r10 = TSimd.Load(matrix + 2 * Width),
            r11 = TSimd.Load(matrix + 3 * Width);
        T i00 = TSimd.Load(matrix + 4 * Width),
            i01 = TSimd.Load(matrix + 5 * Width),
            i10 = TSimd.Load(matrix + 6 * Width),
            i11 = TSimd.Load(matrix + 7 * Width);
        T minus = TSimd.All(-1),
            n00 = TSimd.Multiply(minus, i00),
            n01 = TSimd.Multiply(minus, i01),
            n10 = TSimd.Multiply(minus, i10),
            n11 = TSimd.Multiply(minus, i11);
        var (skipped, length) = (slice.Fixed | (Width - 1L), slice.Length);
        real += slice.Value;
        imaginary += slice.Value;
        if (target < Width)
        {
            for (long index = 0; index < length; index = Next(index, skipped))
            {
                T ar = TSimd.Load(real + index),
                    ai = TSimd.Load(imaginary + index),
                    br = TSimd.SwapLanes(ar, target),
                    bi = TSimd.SwapLanes(ai, target);
                TSimd.Store(real + index, Dot(r00, ar, n00, ai, r01, br, n01, bi));
                TSimd.Store(imaginary + index, Dot(i00, ar, r00, ai, i01, br, r01, bi));
            }
            return;
        }
        for (long index = 0; index < length; index = Next(index, skipped))
        {
            T ar = TSimd.Load(real + index),
                ai = TSimd.Load(imaginary + index),
                br = TSimd.Load(real + index + target),
                bi = TSimd.Load(imaginary + index + target);
            TSimd.Store(real + index, Dot(r00, ar, n00, ai, r01, br, n01, bi));
            TSimd.Store(imaginary + index, Dot(i00, ar, r00, ai, i01, br, r01, bi));
            TSimd.Store(real + index + target, Dot(r10, ar, n10, ai, r11, br, n11, bi));
            TSimd.Store(imaginary + index + target, Dot(i10, ar, r10, ai, i11, br, r11, bi));
        }
    }

    [MethodImpl(Hot)]
    public override void Hadamard3(double* data, long length, long first, long second, long third)
    {
        var (scale, skipped) = (TSimd.All(Math.Sqrt(0.125)), first | second | third | (Width - 1L));
        for (long index = 0; index < length; index = Next(index, skipped))
        {
            double* low = data + index,
                high = low + third;
            T a = TSimd.Load(low),
                b = TSimd.Load(low + first),
                c = TSimd.Load(low + second),
                d = TSimd.Load(low + first + second);
            T e = TSimd.Load(high),
                f = TSimd.Load(high + first),
                g = TSimd.Load(high + second),
                h = TSimd.Load(high + first + second);
            T a1 = TSimd.Add(a, b),
                b1 = TSimd.Subtract(a, b),
                c1 = TSimd.Add(c, d),
                d1 = TSimd.Subtract(c, d);
            T e1 = TSimd.Add(e, f),
                f1 = TSimd.Subtract(e, f),
                g1 = TSimd.Add(g, h),
                h1 = TSimd.Subtract(g, h);
            StorePair(low, high, TSimd.Add(a1, c1), TSimd.Add(e1, g1), scale);
            StorePair(low + first, high + first, TSimd.Add(b1, d1), TSimd.Add(f1, h1), scale);
            StorePair(low + second, high + second, TSimd.Subtract(a1, c1), TSimd.Subtract(e1, g1), scale);
            StorePair(low + first + second, high + first + second, TSimd.Subtract(b1, d1), TSimd.Subtract(f1, h1), scale);
        }
    }

    [MethodImpl(Hot)]
    public override void HadamardLanes(double* data, long length)
    {
        T scale = TSimd.All(Math.Sqrt(1.0 / Width)),
            first = SignsOf(0xAA),
            second = SignsOf(0xCC),
            third = SignsOf(0xF0);
        for (long index = 0; index < length; index += Width)
        {
            var value = TSimd.Multiply(scale, TSimd.Load(data + index));
            if (Width > 1)
                value = TSimd.MultiplyAdd(first, value, TSimd.SwapLanes(value, 1));
            if (Width > 2)
                value = TSimd.MultiplyAdd(second, value, TSimd.SwapLanes(value, 2));
            if (Width > 4)
                value = TSimd.MultiplyAdd(third, value, TSimd.SwapLanes(value, 4));
            TSimd.Store(data + index, value);
        }
    }

    [MethodImpl(Hot)]
    public override void Negate(double* data, ReadOnlySpan<ulong> words)
    {
        fixed (double* table = signs)
        {
            for (var word = 0; word < words.Length; word++)
            {
                var place = data + 64L * word;
                for (var bits = words[word]; bits != 0; bits >>= Width, place += Width)
                    TSimd.Store(place, TSimd.Multiply(TSimd.Load(place), TSimd.Load(table + Width * (long)(bits & ((1UL << Width) - 1)))));
            }
        }
    }

    [MethodImpl(Hot)]
    public override void Fetch(double* source, double* destination, long length, double* later)
    {
        for (long index = 0; index < length; index += Width)
        {
            if (Sse.IsSupported && index % DoublesPerCacheLine == 0)
                Sse.Prefetch1(later + index);
            TSimd.Store(destination + index, TSimd.Load(source + index));
        }
    }

    [MethodImpl(Hot)]
    public override void Return(double* source, double* destination, long length)
    {
        for (long index = 0; index < length; index += Width)
            TSimd.Stream(destination + index, TSimd.Load(source + index));
    }

    [MethodImpl(Hot)]
    public override void RunWires(ulong* wires, ReadOnlySpan<WireGate> gates)
    {
        var inversions = stackalloc double[] { 0, BitConverter.Int64BitsToDouble(-1) };
        foreach (ref readonly var gate in gates)
        {
            double* target = (double*)wires + gate.Target,
                first = (double*)wires + gate.First,
                second = (double*)wires + gate.Second;
            T invertFirst = TSimd.All(inversions[gate.InvertFirst ? 1 : 0]),
                invertSecond = TSimd.All(inversions[gate.InvertSecond ? 1 : 0]);
            for (nint word = 0; word < WordsPerWire; word += Width)
            {
                var both = TSimd.And(TSimd.Xor(TSimd.Load(first + word), invertFirst), TSimd.Xor(TSimd.Load(second + word), invertSecond));
                TSimd.Store(target + word, TSimd.Xor(TSimd.Load(target + word), both));
            }
        }
    }

    // Counts up through the bits that are not skipped: the carry runs over those that are.
    private static long Next(long index, long skipped) => ((index | skipped) + 1) & ~skipped;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Dot(T a, T x, T b, T y, T c, T z, T d, T w) =>
        TSimd.MultiplyAdd(a, x, TSimd.MultiplyAdd(b, y, TSimd.MultiplyAdd(c, z, TSimd.Multiply(d, w))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StorePair(double* sum, double* difference, T left, T right, T scale)
    {
        TSimd.Store(sum, TSimd.Multiply(scale, TSimd.Add(left, right)));
        TSimd.Store(difference, TSimd.Multiply(scale, TSimd.Subtract(left, right)));
    }

    private T SignsOf(int lanes)
    {
        fixed (double* table = signs)
            return TSimd.Load(table + Width * (lanes & ((1 << Width) - 1)));
    }
}
