using System.Numerics;
using Fractions;

namespace ApproxCounting.Quantum.Logic;

/// <summary>The operations on <see cref="LinearForm"/>s that take gates. Each carries the true number's bounds and its error along.</summary>
internal sealed class Calculator(WireBuilder builder, Precision precision)
{
    /// <summary>A gap between two numbers is clear of a rounding if it is this many times as large.</summary>
    public const double ClearGap = 1000;

    private readonly Dictionary<LinearForm, LinearForm> registers = new(ReferenceEqualityComparer.Instance);

    public WireBuilder Builder => builder;

    public Precision Precision => precision;

    /// <summary>Whether some table's rounding is not far under the gaps between its entries.</summary>
    public bool HasBlurredTable { get; private set; }

    public LinearForm Product(LinearForm a, LinearForm b)
    {
        var isSquare = ReferenceEquals(a, b);

        // Long multiplication needs each factor in few terms, unless the other is a constant or one bit.
        if (Math.Min(a.Terms.Count, b.Terms.Count) > 1)
        {
            a = InFewTerms(a);
            b = InFewTerms(b);
        }
        var terms = b
            .Terms.Select(term => (term.Key, a.Constant * term.Value))
            .Concat(a.Terms.Select(term => (term.Key, term.Value * b.Constant)))
            .ToList();
        foreach (var (wire, coefficient) in a.Terms)
            terms.AddRange(builder.And(wire, [.. b.Terms.Keys]).Zip(b.Terms.Values, (both, other) => (both, coefficient * other)));

        Fraction[] corners = [a.Low * b.Low, a.Low * b.High, a.High * b.Low, a.High * b.High];
        var low = isSquare ? Rational.Max(0, corners.Min()) : corners.Min();
        var error = Rational.Product(a.Magnitude, b.Error) + Rational.Product(b.Magnitude, a.Error) + a.Error * b.Error;
        return LinearForm.Of(a.Constant * b.Constant, terms).Standing(low, corners.Max(), error, a.IsExact && b.IsExact);
    }

    /// <summary>max(x, 0). It moves no more than x does, so it adds no error of its own.</summary>
    public LinearForm PositivePart(LinearForm x)
    {
        if (x.Low >= 0 || x.High <= 0)
            return x.Low >= 0 ? x : LinearForm.Of(0);
        var number = new FixedPoint(x, precision);
        var first = BigInteger.Max(0, (-number.Offset / number.Unit).Ceiling());
        var (isPositive, excess) = number.Beyond(first, builder);
        return LinearForm
            .OfNumber(0, number.Unit, builder.And(isPositive, excess))
            .Plus(LinearForm.OfTruth(isPositive).Times(number.At(first)))
            .Standing(0, x.High, number.Form.Error, number.Form.IsExact);
    }

    public LinearForm Max(LinearForm a, LinearForm b)
    {
        // The one with fewer terms is added twice.
        if (a.Terms.Count < b.Terms.Count)
            return Max(b, a);
        return b.Plus(PositivePart(a.Minus(b))).Within(Rational.Max(a.Low, b.Low), Rational.Max(a.High, b.High));
    }

    public LinearForm Abs(LinearForm x) =>
        PositivePart(x).Times(2).Minus(x).Within(Rational.Max(0, Rational.Max(x.Low, -x.High)), Rational.Max(x.High, -x.Low));

    public LinearForm Choice(int condition, LinearForm ifTrue, LinearForm ifFalse) =>
        ifFalse
            .Plus(Product(LinearForm.OfTruth(condition), ifTrue.Minus(ifFalse)))
            .Within(Rational.Min(ifTrue.Low, ifFalse.Low), Rational.Max(ifTrue.High, ifFalse.High));

    /// <summary>A literal for whether a number passes a bound, or if it is not strict, reaches it.</summary>
    public int IsAbove(FixedPoint number, Fraction bound, bool isStrict)
    {
        var steps = (bound - number.Offset) / number.Unit;
        var threshold = isStrict ? steps.Floor() + 1 : steps.Ceiling();
        return threshold <= 0 ? WireBuilder.True : number.Beyond(threshold, builder).Reaches;
    }

    /// <summary>A literal for whether a number is at a value.</summary>
    public int IsAt(FixedPoint number, Fraction value)
    {
        var steps = (value - number.Offset) / number.Unit;
        if (!steps.Denominator.IsOne || steps < 0 || steps > number.Most)
            return WireBuilder.False;
        var matches = number.Register(builder).Select((bit, place) => (steps.Numerator >> place).IsEven ? -bit : bit);
        return matches.Aggregate(WireBuilder.True, Both);
    }

    /// <summary>A literal for whether two both hold.</summary>
    public int Both(int first, int second) => builder.And(first, [second])[0];

    /// <summary>The literal of a form that is always 0 or 1.</summary>
    public int TruthOf(LinearForm condition) => IsAbove(new FixedPoint(condition, precision), new Fraction(1, 2), isStrict: true);

    /// <summary>A table's entry at the number that some literals hold. An entry is null if its place cannot occur.</summary>
    public LinearForm Entry(IReadOnlyList<Fraction?> entries, int[] address, bool isExact)
    {
        var possible = entries.OfType<Fraction>().ToList();
        var (low, high) = (possible.Min(), possible.Max());
        if (AsLinear(entries, address) is { } linear)
            return linear.Standing(low, high, 0, isExact);

        var inLong = precision with { Exact = Math.Min(precision.Exact, Precision.MostBits) };
        var unit = inLong.UnitFor(possible.ConvertAll(entry => entry - low), high - low, isExact);
        long[] table = [.. entries.Select(entry => (long)(((entry ?? low) - low) / unit).Rounded())];
        var error = entries.Zip(table, (entry, whole) => entry is { } own ? (own - low - unit * whole).Size() : 0).Max();
        var ascending = possible.Distinct().Order().ToList();
        HasBlurredTable |= ascending
            .Zip(ascending.Skip(1), (lower, higher) => (higher - lower).Nearest())
            .Any(gap => gap < ClearGap * error);
        var bits = builder.Entry(table, address, 64 - (int)long.LeadingZeroCount(table.Max()));
        return LinearForm.OfNumber(low, unit, bits).Standing(low, high, error, isExact);
    }

    /// <summary>The same number in a register of its own, so that its terms are added up once however often it is read.</summary>
    public LinearForm Settled(LinearForm form)
    {
        var number = new FixedPoint(form, precision);
        if (form.Terms.Count <= number.Bits + 1)
            return form;

        if (number.Form.IsExact)
            return InRegister(form, number);

        // Most coefficients of a product differ by powers of two. In a unit that does too, each of them is one bit to add, and not many.
        static double Mantissa(double size) => Math.ScaleB(size, -Math.ILogB(size));
        var (commonest, times) = form.Terms.Values.CountBy(each => Mantissa(each.Size())).MaxBy(each => each.Value);
        if (number.Form.Error > form.Error * (1 + 1e-9) && 2 * times > form.Terms.Count)
            number = new FixedPoint(form, Rational.Of(Math.ScaleB(2 * commonest, Math.ILogB(number.Unit.Size() / commonest))));
        return InRegister(form, number).InFewDigits();
    }

    // Any function of one bit is linear in it, and so is an even grid in the bits of its place.
    private static LinearForm? AsLinear(IReadOnlyList<Fraction?> entries, int[] address)
    {
        var start = entries.OfType<Fraction>().First();
        var slopes = address.Select((_, place) => entries.ElementAtOrDefault(1 << place) - start ?? 0).ToArray();
        bool Fits(Fraction? entry, int number) =>
            entry is null || entry == slopes.Where((_, place) => (number >> place & 1) == 1).Aggregate(start, (sum, next) => sum + next);
        return entries.Select(Fits).All(fits => fits) ? LinearForm.Of(start, address.Zip(slopes)) : null;
    }

    private LinearForm InFewTerms(LinearForm form)
    {
        if (registers.TryGetValue(form, out var known))
            return known;
        var number = new FixedPoint(form, precision);
        return registers[form] = form.Terms.Count <= number.Bits + 1 ? form : InRegister(form, number);
    }

    private LinearForm InRegister(LinearForm form, FixedPoint number) =>
        LinearForm
            .OfNumber(number.Offset, number.Unit, number.Register(builder))
            .Standing(form.Low, form.High, number.Form.Error, form.IsExact);
}
