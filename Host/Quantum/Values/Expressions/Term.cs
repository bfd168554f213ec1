using Fractions;

namespace ApproxCounting.Quantum.Values;

/// <summary>A part of a value expression. One that occurs twice in an expression is the same object.</summary>
/// <param name="name">A function in lower case, an operator by NCalc's name, or one of the constants here.</param>
/// <param name="parts">Its operands.</param>
internal sealed class Term(string name, params Term[] parts)
{
    public const string Literal = "Literal";
    public const string Named = "Named";
    public const string Pi = "Pi";

    /// <summary>Like <see cref="Named"/>, for the number in a register of the circuit.</summary>
    public const string Held = "Held";

    public string Name => name;

    public Term[] Parts => parts;

    /// <summary>The places of the names that it reads, ascending.</summary>
    public int[] Used { get; init; } = [.. parts.SelectMany(part => part.Used).Distinct().Order()];

    /// <summary>Its value, if it is a <see cref="Literal"/>.</summary>
    public Real? Number { get; init; }

    /// <summary>Whether it is true or false, as 1 or 0, and no number.</summary>
    public bool IsCondition { get; init; }

    /// <summary>Whether it can stand where a condition must. A Bernoulli variable can, although it is a number too.</summary>
    public bool IsTruth
    {
        get => field || IsCondition;
        init;
    }

    public bool IsConstant => Used is [];

    /// <summary>Its operator or function, as a user writes it.</summary>
    public string Shown =>
        name switch
        {
            "Modulo" => "%",
            "Div" => "/",
            "pow" => "^",
            "Plus" or "Minus" or "Times" or "Negate" => "a sum or product",
            _ => ValueFunctions.Relations.ContainsKey(name) ? "a comparison" : name,
        };

    public static Term Of(Fraction number) => new(Literal) { Number = Real.Of(number) };

    /// <summary>The same function of the same places gives the same text, whatever blanks and brackets it was written with.</summary>
    public override string ToString() =>
        Number is { Exact: { } exact } ? $"{exact.Numerator}/{exact.Denominator}"
        : name == Named ? $"#{Used[0]}"
        : $"{name}({string.Join<Term>(',', parts)})";
}
