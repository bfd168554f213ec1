namespace ApproxCounting.Core;

/// <summary>Three numbers. The fits of the decay test solve millions of tiny systems, which a general matrix class would allocate.</summary>
internal readonly record struct Triple(double X, double Y, double Z)
{
    public static Triple operator +(Triple one, Triple other) => new(one.X + other.X, one.Y + other.Y, one.Z + other.Z);

    public static Triple operator *(double factor, Triple triple) => new(factor * triple.X, factor * triple.Y, factor * triple.Z);

    public double Dot(Triple other) => X * other.X + Y * other.Y + Z * other.Z;
}

/// <summary>A positive definite 3 × 3 matrix, built up as a sum of outer products.</summary>
internal readonly record struct Symmetric3(double XX, double XY, double XZ, double YY, double YZ, double ZZ)
{
    public double Determinant => XX * (YY * ZZ - YZ * YZ) + XY * (XZ * YZ - XY * ZZ) + XZ * (XY * YZ - XZ * YY);

    public Symmetric3 Plus(double weight, Triple along)
    {
        var (x, y, z) = weight * along;
        return new(XX + x * along.X, XY + x * along.Y, XZ + x * along.Z, YY + y * along.Y, YZ + y * along.Z, ZZ + z * along.Z);
    }

    /// <summary>The inverse times a vector, by elimination.</summary>
    public Triple Solve(Triple right)
    {
        var second = XY / XX;
        var third = XZ / XX;
        var yy = YY - second * XY;
        var yz = YZ - second * XZ;
        var y = right.Y - second * right.X;
        var z = (right.Z - third * right.X - yz / yy * y) / (ZZ - third * XZ - yz / yy * yz);
        y = (y - yz * z) / yy;
        return new((right.X - XY * y - XZ * z) / XX, y, z);
    }
}
