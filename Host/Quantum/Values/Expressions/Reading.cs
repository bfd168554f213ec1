using static System.FormattableString;

namespace ApproxCounting.Quantum.Values;

/// <summary>
/// Works out the numbers of one problem, each with as many bits as its steps need, and keeps what had to be assumed on the way.
/// </summary>
/// <param name="isAsReleased">Whether to give the numbers of <see cref="ReleasedValues"/>, once they are seen to be right.</param>
internal sealed class Reading(bool isAsReleased = false)
{
    // The work that may be spent beyond the first precision, in steps at that precision. It is a few minutes.
    private const double MostSteps = 5e8;

    // A double cannot tell a number under 2 to this power from 0.
    private const int Vanishing = -1100;

    private const string NegativeRemainder =
        "the left side of % may be negative, and the remainder then is too, as in C#: mod(a, b) has the sign of b, as in Python and Excel";

    private readonly Reckoning[] precisions = [new(160), new(Reckoning.BitsOfTie), new(2560), new(10_240)];

    public bool IsAsReleased => isAsReleased;

    /// <summary>The largest difference that was taken for none, or that a circuit may take for none.</summary>
    public double Tie
    {
        get => Math.Max(field, precisions.Max(reckoning => reckoning.Tie));
        set;
    }

    public bool HasNegativeRemainder
    {
        get => field || precisions.Any(reckoning => reckoning.HasNegativeRemainder);
        init;
    }

    public string? Assumption =>
        Tie == 0 ? null : $"two numbers that the value compares are equal wherever they differ by under {RoundedUp(Tie)}";

    public IEnumerable<string> Warnings => HasNegativeRemainder ? [NegativeRemainder] : [];

    public static string RoundedUp(double error) => Invariant($"{1.05 * error:0.0e0}");

    /// <summary>One that goes on from here, and leaves this as it is.</summary>
    public Reading Fork() => new(isAsReleased) { Tie = Tie, HasNegativeRemainder = HasNegativeRemainder };

    /// <summary>A term's true value, with more sure bits than a double holds.</summary>
    public Real At(ValueExpression whole, Term term, Point point) =>
        Decide(whole, term, point, reckoning => Sharp(reckoning, reckoning.At(term, point)));

    /// <summary>The values that a circuit is built from, each of which must be finite. A point is null if it cannot occur.</summary>
    public Real?[] Entries(ValueExpression whole, Term term, IReadOnlyList<Point?> points, Func<Point, string> whenNotFinite)
    {
        Real Finite(Point point) =>
            At(whole, term, point) is var number && double.IsFinite(number.Value) ? number : throw whole.Error(whenNotFinite(point));
        Real?[] values = [.. points.Select(point => point is null ? null : Finite(point))];
        return isAsReleased ? ReleasedValues.Entries(whole, term, points, values) : values;
    }

    /// <summary>An expression's values as doubles, with NaN at the points that are null.</summary>
    public Tabulated Tabulate(ValueExpression expression, IReadOnlyList<Point?> points, Func<int, string, Exception> refusal)
    {
        double ValueAt(Point? point, int index)
        {
            var number = point is null ? null : At(expression, expression.Root, point);
            return number is null ? double.NaN
                : double.IsFinite(number.Value) ? number.Value + 0.0
                : throw refusal(index, number.IsFinite ? "is too large for double precision" : "is not a finite number");
        }
        double[] values = [.. points.Select(ValueAt)];
        return isAsReleased ? ReleasedValues.Tabulate(expression, points, values) : new Tabulated(values, values, values);
    }

    /// <summary>Does some work on a term with more and more bits, until none of its steps is left undecided.</summary>
    public T Decide<T>(ValueExpression whole, Term term, Point point, Func<Reckoning, T> work)
    {
        var step = default(string);
        foreach (var reckoning in precisions)
        {
            if (reckoning != precisions[0] && reckoning.Steps * Math.Pow((double)reckoning.Bits / precisions[0].Bits, 1.5) > MostSteps)
                throw whole.Error("too many of its points need hundreds of digits to be decided: take fewer points");
            try
            {
                return work(reckoning);
            }
            catch (UndecidedException undecided)
            {
                step = undecided.Step;
            }
        }
        var limit = step is "%" or "mod" ? Invariant($". A whole number is exact up to {Real.MostWholeBits:N0} bits") : "";
        throw whole.Error(
            Invariant($"{step ?? "its value"} cannot be decided{point.Where(term)}, even with {precisions[^1].Bits:N0} bits{limit}")
        );
    }

    /// <summary>The number, unless its error would show in a double.</summary>
    public static Real Sharp(Reckoning reckoning, Real number)
    {
        var isSharp =
            number.Ball is not { } ball
            || ball.SureBits > Real.UsedBits + 10
            || ball.Top < Vanishing
            || (ball.Sign == 0 && reckoning.IsNegligible(number));
        return isSharp ? number : throw new UndecidedException();
    }
}
