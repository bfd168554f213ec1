using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ApproxCounting.Quantum.Formats;

/// <summary>The functions that a <see cref="ValueExpression"/> may call, besides <c>if</c>.</summary>
internal static class ValueFunctions
{
    // There is no log of one argument: spreadsheets take it to base 10, and programs to base e.
    private static readonly Dictionary<string, Func<double, double>> OfOne = new()
    {
        ["abs"] = Math.Abs,
        ["sign"] = x => double.IsNaN(x) ? x : Math.Sign(x),
        ["sqrt"] = Math.Sqrt,
        ["exp"] = Math.Exp,
        ["ln"] = Math.Log,
        ["log2"] = Math.Log2,
        ["log10"] = Math.Log10,
        ["floor"] = Math.Floor,
        ["ceil"] = Math.Ceiling,
        ["ceiling"] = Math.Ceiling,
        ["round"] = x => Math.Round(x, MidpointRounding.AwayFromZero),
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

    public static string Listing => $"min, max, if, pow(x, y), log(x, base), {string.Join(", ", OfOne.Keys)}";

    public static Func<double[], double>? Find(string name, int arguments) =>
        (name, arguments) switch
        {
            ("min", > 1) => all => all.Aggregate(Math.Min),
            ("max", > 1) => all => all.Aggregate(Math.Max),
            ("pow", 2) => pair => Math.Pow(pair[0], pair[1]),
            ("log", 2) => pair => Math.Log(pair[0], pair[1]),
            (_, 1) when OfOne.TryGetValue(name, out var function) => only => function(only[0]),
            _ => null,
        };
}
