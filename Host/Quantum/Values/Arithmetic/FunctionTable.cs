using Fractions;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Values;

/// <summary>A function of one intermediate number, as a table over the values that the number's register can hold.</summary>
/// <param name="call">The function, with all its arguments.</param>
/// <param name="varying">The one argument that is no constant.</param>
/// <param name="entries">What works its values out.</param>
internal sealed class FunctionTable(Term call, Term varying, Entries entries)
{
    public const int MostEntries = 1 << AddressBits;
    private const int AddressBits = 12;

    // These only rise or only fall wherever they are finite, so an argument's error has its largest effect at one of its ends.
    private static readonly string[] Monotonic =
        ["sqrt", "exp", "ln", "log2", "log10", "asin", "acos", "atan", "tanh", "erf", "normcdf", "norminv"];

    public LinearForm Of(LinearForm argument, Calculator calculator)
    {
        var number = new FixedPoint(argument, new Precision(AddressBits, Math.Min(AddressBits, calculator.Precision.Rounded)));
        var form = number.Form;
        if (!form.IsExact && !IsSmoothOn(form))
        {
            throw entries.Error(
                Invariant(
                    $"arithmetic takes {call.Shown} here only of whole numbers or short decimals with at most {MostEntries:N0} possible values, since rounding could change it by any amount"
                )
            );
        }

        // The true argument is within the error of the register's value, and within its own bounds.
        Fraction Possible(Fraction value) => Rational.Min(form.High, Rational.Max(form.Low, value));
        Real[] Near(Fraction shift) => At(Enumerable.Range(0, (int)number.Most + 1).Select(steps => Possible(number.At(steps) + shift)));
        var values = Near(0);
        var entry = entries.LookedUp(values, number.Register(calculator.Builder), calculator, form.IsExact);
        if (form.Error == 0)
            return entry.OffBy(0, isExact: true);
        if (call.Name is "sin" or "cos")
            return entry.OffBy(form.Error, isExact: false);

        var slack = Rational.Of(form.Error);
        var ends = Near(slack).Concat(Near(-slack)).Select(end => end.Approximated()).ToList();
        var middles = values.Concat(values).Select(value => value.Approximated());
        var largestMove = ends.Zip(middles, (end, middle) => (end.Near - middle.Near).Size() + end.Error + middle.Error).Max();
        var widened = entry.OffBy(largestMove, isExact: true);

        // The error is largest where the function is steepest, which says little of its other end.
        var low = ends.Min(end => end.Near - Rational.Of(end.Error));
        var high = ends.Max(end => end.Near + Rational.Of(end.Error));
        return entries.IsAsReleased ? widened : widened.Within(low, high);
    }

    private bool IsSmoothOn(LinearForm argument) =>
        Monotonic.Contains(call.Name)
        || (call.Name, call.Parts) switch
        {
            ("sin" or "cos", _) => true,
            ("log", [var x, _]) => x == varying,
            ("pow", [var x, var exponent]) when x == varying => argument.Low > 0
                || argument.High < 0
                || (argument.Low == 0 && entries.ValueOf(exponent).Value > 0),
            ("pow", [var radix, _]) => entries.ValueOf(radix).Value > 0,
            _ => false,
        };

    private Real[] At(IEnumerable<Fraction> arguments)
    {
        var shown = call.Name == "pow" ? "a power or a quotient" : call.Shown;
        return entries.OfHeld(call, varying, [.. arguments], argument =>
            Invariant($"{shown} is not a finite number at {argument.Nearest()}, which arithmetic cannot rule out")
        );
    }
}
