using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ApproxCounting.Quantum.Formats;

/// <summary>The functions that a <see cref="ValueExpression"/> may call, besides <c>if</c>.</summary>
internal static class ValueFunctions
{
    private static readonly ExactNumber Half = ExactNumber.Of(0.5);

    private static readonly Dictionary<string, Func<ExactNumber, ExactNumber>> ExactOfOne = new()
    {
        ["abs"] = x => double.IsNegative(x.Value) ? x.Negated() : x,
        ["sign"] = x => double.IsNaN(x.Value) ? x : ExactNumber.Of(Math.Sign(x.Value)),
        ["floor"] = x => x.Floor(),
        ["ceil"] = x => x.Negated().Floor().Negated(),
        ["ceiling"] = x => x.Negated().Floor().Negated(),
        ["round"] = Round,
    };

    // There is no log of one argument: spreadsheets take it to base 10, and programs to base e.
    private static readonly Dictionary<string, Func<double, double>> OfOne = new()
    {
        ["sqrt"] = Math.Sqrt,
        ["exp"] = Math.Exp,
        ["ln"] = Math.Log,
        ["log2"] = Math.Log2,
        ["log10"] = Math.Log10,
        ["sin"] = Math.Sin,
        ["cos"] = Math.Cos,
        ["tan"] = Math.Tan,
        ["asin"] = Math.Asin,
        ["acos"] = Math.Acos,
        ["atan"] = Math.Atan,
        ["tanh"] = Math.Tanh,
        ["erf"] = SpecialFunctions.Erf,
        ["normcdf"] = x => Normal.CDF(0, 1, x),
        ["norminv"] = x => x is > 0 and < 1 ? Normal.InvCDF(0, 1, x) : double.NaN,
    };

    public static string Listing => $"min, max, if, pow(x, y), log(x, base), {string.Join(", ", ExactOfOne.Keys.Concat(OfOne.Keys))}";

    public static Func<ExactNumber[], ExactNumber>? Find(string name, int arguments) =>
        (name, arguments) switch
        {
            ("min", > 1) => all => all.Aggregate((a, b) => a.Value <= b.Value || double.IsNaN(a.Value) ? a : b),
            ("max", > 1) => all => all.Aggregate((a, b) => a.Value >= b.Value || double.IsNaN(a.Value) ? a : b),
            ("pow", 2) => pair => ExactNumber.Power(pair[0], pair[1]),
            ("log", 2) => pair => ExactNumber.Inexact(Math.Log(pair[0].Value, pair[1].Value)),
            (_, 1) when ExactOfOne.TryGetValue(name, out var function) => only => function(only[0]),
            (_, 1) when OfOne.TryGetValue(name, out var function) => only => ExactNumber.Inexact(function(only[0].Value)),
            _ => null,
        };

    // Halves go away from 0.
    private static ExactNumber Round(ExactNumber x) => x.Value < 0 ? Round(x.Negated()).Negated() : ExactNumber.Add(x, Half).Floor();
}
