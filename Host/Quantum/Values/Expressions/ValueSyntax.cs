using System.Globalization;
using System.Text.RegularExpressions;
using ApproxCounting.Core;
using Fractions;
using NCalc;
using NCalc.Exceptions;

namespace ApproxCounting.Quantum.Values;

/// <summary>Parses a value expression with NCalc, after respelling what NCalc would read otherwise than people mean it.</summary>
internal static partial class ValueSyntax
{
    // The parser recurses, and a stack overflow cannot be caught.
    private const int MostLetters = 2000;
    private const int MostDepth = 40;

    // A number passes through the parser as a name that begins with this letter, which no text has a use for.
    private const char NumberMark = '\uE000';

    public static bool IsKeyword(string word) => word.ToLowerInvariant() is "true" or "false" or "and" or "or" or "not" or "in" or "like";

    /// <summary>Whether a text is nothing but several words, and so can only be a name.</summary>
    public static bool IsPhrase(string text) =>
        text.Trim().Split(' ') is [_, _, ..] words
        && Array.TrueForAll(words, word => word is [_, ..] && word.All(char.IsLetter) && !IsKeyword(word));

    /// <summary>All that may be a name in an expression: its words, what stands in brackets, and the whole text.</summary>
    public static IEnumerable<string> NamesIn(string text) =>
        Token()
            .Matches(text)
            .Select(token => token.Groups["name"])
            .Where(name => name.Success)
            .Select(name => name.Value)
            .Prepend(text.Trim());

    /// <summary>The very number that a text such as "-1.5e3" spells, if it is one.</summary>
    public static Fraction? DecimalIn(string text) =>
        Decimal().Match(text) is { Success: true, Groups: var groups }
            ? Rational.OfDecimal(
                groups["digits"].Value,
                groups["exponent"].Success ? int.Parse(groups["exponent"].Value, CultureInfo.InvariantCulture) : 0
            )
            : null;

    /// <summary>The number that a node is, if it is one.</summary>
    public static Fraction? NumberOf(LogicalExpression node) =>
        node switch
        {
            Identifier { Name: [NumberMark, .. var digits] } => DecimalIn(digits),
            NCalc.ValueExpression { Value: int or long } whole => Convert.ToInt64(whole.Value, CultureInfo.InvariantCulture),
            _ => default(Fraction?),
        };

    /// <param name="text">The expression.</param>
    /// <param name="keepsDigits">Whether a number keeps all its digits, for <see cref="NumberOf"/>. NCalc's own are doubles.</param>
    public static LogicalExpression Parse(string text, bool keepsDigits = true)
    {
        if (text.Length > MostLetters || Depth(text) > MostDepth)
            throw Error(text, $"it is past the limit of {MostLetters} characters, or of {MostDepth} brackets within each other");
        if (UnclearPercent().Match(text) is { Success: true } percent)
        {
            throw Error(
                text,
                $"{Excerpt.Of(percent.Value)} may be a percentage or a remainder: put a blank after the % of a percentage"
            );
        }

        if (GroupedThousands(text) is { } grouped)
            throw Error(text, AmbiguityOf(grouped));
        try
        {
            var options = new LogicalExpressionParserOptions { IntegerNumberType = IntegerNumberType.Int64 };
            return LogicalExpressionParser.Parse(
                Token().Replace(text, token => Respelled(token, keepsDigits)),
                options,
                CultureInfo.InvariantCulture,
                CancellationToken.None
            );
        }
        catch (Exception failure) when (failure is NCalcException or InvalidOperationException or FormatException or OverflowException)
        {
            throw Error(
                text,
                "it cannot be parsed. Write a product with *, a negative power as x^(-1), and a name with blanks in [brackets]"
            );
        }
    }

    /// <summary>A node's function, in lower case, or its operator, by NCalc's name; and its operands. ^ is "pow", and ?: is "if".</summary>
    public static (string Name, LogicalExpression[] Parts) Split(LogicalExpression node) =>
        node switch
        {
            UnaryExpression unary => ($"{unary.Type}", [unary.Expression]),
            BinaryExpression binary => (
                binary.Type == BinaryExpressionType.Exponentiation ? "pow" : $"{binary.Type}",
                [binary.LeftExpression, binary.RightExpression]
            ),
            TernaryExpression choice => ("if", [choice.LeftExpression, choice.MiddleExpression, choice.RightExpression]),
            Function call => (call.Identifier.Name.ToLowerInvariant(), [.. call.Parameters]),
            Identifier name => ($"[{name.Name}]", []),
            _ => (Convert.ToString((node as NCalc.ValueExpression)?.Value, CultureInfo.InvariantCulture)!, []),
        };

    /// <summary>What to say of digits such as "1,000" between commas that also separate numbers.</summary>
    public static string AmbiguityOf(string grouped) =>
        $"{Excerpt.Of(grouped)} may be one number or several: write a number without commas, and put a blank after a comma between two";

    public static InputException Error(string text, string cause) => new($"the expression {Excerpt.Of(text)}: {cause}");

    private static int Depth(string text)
    {
        var (depth, deepest) = (0, 0);
        foreach (var letter in text)
        {
            depth +=
                letter == '(' ? 1
                : letter == ')' ? -1
                : 0;
            deepest = Math.Max(deepest, depth);
        }
        return deepest;
    }

    // "1,000" is never two numbers that someone meant. "1,500" may be, and only min and max of three or more would make sense both ways.
    private static string? GroupedThousands(string text)
    {
        text = Bracketed().Replace(text, "x");
        foreach (Match digits in Thousands().Matches(text))
        {
            var call = Call().Matches(text).LastOrDefault(each => each.Index < digits.Index && Encloses(each, digits));
            var arguments = call?.Groups["comma"].Captures.Count + 1;
            if (digits.Value.Contains(",0", StringComparison.Ordinal) || arguments > 2)
                return digits.Value;
        }
        return null;
    }

    private static bool Encloses(Match call, Match digits) =>
        call.Groups["comma"].Captures.Any(comma => comma.Index > digits.Index && comma.Index < digits.Index + digits.Length);

    // NCalc's ^ is a bitwise XOR, its & and | bind tighter than "and", and it cuts a name such as true_value after the keyword.
    private static string Respelled(Match token, bool keepsDigits)
    {
        string Number(string digits) => keepsDigits ? $"[{NumberMark}{digits}]" : digits;
        return token.Value switch
        {
            "^" => "**",
            "&" => "&&",
            "|" => "||",
            _ when token.Groups["percentage"] is { Success: true, Value: var digits } => $"({Number(digits)}/100)",
            _ when token.Groups["number"].Success => Number(token.Value),
            _ when token.Groups["bare"].Success && !IsKeyword(token.Value) => $"[{token.Value}]",
            _ => token.Value,
        };
    }

    // A % after a number is a percent sign, unless an operand follows it.
    [GeneratedRegex(
        """
            \[(?<name>[^\]]*)\] | \{(?<name>[^}]*)\} | '[^']*' | "[^"]*" | &&? | \|\|? | \^
            | (?<percentage>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?) (?:%(?=\s+[-+])|\ ?%(?=\s*(?:$|[*/^),<>=!&|?:]|(?:and|or)\b)))
            | (?<number>(?>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,4})?))(?![\w.])
            | [0-9][\w.]* | [\p{L}_]\w*(?=\s*\() | (?<bare>(?<name>[\p{L}_]\w*))
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Token();

    [GeneratedRegex(@"(?<![\w.])[0-9.]+%[-+](?![^\[]*\])")]
    private static partial Regex UnclearPercent();

    [GeneratedRegex(@"^\s*(?<digits>[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+))(?:[eE](?<exponent>[-+]?[0-9]{1,4}))?\s*$")]
    private static partial Regex Decimal();

    [GeneratedRegex(@"\[[^\]]*\]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"(?<![\w.])[1-9][0-9]{0,2}(?:,[0-9]{3})+(?![0-9])")]
    public static partial Regex Thousands();

    // Each call of min or max, with the commas between its own arguments.
    [GeneratedRegex(@"\b(?=(?i:min|max)\s*\((?>[^(),]|(?<open>\()|(?<-open>\))|(?(open),|(?<comma>,)))*)")]
    private static partial Regex Call();
}
