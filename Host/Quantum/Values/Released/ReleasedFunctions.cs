using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ApproxCounting.Quantum.Values;

/// <summary>A term's value in <see cref="ReleasedNumber"/>s.</summary>
/// <param name="read">How a literal or a variable's double becomes such a number.</param>
internal sealed class ReleasedFunctions(Func<double, ReleasedNumber> read)
{
    private static readonly ReleasedNumber True = ReleasedNumber.Of(1);
    private static readonly ReleasedNumber False = ReleasedNumber.Of(0);
    private static readonly ReleasedNumber Undefined = ReleasedNumber.Inexact(double.NaN);

    private readonly Dictionary<double, ReleasedNumber> known = [];
    private readonly Reckoning exactly = new(bits: 0);

    public ReleasedNumber At(Term term, Point point) =>
        (term.Name, term.Parts) switch
        {
            (Term.Literal, _) when term.IsCondition => ReleasedNumber.Of(term.Number!.Value),
            (Term.Literal, _) => Read(term.Number!.Value),
            (Term.Held, _) => ReleasedNumber.Exactly(exactly.At(term, point).Exact!.Value),
            (Term.Pi, _) => Read(Math.PI),
            (Term.Named, _) => Read(point.Variables[term.Used[0]].Points[point.StepOf(term.Used[0])]),
            ("if", [var condition, var a, var b]) => At(condition, point).Value switch
            {
                1 => At(a, point),
                0 => At(b, point),
                _ => Undefined,
            },
            ("And", [var a, var b]) => At(a, point) is { Value: not 1 } first ? first : At(b, point),
            ("Or", [var a, var b]) => At(a, point) is { Value: not 0 } first ? first : At(b, point),
            ("Not", [var a]) => ReleasedNumber.Subtract(True, At(a, point)),
            (var name, [var a]) => OfOne(name, At(a, point)),
            var (name, parts) => parts.Select(part => At(part, point)).Aggregate((a, b) => OfTwo(name, a, b)),
        };

    private static ReleasedNumber OfOne(string name, ReleasedNumber x) =>
        name switch
        {
            "Negate" => x.Negated(),
            "abs" => double.IsNegative(x.Value) ? x.Negated() : x,
            "sign" => double.IsNaN(x.Value) ? x : ReleasedNumber.Of(Math.Sign(x.Value)),
            "floor" => x.Floor(),
            "ceil" or "ceiling" => x.Negated().Floor().Negated(),
            "round" => x.Value < 0 ? OfOne(name, x.Negated()).Negated() : ReleasedNumber.Add(x, ReleasedNumber.Of(0.5)).Floor(),
            _ => ReleasedNumber.Inexact(InDoubles(name, x.Value)),
        };

    private static double InDoubles(string name, double x) =>
        name switch
        {
            "sqrt" => Math.Sqrt(x),
            "exp" => Math.Exp(x),
            "ln" => Math.Log(x),
            "log2" => Math.Log2(x),
            "log10" => Math.Log10(x),
            "sin" => Math.Sin(x),
            "cos" => Math.Cos(x),
            "tan" => Math.Tan(x),
            "asin" => Math.Asin(x),
            "acos" => Math.Acos(x),
            "atan" => Math.Atan(x),
            "tanh" => Math.Tanh(x),
            "erf" => SpecialFunctions.Erf(x),
            "normcdf" => Normal.CDF(0, 1, x),
            "norminv" when x is > 0 and < 1 => Normal.InvCDF(0, 1, x),
            _ => double.NaN,
        };

    private static ReleasedNumber OfTwo(string name, ReleasedNumber a, ReleasedNumber b) =>
        name switch
        {
            "Plus" => ReleasedNumber.Add(a, b),
            "Minus" => ReleasedNumber.Subtract(a, b),
            "Times" => ReleasedNumber.Multiply(a, b),
            "Div" => ReleasedNumber.Divide(a, b),
            "Modulo" => ReleasedNumber.Remainder(a, b),
            "pow" => ReleasedNumber.Power(a, b),
            "log" => ReleasedNumber.Inexact(Math.Log(a.Value, b.Value)),
            "min" => a.Value <= b.Value || double.IsNaN(a.Value) ? a : b,
            "max" => a.Value >= b.Value || double.IsNaN(a.Value) ? a : b,
            _ when ValueFunctions.Relations.TryGetValue(name, out var holds) && double.IsFinite(a.Value) && double.IsFinite(b.Value) =>
                holds(ReleasedNumber.Compare(a, b)) ? True : False,
            _ => Undefined,
        };

    private ReleasedNumber Read(double number) => known.TryGetValue(number, out var found) ? found : known[number] = read(number);
}
