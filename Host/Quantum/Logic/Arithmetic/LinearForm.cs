using System.Collections.Immutable;
using System.Numerics;
using Fractions;

namespace ApproxCounting.Quantum.Logic;

/// <summary>
/// A number as the circuit has it: a constant, plus a coefficient for each wire that is 1. Sums and constant multiples only change the
/// coefficients, and take no gate until the number is needed in a register.
/// </summary>
/// <param name="Constant">The constant.</param>
/// <param name="Terms">Each wire's coefficient, none of them 0.</param>
/// <param name="Low">The true number is at least this, at every point that can occur.</param>
/// <param name="High">It is at most this.</param>
/// <param name="Error">The most by which the form differs from the true number.</param>
/// <param name="IsExact">Whether it was made of whole numbers and short decimals alone, and never rounded.</param>
internal sealed record LinearForm(
    Fraction Constant,
    ImmutableSortedDictionary<int, Fraction> Terms,
    Fraction Low,
    Fraction High,
    double Error,
    bool IsExact
)
{
    /// <summary>The largest size that the true number can have.</summary>
    public double Magnitude => Math.Max(Low.Size(), High.Size());

    public static LinearForm Of(Fraction constant) =>
        new(constant, ImmutableSortedDictionary<int, Fraction>.Empty, constant, constant, 0, true);

    /// <summary>A constant, plus the weight of each literal that holds. Its bounds are those of any values of the wires.</summary>
    public static LinearForm Of(Fraction constant, IEnumerable<(int Literal, Fraction Weight)> weighted)
    {
        var terms = ImmutableSortedDictionary.CreateBuilder<int, Fraction>();
        foreach (var (literal, weight) in weighted)
        {
            var wire = Math.Abs(literal);
            constant += literal < 0 ? weight : 0;
            terms[wire] = terms.GetValueOrDefault(wire, Fraction.Zero) + weight * Math.Sign(literal);
            if (wire == WireBuilder.False || terms[wire].IsZero)
                terms.Remove(wire);
        }
        var low = terms.Values.Where(each => each.IsNegative).Aggregate(constant, (sum, next) => sum + next);
        var high = terms.Values.Where(each => each.IsPositive).Aggregate(constant, (sum, next) => sum + next);
        return new(constant, terms.ToImmutable(), low, high, 0, true);
    }

    /// <summary>1 where a literal holds, and otherwise 0.</summary>
    public static LinearForm OfTruth(int literal) => Of(0, [(literal, 1)]);

    /// <summary>An offset, plus a unit times the whole number that some literals hold, lowest bit first.</summary>
    public static LinearForm OfNumber(Fraction offset, Fraction unit, IEnumerable<int> bits) =>
        Of(offset, bits.Select((bit, place) => (bit, unit * (BigInteger.One << place))));

    public LinearForm Plus(LinearForm other) =>
        Of(Constant + other.Constant, Terms.Concat(other.Terms).Select(term => (term.Key, term.Value)))
            .Standing(Low + other.Low, High + other.High, Error + other.Error, IsExact && other.IsExact);

    public LinearForm Minus(LinearForm other) => Plus(other.Times(-1));

    public LinearForm Times(Fraction factor) =>
        Of(Constant * factor, Terms.Select(term => (term.Key, term.Value * factor)))
            .Standing(
                factor * (factor.IsNegative ? High : Low),
                factor * (factor.IsNegative ? Low : High),
                Rational.Product(Error, factor.Size()),
                IsExact
            );

    /// <summary>The same terms, made from numbers that were themselves off by up to this much.</summary>
    public LinearForm OffBy(double error, bool isExact) =>
        this with
        {
            Low = Low - Rational.Of(error),
            High = High + Rational.Of(error),
            Error = (Error + error) * (1 + 1e-12),
            IsExact = IsExact && isExact && error == 0,
        };

    /// <summary>The same with its constant and its bounds cut to a hundred bits. Along a path of products their digits would pile up.</summary>
    public LinearForm InFewDigits()
    {
        var grain = Rational.Of(Math.ScaleB(1, Math.Max(-1000, Math.ILogB(Math.Max(Magnitude, Rational.LeastError)) - 100)));
        var constant = grain * (Constant / grain).Rounded();
        return this with
        {
            Constant = constant,
            Low = grain * (Low / grain).Floor(),
            High = grain * (High / grain).Ceiling(),
            Error = (Error + (constant - Constant).Size()) * (1 + 1e-12),
        };
    }

    /// <summary>The same, where the true number is also known to lie between two bounds.</summary>
    public LinearForm Within(Fraction low, Fraction high) => this with { Low = Rational.Max(Low, low), High = Rational.Min(High, high) };

    /// <summary>The same terms, standing within some error for a true number in some bounds. Its own bounds may narrow those.</summary>
    public LinearForm Standing(Fraction low, Fraction high, double error, bool isExact)
    {
        // Errors are added and multiplied as doubles, so each is rounded up.
        error *= 1 + 1e-12;
        if (!double.IsFinite(error) || !double.IsFinite(low.Nearest()) || !double.IsFinite(high.Nearest()))
            throw new Core.InputException("the value may be too large for double precision");
        var slack = Rational.Of(error + Error);
        return this with
        {
            Low = Rational.Max(low, Low - slack),
            High = Rational.Min(high, High + slack),
            Error = error,
            IsExact = isExact && error == 0,
        };
    }
}
