using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Values;

/// <summary>The dialect of values and conditions: arithmetic, comparisons and functions. Here ^ is a power.</summary>
internal sealed partial class ValueSyntax : ExpressionParser
{
    private const int MostLetters = 200_000;

    // A sum is as deep as it is long, and the work on a term recurses.
    private const int MostSteps = 2000;

    private const string DecimalPattern = @"(?>([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,4})?)";

    private readonly string text;

    private ValueSyntax(string text)
        : base(Token().Matches(text)) => this.text = text;

    protected override (Binding Binding, string[] Kinds)[] Levels { get; } =
    [
        (Binding.Choice, ["if"]),
        (Binding.Left, ["Or"]),
        (Binding.Left, ["And"]),
        (Binding.Left, ["Equal", "NotEqual"]),
        (Binding.Left, ["Lesser", "LesserOrEqual", "Greater", "GreaterOrEqual"]),
        (Binding.Left, ["Plus", "Minus"]),
        (Binding.Left, ["Times", "Div", "Modulo"]),
        (Binding.Prefix, ["Not", "Minus"]),
        (Binding.Right, ["pow"]),
    ];

    protected override int MostDepth => 40;

    public static bool IsKeyword(string word) => word.ToLowerInvariant() is "true" or "false" or "and" or "or" or "not" or "in" or "like";

    /// <summary>Whether a text is nothing but several words, and so can only be a name.</summary>
    public static bool IsPhrase(string text) =>
        text.Trim().Split(' ') is [_, _, ..] words
        && Array.TrueForAll(words, word => word is [_, ..] && word.All(char.IsLetter) && !IsKeyword(word));

    /// <summary>All that may be a name in an expression: the whole text, its words, and what stands in brackets.</summary>
    public static IEnumerable<string> NamesIn(string text) =>
        [text.Trim(), .. new ValueSyntax(text).Tokens.Where(token => token.Kind == Term.Word).Select(token => token.Text)];

    /// <summary>The terms as they are written: their names are still words, and nothing is checked.</summary>
    public static Term Parse(string text)
    {
        if (PlainNumber().IsMatch(text))
            return Term.Of(Rational.OfDecimal(text.Trim()));
        var parser =
            text.Length <= MostLetters ? new ValueSyntax(text) : throw Error(text, $"it is past the limit of {MostLetters} characters");
        if (UnclearPercent().Match(text) is { Success: true, Value: var percent })
            throw Error(text, $"{Excerpt.Of(percent)} may be a percentage or a remainder: put a blank after the % of a percentage");
        return GroupedThousands(text) is { } grouped ? throw Error(text, AmbiguityOf(grouped)) : RequireShallow(text, parser.ReadAll());
    }

    public static Term RequireShallow(string text, Term term) =>
        term.Depth <= MostSteps
            ? term
            : throw Error(
                text,
                $"it is past the limit of {MostSteps} steps that each need the one before, as a sum's do: put parts of it in brackets"
            );

    /// <summary>What to say of digits such as "1,000" between commas that also separate numbers.</summary>
    public static string AmbiguityOf(string grouped) =>
        $"{Excerpt.Of(grouped)} may be one number or several: write a number without commas, and put a blank after a comma between two";

    public static InputException Error(string text, string cause) => new($"the expression {Excerpt.Of(text)}: {cause}");

    protected override InputException TooDeep() =>
        Error(text, $"it is past the limit of {MostDepth} brackets within each other, or of {MostLinks} powers or choices in a row");

    protected override InputException Unexpected(string? wanted, Token? found)
    {
        var cause = found switch
        {
            { Kind: "Foreign" } or { Text: "!" or "in" or "like" } => $"the operator {found.Text} is not arithmetic or a comparison",
            { Kind: "Quoted" or "Comma" } =>
                "it may hold only numbers with a decimal point, names, arithmetic, comparisons and mathematical functions",
            _ => "it cannot be parsed. Write a product with *, a negative power as x^(-1), and a name with blanks in [brackets]",
        };
        return Error(text, cause);
    }

    protected override Term? LeafOf(Token token) =>
        token.Kind switch
        {
            Term.Word => new Term(Term.Word) { Text = token.Text },
            "True" or "False" => Term.Of(truth: token.Kind == "True"),
            "Decimal" => NumberOf(token.Text),
            "Percentage" => new Term("Div", NumberOf(token.Text), NumberOf("100")),
            "Radix" => NumberOf(InBaseTen(token.Text)),
            _ => null,
        };

    private static Term NumberOf(string digits) => new(Term.Literal) { Number = Real.Of(Rational.OfDecimal(digits)), Text = digits };

    // 0xff, 0o17 or 0b101.
    private static string InBaseTen(string literal)
    {
        var radix = literal[1] switch { 'x' => 16, 'o' => 8, _ => 2 };
        var whole = literal[2..].Aggregate(BigInteger.Zero, (higher, digit) => radix * higher + Convert.ToInt32($"{digit}", radix));
        return whole.ToString(CultureInfo.InvariantCulture);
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

    // A % after a number is a percent sign, unless an operand follows it. A sign belongs to a number only as in x*+2 and x^-2.
    [GeneratedRegex(
        $$"""
            \[(?<Word>[^\]]+?)\s*\] | \{(?<Word>[^}]+?)\s*\} | (?<Quoted>'[^']*'|"[^"]*")
            | (?<Percentage>{{DecimalPattern}}) (%(?=\s+[-+])|\ ?%(?=\s*($|[*/^),<>=!&|?:]|(and|or)\b)))
            | (?<Radix>0x[0-9a-fA-F]+|0o[0-7]+|0b[01]+) | (?<Decimal>((?<![\w.)\]}%]\s*)\+)?{{DecimalPattern}})
            | (?<=(\^|\*\*)\s*)(?<Decimal>-{{DecimalPattern}})(?!\s*(\^|\*\*))
            | (?i: (?<Foreign><<|>>|~|\?\?) | (?<True>true\b) | (?<False>false\b)
                | (?<And>&&?|and\b) | (?<Or>\|\|?|or\b) | (?<NotEqual>!=|<>) | (?<Not>!|not\b) )
            | (?<Equal>==?) | (?<LesserOrEqual><=) | (?<Lesser><) | (?<GreaterOrEqual>>=) | (?<Greater>>)
            | (?<pow>\^|\*\*) | (?<Plus>\+) | (?<Minus>-) | (?<Times>\*) | (?<Div>/) | (?<Modulo>%)
            | (?<if>\?) | (?<Colon>:) | (?<Comma>,) | (?<Open>\() | (?<Close>\))
            | (?<Call>[\p{L}_]\w*)(?=\s*\() | (?<Word>[\p{L}_]\w*) | (?<Other>\S)
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant
    )]
    private static partial Regex Token();

    [GeneratedRegex(@"(?<![\w.])[0-9.]+%[-+](?![^\[]*\])")]
    private static partial Regex UnclearPercent();

    [GeneratedRegex($@"^\s*[-+]?{DecimalPattern}\s*$")]
    private static partial Regex PlainNumber();

    [GeneratedRegex(@"\[[^\]]*\]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"(?<![\w.])[1-9][0-9]{0,2}(?:,[0-9]{3})+(?![0-9])")]
    public static partial Regex Thousands();

    // Each call of min or max, with the commas between its own arguments.
    [GeneratedRegex(@"\b(?=(?i:min|max)\s*\((?>[^(),]|(?<open>\()|(?<-open>\))|(?(open),|(?<comma>,)))*)")]
    private static partial Regex Call();
}
