using System.Collections.Concurrent;
using PeterO.Numbers;

namespace ApproxCounting.Tests.Cli;

/// <summary>
/// The reference's number: a fraction, or an irrational number to 160 digits. It shares neither code nor a library with the host. An irrational
/// number under 1e-110 is 0, and one that comes too near that to be trusted throws <see cref="ArithmeticException"/>, as an undefined one does.
/// </summary>
internal sealed class TrueNumber
{
    private static readonly EContext Digits = EContext.ForPrecision(160);
    private static readonly EDecimal Negligible = EDecimal.FromString("1e-165");
    private static readonly ConcurrentDictionary<(string, EDecimal), EDecimal> Known = [];

    private readonly ERational? exact;
    private readonly EDecimal? rounded;

    private TrueNumber(ERational exact) => this.exact = exact.ToLowestTerms();

    private TrueNumber(EDecimal rounded)
    {
        var size = rounded.IsFinite ? Math.Abs(rounded.ToDouble()) : double.PositiveInfinity;
        if (size is > 1e40 or (>= 1e-110 and < 1e-50))
            throw new ArithmeticException();
        this.rounded = size < 1e-110 ? EDecimal.Zero : rounded;
    }

    public static TrueNumber Pi { get; } = new(EDecimal.PI(Digits));

    public int Sign => exact?.Sign ?? rounded!.Sign;

    public double Double => exact?.ToDouble() ?? rounded!.ToDouble();

    public TrueNumber Abs => Sign < 0 ? -this : this;

    private EDecimal Decimal => rounded ?? exact!.ToEDecimal(Digits);

    public static implicit operator TrueNumber(long whole) => new(ERational.FromInt64(whole));

    public static TrueNumber operator -(TrueNumber a) => -1 * a;

    public static TrueNumber operator -(TrueNumber a, TrueNumber b) => a + -b;

    public static TrueNumber operator +(TrueNumber a, TrueNumber b) =>
        a.exact is { } x && b.exact is { } y ? new(x.Add(y)) : new(a.Decimal.Add(b.Decimal, Digits));

    public static TrueNumber operator *(TrueNumber a, TrueNumber b) =>
        a.exact is { } x && b.exact is { } y ? new(x.Multiply(y)) : new(a.Decimal.Multiply(b.Decimal, Digits));

    public static TrueNumber operator /(TrueNumber a, TrueNumber b) =>
        b.Sign == 0 ? throw new DivideByZeroException()
        : a.exact is { } x && b.exact is { } y ? new(x.Divide(y))
        : new(a.Decimal.Divide(b.Decimal, Digits));

    public static TrueNumber Parse(string digits) => new(ERational.FromEDecimal(EDecimal.FromString(digits)));

    public TrueNumber Floor()
    {
        var whole = new TrueNumber(ERational.FromEInteger(exact?.ToEInteger() ?? rounded!.ToEInteger()));
        return (this - whole).Sign < 0 ? whole - 1
            : (this - whole - 1).Sign == 0 ? whole + 1
            : whole;
    }

    public TrueNumber Pow(TrueNumber power)
    {
        if ((power - power.Floor()).Sign != 0)
            return Sign == 0 && power.Sign > 0 ? 0 : (power * Ln()).Exp();
        var times = Math.Abs(power.Double) <= 200 ? (int)Math.Round(power.Double) : throw new ArithmeticException();
        var product = Enumerable.Repeat(this, Math.Abs(times)).Aggregate((TrueNumber)1, (all, next) => all * next);
        return times < 0 ? 1 / product : product;
    }

    public TrueNumber Sqrt() => Sign == 0 ? 0 : Through("sqrt", x => x.Sqrt(Digits));

    public TrueNumber Exp() => Within(90).Through("exp", x => x.Exp(Digits));

    public TrueNumber Ln() => Through("ln", x => x.Log(Digits));

    public TrueNumber Sin() => (this - 2 * Pi * (this / (2 * Pi)).Floor()).Through("sin", SinOf);

    public TrueNumber Cos() => (this + Pi / 2).Sin();

    // The angle whose sine is x times its cosine.
    public TrueNumber Atan() =>
        Through("atan", x =>
            Newton(Math.Atan(Double), angle =>
            {
                var (sin, cos) = (SinOf(angle), SinOf(angle + (Pi / 2).Decimal));
                return (sin - x * cos, cos + x * sin);
            })
        );

    public TrueNumber Erf() => Within(7).Through("erf", ErfOf);

    public TrueNumber InverseErf() =>
        Within(0.999999)
            .Through("inverse", y =>
                Newton(MathNet.Numerics.SpecialFunctions.ErfInv(Double), x => (ErfOf(x) - y, TwoOverRootPi * (-x * x).Exp(Digits)))
            );

    private static EDecimal TwoOverRootPi => field ??= ((EDecimal)2).Divide(Pi.Decimal.Sqrt(Digits), Digits);

    private static EDecimal SinOf(EDecimal x) => Taylor(x, _ => -1, n => 2L * n * (2 * n + 1));

    private static EDecimal ErfOf(EDecimal x) => TwoOverRootPi.Multiply(Taylor(x, n => 1 - 2 * n, n => n * (2L * n + 1)), Digits);

    // Each term is x² times a fraction times the one before.
    private static EDecimal Taylor(EDecimal x, Func<int, long> above, Func<int, long> below)
    {
        var square = x.Multiply(x, Digits);
        var (sum, term) = (x, x);
        for (var n = 1; term.Abs().CompareTo(Negligible) > 0; n++)
        {
            term = term.Multiply(square * EDecimal.FromInt64(above(n)), Digits).Divide(EDecimal.FromInt64(below(n)), Digits);
            sum = sum.Add(term, Digits);
        }
        return sum;
    }

    // Five steps take a double's digits past all of ours, so nothing of the guess is left.
    private static EDecimal Newton(double guess, Func<EDecimal, (EDecimal Miss, EDecimal Slope)> at)
    {
        var x = EDecimal.FromDouble(guess);
        for (var step = 0; step < 5; step++)
        {
            var (miss, slope) = at(x);
            x = x.Subtract(miss.Divide(slope, Digits), Digits);
        }
        return x;
    }

    private TrueNumber Within(double size) => Math.Abs(Double) <= size ? this : throw new ArithmeticException();

    private TrueNumber Through(string name, Func<EDecimal, EDecimal> function) => new(Known.GetOrAdd((name, Decimal), key => function(key.Item2)));
}
