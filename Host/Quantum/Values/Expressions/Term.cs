using System.Security.Cryptography;
using System.Text;
using Fractions;

namespace ApproxCounting.Quantum.Values;

/// <summary>A part of an expression, in either dialect. In a <see cref="ValueExpression"/>, one that occurs twice is the same object.</summary>
/// <param name="name">A function in lower case, an operator's <see cref="Token.Kind"/>, or one of the constants here.</param>
/// <param name="parts">Its operands.</param>
internal sealed class Term(string name, params Term[] parts)
{
    public const string Literal = "Literal";
    public const string Named = "Named";
    public const string Pi = "Pi";

    /// <summary>A name as it is written. It becomes <see cref="Named"/> or <see cref="Pi"/> once it is looked up.</summary>
    public const string Word = "Word";

    /// <summary>Like <see cref="Named"/>, for the number in a register of the circuit.</summary>
    public const string Held = "Held";

    private string? digest;

    public string Name => name;

    public Term[] Parts => parts;

    /// <summary>The places of the names that it reads, ascending.</summary>
    public int[] Used
    {
        get => field ??= [.. parts.SelectMany(part => part.Used).Distinct().Order()];
        init;
    }

    /// <summary>The most terms within each other, down from this one.</summary>
    public int Depth { get; } = 1 + parts.Select(part => part.Depth).DefaultIfEmpty().Max();

    /// <summary>Whether a user has given it a name.</summary>
    public bool IsNamedValue { get; set; }

    /// <summary>Whether several terms may have it as a part.</summary>
    public bool IsRepeated
    {
        get => field || IsNamedValue;
        set;
    }

    /// <summary>How it was written, if it is a <see cref="Word"/> or a number.</summary>
    public string Text { get; init; } = "";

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

    public static Term Of(bool truth) => new(Literal) { Number = truth ? 1 : 0, IsCondition = true };

    /// <summary>The same function of the same places gives the same text, whatever blanks and brackets it was written with.</summary>
    public override string ToString() =>
        Number is { Exact: { } exact } ? $"{exact.Numerator}/{exact.Denominator}"
        : name == Named ? $"#{Used[0]}"
        : IsNamedValue ? digest ??= Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(Spelled())))
        : Spelled();

    // Written out in full, a named value that reads the one before it twice would double in length with each step.
    private string Spelled() => $"{name}({string.Join<Term>(',', parts)})";
}
