using System.Numerics;
using Fractions;

namespace ApproxCounting.Quantum.Logic;

/// <summary>
/// A number that is known to lie in (middle ± radius)·2^exponent. Each operation returns a ball that holds its result for every choice of
/// numbers from its operands' balls.
/// </summary>
/// <param name="Middle">The middle, in units of 2^exponent.</param>
/// <param name="Radius">The bound on the error, in the same units.</param>
/// <param name="Exponent">The exponent.</param>
/// <param name="Bits">The bits that results keep. Of two operands, the one with more decides.</param>
internal readonly record struct Ball(BigInteger Middle, BigInteger Radius, long Exponent, int Bits)
{
    // Two exponents of this size can still be added.
    private const long MostExponent = 1L << 60;

    /// <summary>1 or −1 if all its numbers have that sign, and 0 if it holds 0.</summary>
    public int Sign => BigInteger.Abs(Middle) > Radius ? Middle.Sign : 0;

    /// <summary>All its numbers are under 2 to this power in size.</summary>
    public long Top => IsZero ? -MostExponent : Exponent + (BigInteger.Abs(Middle) + Radius).GetBitLength();

    /// <summary>How many leading bits all its numbers share, roughly.</summary>
    public long SureBits => Radius.IsZero ? long.MaxValue : Middle.GetBitLength() - Radius.GetBitLength();

    /// <summary>Its middle, as a number with no error.</summary>
    public Ball Centre => this with { Radius = 0 };

    /// <summary>The ball around 0 of how far its numbers may be from the middle.</summary>
    public Ball Error => this with { Middle = 0 };

    public bool IsZero => Middle.IsZero && Radius.IsZero;

    private long Length => Math.Max(Middle.GetBitLength(), Radius.GetBitLength());

    public static implicit operator Ball(long whole) => new(whole, 0, 0, 0);

    public static Ball operator -(Ball a) => a with { Middle = -a.Middle };

    public static Ball operator -(Ball a, Ball b) => a + -b;

    public static Ball operator +(Ball a, Ball b)
    {
        var bits = Math.Max(a.Bits, b.Bits);
        if (a.IsZero || b.IsZero)
            return (a.IsZero ? b : a).To(bits);
        var lastKept = Math.Max(a.Exponent + a.Length, b.Exponent + b.Length) - bits;
        var exponent = Math.Max(Math.Min(a.Exponent, b.Exponent), lastKept);
        a = a.InUnitsOf(exponent);
        b = b.InUnitsOf(exponent);
        return new Ball(a.Middle + b.Middle, a.Radius + b.Radius, exponent, bits);
    }

    public static Ball operator *(Ball a, Ball b)
    {
        var radius = BigInteger.Abs(a.Middle) * b.Radius + (BigInteger.Abs(b.Middle) + b.Radius) * a.Radius;
        return new Ball(a.Middle * b.Middle, radius, a.Exponent + b.Exponent, 0).To(Math.Max(a.Bits, b.Bits));
    }

    public static Ball operator /(Ball a, Ball b)
    {
        if (b.Sign == 0)
            throw new UndecidedException();
        var bits = Math.Max(a.Bits, b.Bits);
        a = a.InUnitsOf(a.Exponent - Math.Max(0, bits + b.Length - a.Length));
        var quotient = a.Middle / b.Middle;
        var spread = a.Radius + (BigInteger.Abs(quotient) + 1) * b.Radius;
        var radius = spread / (BigInteger.Abs(b.Middle) - b.Radius) + 2;
        return new Ball(quotient, radius, a.Exponent - b.Exponent, 0).To(bits);
    }

    public static Ball Of(Fraction number, int bits)
    {
        var numerator = new Ball(number.Numerator, 0, 0, 0).To(bits);
        return number.Denominator.IsOne ? numerator : numerator / new Ball(number.Denominator, 0, 0, 0).To(bits);
    }

    /// <summary>The very number that a finite double is.</summary>
    public static Ball Of(double number)
    {
        var exponent = number == 0 ? 0 : Math.ILogB(number) - 52;
        return new Ball((long)Math.ScaleB(number, -exponent), 0, exponent, 53);
    }

    /// <summary>The same number, kept in so many bits.</summary>
    public Ball To(int bits) =>
        Math.Abs(Exponent) > MostExponent
            ? throw new UndecidedException()
            : InUnitsOf(Exponent + Math.Max(0, Length - bits)) with { Bits = bits };

    /// <summary>It, times 2 to a power.</summary>
    public Ball Scaled(long power) => this with { Exponent = Exponent + power };

    /// <summary>It, plus anything that is no larger in size than the numbers of another.</summary>
    public Ball Widened(Ball by) => this + by with { Middle = 0, Radius = BigInteger.Abs(by.Middle) + by.Radius };

    public Ball Abs() => this with { Middle = BigInteger.Abs(Middle) };

    public Ball Sqrt()
    {
        if (Sign <= 0)
            throw new UndecidedException();
        var exponent = Exponent - Math.Max(0, 2 * Bits - Length);
        var square = InUnitsOf(exponent - (exponent & 1));
        var root = Rational.Root(square.Middle, 2);
        return new Ball(root, square.Radius / root + 2, square.Exponent / 2, 0).To(Bits);
    }

    /// <summary>The whole number nearest to its middle. It must be narrow enough to hold no other.</summary>
    public BigInteger NearestWhole()
    {
        if (Error.Top > -2 || Top > Bits)
            throw new UndecidedException();
        return (InUnitsOf(-1).Middle + 1) >> 1;
    }

    /// <summary>The middle as a fraction. Its exponent must be of a size that can be written out.</summary>
    public Fraction ToFraction() =>
        Exponent < 0 ? new Fraction(Middle, BigInteger.One << (int)-Exponent) : new Fraction(Middle << (int)Exponent);

    public override string ToString() => $"({Middle} ± {Radius})·2^{Exponent}";

    // Each of the two shifts to the right loses less than one unit.
    private Ball InUnitsOf(long exponent)
    {
        var shift = (int)Math.Min(exponent - Exponent, int.MaxValue);
        return shift == 0 ? this
            : shift < 0 ? new Ball(Middle << -shift, Radius << -shift, exponent, Bits)
            : new Ball(Middle >> shift, (Radius >> shift) + 2, exponent, Bits);
    }
}
