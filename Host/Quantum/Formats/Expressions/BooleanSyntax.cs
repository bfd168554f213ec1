using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

/// <summary>The dialect of Boolean expressions: not, and, xor and or, each in several spellings. Here ^ is xor.</summary>
internal sealed partial class BooleanSyntax(string text) : ExpressionParser(Token().Matches(text).Take(MostTokens + 1))
{
    private const int MostTokens = 100_000;

    /// <summary>The variables, in order of appearance.</summary>
    public List<string> Names => [.. Tokens.Where(token => token.Kind == Term.Word).Select(token => token.Text).Distinct()];

    protected override (Binding Binding, string[] Kinds)[] Levels { get; } =
    [(Binding.Flat, ["Or"]), (Binding.Flat, ["Xor"]), (Binding.Flat, ["And"]), (Binding.Prefix, ["Not"])];

    protected override int MostDepth => 500;

    public Term Parse() =>
        Tokens.Count <= MostTokens
            ? ReadAll()
            : throw Error($"the expression is past the limit of {MostTokens:N0} names, operators and brackets");

    protected override InputException TooDeep() => Error($"brackets are nested past the limit of {MostDepth}");

    protected override InputException Unexpected(string? wanted, Token? found)
    {
        var what = wanted switch
        {
            "Open" => "a variable, 'not' or '('",
            "Close" => "an operator or ')'",
            _ => "an operator: and (&), or (|) or xor (^)",
        };
        return found is null ? Error($"the expression ends where {what} should follow")
            : found.Text == "+" ? Error($"column {found.Column}: '+' means or to some and xor to others: write | or ^")
            : Error($"column {found.Column}: expected {what}, but found {Excerpt.Of(found.Text)}");
    }

    protected override Term? LeafOf(Token token) =>
        token.Kind switch
        {
            Term.Word => new Term(Term.Word) { Text = token.Text },
            "True" or "False" => Term.Of(truth: token.Kind == "True"),
            _ => null,
        };

    private static InputException Error(string cause) => new($"{Setting.Expression}: {cause}");

    [GeneratedRegex(
        """
            (?<Not>[!~¬](?!=)|not\b) | (?<And>&&?|[∧*·]|/\\|and\b) | (?<Or>\|\|?|∨|\\/|or\b) | (?<Xor>[\^⊕⊻]|xor\b)
            | (?<True>(?:true|1)\b) | (?<False>(?:false|0)\b) | (?<Open>\() | (?<Close>\))
            | (?<Word>[\p{L}_]\w*(?:\[[0-9]+\])?) | (?<Other>\w+|\S)
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant
    )]
    private static partial Regex Token();
}
