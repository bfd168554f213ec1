using System.Numerics;
using Fractions;

namespace ApproxCounting.Quantum.Logic;

/// <summary>How many bits a number may take.</summary>
/// <param name="Exact">The most for one that is exact, and is to stay so.</param>
/// <param name="Rounded">Those of any other.</param>
internal readonly record struct Precision(int Exact, int Rounded)
{
    public const int MostBits = 62;

    /// <summary>As many as a number can have, whether or not it is exact.</summary>
    public static Precision Full => new(MostBits, MostBits);

    /// <summary>A unit in which these numbers are whole, or else nearly so, and in which a span takes no more bits than it may.</summary>
    public Fraction UnitFor(IReadOnlyCollection<Fraction> numbers, Fraction span, bool isExact)
    {
        var common = Rational.CommonUnit(numbers);
        if (span.IsZero || (span / common).Floor().GetBitLength() <= (isExact ? Exact : Rounded))
            return common;

        // Multiples of one irrational number may have been rounded in different ways.
        var least = numbers.Where(number => !number.IsZero).Min(number => number.Abs());
        var areMultiples =
            (span / least).Floor().GetBitLength() <= Rounded
            && numbers.All(number =>
                Math.Abs((number / least - (number / least).Rounded()).Nearest()) < 1e-14 * Math.Abs((number / least).Nearest())
                || number.IsZero
            );

        // A little room is left at the top for the rounding itself.
        return areMultiples ? least : Rational.Of(Math.Max(1e-300, Math.ScaleB(span.Nearest() / 0.98, -Rounded)));
    }
}

/// <summary>A <see cref="LinearForm"/> as offset + unit·v, where v is a whole number from 0 to <see cref="Most"/> that adders can compute.</summary>
internal sealed class FixedPoint
{
    private readonly List<(int Literal, BigInteger Weight)> terms;
    private readonly BigInteger constant;

    /// <summary>Rounds each coefficient to a whole number of units.</summary>
    public FixedPoint(LinearForm form, Precision precision)
        : this(form, precision.UnitFor([.. form.Terms.Values], form.High - form.Low + 2 * Rational.Of(form.Error), form.IsExact)) { }

    public FixedPoint(LinearForm form, Fraction unit)
    {
        Unit = unit;
        terms = [.. form.Terms.Select(term => (term.Key, (term.Value / Unit).Rounded()))];

        // What the rounding took away is a form too. The constant takes the middle of its range, and half the range is the error.
        var lost = LinearForm.Of(0, form.Terms.Zip(terms, (term, whole) => (term.Key, term.Value - Unit * whole.Weight)));
        var start = form.Constant + (lost.Low + lost.High) / 2;
        var error = form.Error + ((lost.High - lost.Low) / 2).Size();
        Form = LinearForm
            .Of(start, terms.Select(term => (term.Literal, Unit * term.Weight)))
            .Standing(form.Low, form.High, error, form.IsExact);

        var slack = Rational.Of(Form.Error);
        var least = BigInteger.Max(
            ((Form.Low - slack - start) / Unit).Ceiling(),
            terms.Aggregate(BigInteger.Zero, (sum, term) => sum + BigInteger.Min(term.Weight, 0))
        );
        var most = BigInteger.Min(
            ((Form.High + slack - start) / Unit).Floor(),
            terms.Aggregate(BigInteger.Zero, (sum, term) => sum + BigInteger.Max(term.Weight, 0))
        );
        constant = -least;
        Offset = start + Unit * least;
        Most = most - least;
    }

    /// <summary>The same number as a form, with the error of the rounding.</summary>
    public LinearForm Form { get; }

    public Fraction Offset { get; }

    public Fraction Unit { get; }

    public BigInteger Most { get; }

    public int Bits => (int)Most.GetBitLength();

    public Fraction At(BigInteger steps) => Offset + Unit * steps;

    /// <summary>Whether every value that it can hold is further from 0 than a margin.</summary>
    public bool IsClearOfZero(double margin) => At((-Offset / Unit).Rounded()).Size() > margin;

    /// <summary>Computes v.</summary>
    public int[] Register(WireBuilder builder) => builder.Sum(terms, constant, Bits);

    /// <summary>Computes whether v reaches a threshold, and by how much it passes that if it does.</summary>
    public (int Reaches, int[] Excess) Beyond(BigInteger threshold, WireBuilder builder)
    {
        if (threshold <= 0 || threshold > Most)
        {
            return threshold > Most
                ? (WireBuilder.False, [])
                : (WireBuilder.True, builder.Sum(terms, constant - threshold, (int)(Most - threshold).GetBitLength()));
        }

        // With 2^bits added, v − threshold is never negative, and has its highest bit set where v reaches the threshold.
        var bits = (int)BigInteger.Max(threshold - 1, Most - threshold).GetBitLength();
        var sum = builder.Sum(terms, constant - threshold + (BigInteger.One << bits), bits + 1);
        return (sum[^1], sum[..(int)(Most - threshold).GetBitLength()]);
    }
}
