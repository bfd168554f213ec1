using System.Runtime.Intrinsics;

namespace ApproxCounting.Simulator;

/// <summary>The few vector operations that the kernels need, so that one kernel serves every width.</summary>
internal unsafe interface ISimd<T>
    where T : unmanaged
{
    static abstract T Load(double* source);

    static abstract void Store(double* destination, T value);

    /// <summary>Stores to an aligned address without fetching its cache line first.</summary>
    static abstract void Stream(double* destination, T value);

    static abstract T All(double value);

    static abstract T Add(T left, T right);

    static abstract T Subtract(T left, T right);

    static abstract T Multiply(T left, T right);

    /// <summary>left·right + addend.</summary>
    static abstract T MultiplyAdd(T left, T right, T addend);

    static abstract T And(T left, T right);

    static abstract T Xor(T left, T right);

    /// <summary>Exchanges each lane with the one whose index differs by <paramref name="bit"/>.</summary>
    static abstract T SwapLanes(T value, long bit);
}

internal readonly unsafe struct Simd512 : ISimd<Vector512<double>>
{
    public static Vector512<double> Load(double* source) => Vector512.Load(source);

    public static void Store(double* destination, Vector512<double> value) => value.Store(destination);

    public static void Stream(double* destination, Vector512<double> value) => value.StoreAlignedNonTemporal(destination);

    public static Vector512<double> All(double value) => Vector512.Create(value);

    public static Vector512<double> Add(Vector512<double> left, Vector512<double> right) => left + right;

    public static Vector512<double> Subtract(Vector512<double> left, Vector512<double> right) => left - right;

    public static Vector512<double> Multiply(Vector512<double> left, Vector512<double> right) => left * right;

    public static Vector512<double> MultiplyAdd(Vector512<double> left, Vector512<double> right, Vector512<double> addend) =>
        Vector512.MultiplyAddEstimate(left, right, addend);

    public static Vector512<double> And(Vector512<double> left, Vector512<double> right) => left & right;

    public static Vector512<double> Xor(Vector512<double> left, Vector512<double> right) => left ^ right;

    public static Vector512<double> SwapLanes(Vector512<double> value, long bit) =>
        Vector512.ShuffleNative(value, Vector512<long>.Indices ^ Vector512.Create(bit));
}

internal readonly unsafe struct Simd256 : ISimd<Vector256<double>>
{
    public static Vector256<double> Load(double* source) => Vector256.Load(source);

    public static void Store(double* destination, Vector256<double> value) => value.Store(destination);

    public static void Stream(double* destination, Vector256<double> value) => value.StoreAlignedNonTemporal(destination);

    public static Vector256<double> All(double value) => Vector256.Create(value);

    public static Vector256<double> Add(Vector256<double> left, Vector256<double> right) => left + right;

    public static Vector256<double> Subtract(Vector256<double> left, Vector256<double> right) => left - right;

    public static Vector256<double> Multiply(Vector256<double> left, Vector256<double> right) => left * right;

    public static Vector256<double> MultiplyAdd(Vector256<double> left, Vector256<double> right, Vector256<double> addend) =>
        Vector256.MultiplyAddEstimate(left, right, addend);

    public static Vector256<double> And(Vector256<double> left, Vector256<double> right) => left & right;

    public static Vector256<double> Xor(Vector256<double> left, Vector256<double> right) => left ^ right;

    public static Vector256<double> SwapLanes(Vector256<double> value, long bit) =>
        bit == 1 ? Vector256.Shuffle(value, Vector256.Create(1, 0, 3, 2)) : Vector256.Shuffle(value, Vector256.Create(2, 3, 0, 1));
}

internal readonly unsafe struct Simd128 : ISimd<Vector128<double>>
{
    public static Vector128<double> Load(double* source) => Vector128.Load(source);

    public static void Store(double* destination, Vector128<double> value) => value.Store(destination);

    public static void Stream(double* destination, Vector128<double> value) => value.StoreAlignedNonTemporal(destination);

    public static Vector128<double> All(double value) => Vector128.Create(value);

    public static Vector128<double> Add(Vector128<double> left, Vector128<double> right) => left + right;

    public static Vector128<double> Subtract(Vector128<double> left, Vector128<double> right) => left - right;

    public static Vector128<double> Multiply(Vector128<double> left, Vector128<double> right) => left * right;

    public static Vector128<double> MultiplyAdd(Vector128<double> left, Vector128<double> right, Vector128<double> addend) =>
        Vector128.MultiplyAddEstimate(left, right, addend);

    public static Vector128<double> And(Vector128<double> left, Vector128<double> right) => left & right;

    public static Vector128<double> Xor(Vector128<double> left, Vector128<double> right) => left ^ right;

    public static Vector128<double> SwapLanes(Vector128<double> value, long bit) => Vector128.Shuffle(value, Vector128.Create(1, 0));
}

/// <summary>The plain version: one number at a time.</summary>
internal readonly unsafe struct NoSimd : ISimd<double>
{
    public static double Load(double* source) => *source;

    public static void Store(double* destination, double value) => *destination = value;

    public static void Stream(double* destination, double value) => *destination = value;

    public static double All(double value) => value;

    public static double Add(double left, double right) => left + right;

    public static double Subtract(double left, double right) => left - right;

    public static double Multiply(double left, double right) => left * right;

    public static double MultiplyAdd(double left, double right, double addend) => left * right + addend;

    public static double And(double left, double right) =>
        BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(left) & BitConverter.DoubleToInt64Bits(right));

    public static double Xor(double left, double right) =>
        BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(left) ^ BitConverter.DoubleToInt64Bits(right));

    public static double SwapLanes(double value, long bit) => value;
}
