using Fractions;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Formats;

/// <summary>A function of one intermediate number, as a table over the values that the number's register can hold.</summary>
/// <param name="name">The function, or "Modulo".</param>
/// <param name="arguments">Its arguments, with null in the number's place.</param>
/// <param name="whole">The expression, for messages.</param>
internal sealed class FunctionTable(string name, ExactNumber?[] arguments, ValueExpression whole)
{
    public const int MostEntries = 1 << AddressBits;
    private const int AddressBits = 12;

    // These only rise or only fall wherever they are finite, so an argument's error has its largest effect at one of its ends.
    private static readonly string[] Monotonic =
    [
        "sqrt",
        "exp",
        "ln",
        "log2",
        "log10",
        "asin",
        "acos",
        "atan",
        "tanh",
        "erf",
        "normcdf",
        "norminv",
    ];

    private string Shown => name == "Modulo" ? "%" : name;

    public LinearForm Of(LinearForm argument, Calculator calculator)
    {
        var number = new FixedPoint(argument, new Precision(AddressBits, Math.Min(AddressBits, calculator.Precision.Rounded)));
        var form = number.Form;
        if (!form.IsExact && !IsSmoothOn(form))
        {
            throw whole.Error(
                Invariant(
                    $"arithmetic takes {Shown} here only of whole numbers or short decimals with at most {MostEntries:N0} possible values, since rounding could change it by any amount"
                )
            );
        }

        // The true argument is within the error of the register's value, and within its own bounds.
        var slack = Rational.Of(form.Error);
        ExactNumber Near(int steps, Fraction shift) => At(Rational.Min(form.High, Rational.Max(form.Low, number.At(steps) + shift)));
        var places = Enumerable.Range(0, (int)number.Most + 1).ToList();
        var values = places.ConvertAll(steps => Near(steps, 0));
        var moved =
            form.Error == 0 || name is "sin" or "cos"
                ? form.Error
                : places.Max(steps =>
                    new[] { slack, -slack }.Max(shift => Math.Abs((Near(steps, shift).Fraction - values[steps].Fraction).Nearest()))
                );

        var isExact = form.IsExact && values.TrueForAll(value => value.IsShort);
        var entry = calculator.Entry(values.ConvertAll(value => (Fraction?)value.Fraction), number.Register(calculator.Builder), isExact);
        slack = Rational.Of(moved);
        return entry with
        {
            Low = entry.Low - slack,
            High = entry.High + slack,
            Error = (entry.Error + moved) * (1 + 1e-12),
            IsExact = entry.IsExact && moved == 0,
        };
    }

    private bool IsSmoothOn(LinearForm argument) =>
        Monotonic.Contains(name)
        || (name, arguments) switch
        {
            ("sin" or "cos", _) or ("log", [null, _]) or ("pow", [{ Value: > 0 }, null]) => true,
            ("pow", [null, { } exponent]) => argument.Low > 0 || argument.High < 0 || (argument.Low == 0 && exponent.Value > 0),
            _ => false,
        };

    private ExactNumber At(Fraction argument)
    {
        var all = Array.ConvertAll(arguments, each => each ?? ExactNumber.Exactly(argument));
        var value = name == "Modulo" ? ExactNumber.Remainder(all[0], all[1]) : ValueFunctions.Find(name, all.Length)!(all);
        return double.IsFinite(value.Value)
            ? value
            : throw whole.Error(
                Invariant(
                    $"{(name == "pow" ? "a power or a quotient" : Shown)} is not a finite number at {argument.Nearest()}, which arithmetic cannot rule out"
                )
            );
    }
}
