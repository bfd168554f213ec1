using System.Numerics;

namespace ApproxCounting.Simulator;

/// <summary>The complex matrix with rows (A, B) and (C, D).</summary>
internal readonly record struct Matrix2(Complex A, Complex B, Complex C, Complex D)
{
    public static Matrix2 Identity { get; } = new(1, 0, 0, 1);

    public static Matrix2 X { get; } = new(0, 1, 1, 0);

    public static Matrix2 H { get; } = Math.Sqrt(0.5) * new Matrix2(1, 1, 1, -1);

    public Complex this[int row, int column] => (row, column) switch { (0, 0) => A, (0, _) => B, (_, 0) => C, _ => D };

    public double Norm => Math.Sqrt(Square(A) + Square(B) + Square(C) + Square(D));

    public static Matrix2 operator *(Matrix2 left, Matrix2 right) =>
        new(
            left.A * right.A + left.B * right.C,
            left.A * right.B + left.B * right.D,
            left.C * right.A + left.D * right.C,
            left.C * right.B + left.D * right.D
        );

    public static Matrix2 operator *(Complex factor, Matrix2 matrix) =>
        new(factor * matrix.A, factor * matrix.B, factor * matrix.C, factor * matrix.D);

    public static Matrix2 operator +(Matrix2 left, Matrix2 right) =>
        new(left.A + right.A, left.B + right.B, left.C + right.C, left.D + right.D);

    public static Matrix2 operator -(Matrix2 left, Matrix2 right) => left + -1 * right;

    public static double Square(Complex value) => value.Real * value.Real + value.Imaginary * value.Imaginary;
}
