using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

/// <summary>
/// Reads a Boolean expression into a network whose variables are numbered in order of appearance.
/// Each method returns the literal that stands for what it read.
/// </summary>
internal sealed partial class ExpressionParser
{
    public static string Name => Setting.Expression;
    public const int DeepestNesting = 500;
    public const int MostTokens = 100_000;

    private readonly List<Match> tokens;
    private readonly Dictionary<string, int> variables = [];
    private int next;

    public ExpressionParser(string text)
    {
        tokens = [.. Token().Matches(text).Take(MostTokens + 1)];
        if (tokens.Count > MostTokens)
            throw new InputException($"{Name}: the expression is past the limit of {MostTokens:N0} names, operators and brackets");
        foreach (var token in tokens.Where(token => token.Groups["name"].Success))
            variables.TryAdd(token.Value, variables.Count + 1);
        Network = new Network(variables.Count);
    }

    public int Variables => variables.Count;

    public IReadOnlyList<string> Names => [.. variables.OrderBy(variable => variable.Value).Select(variable => variable.Key)];

    public Network Network { get; }

    public int Parse() => Or(0) is var root && next == tokens.Count ? root : throw Expected("an operator: and (&), or (|) or xor (^)");

    private int Or(int depth) => Join(Operands("or", () => Xor(depth)), Clause.Or);

    private int Xor(int depth) => Join(Operands("xor", () => And(depth)), literals => Clause.Xor(literals));

    // De Morgan: an AND is the negated OR of the negated operands.
    private int And(int depth)
    {
        var negated = Operands("and", () => -Not(depth));
        var either = Join(negated, Clause.Or);
        if (negated.Count > 1)
            Network.Ands.Add(Math.Abs(either));
        return -either;
    }

    private int Not(int depth)
    {
        var sign = 1;
        while (Accept("not"))
            sign = -sign;
        if (Accept("name"))
            return sign * variables[tokens[next - 1].Value];
        if (Accept("false"))
            return sign * Network.Add(Clause.False);
        if (Accept("true"))
            return sign * Network.Add(null);
        if (!Accept("open"))
            throw Expected("a variable, 'not' or '('");
        if (depth >= DeepestNesting)
            throw new InputException($"{Name}: brackets are nested past the limit of {DeepestNesting}");
        var inner = Or(depth + 1);
        return Accept("close") ? sign * inner : throw Expected("an operator or ')'");
    }

    private List<int> Operands(string separator, Func<int> read)
    {
        List<int> operands = [read()];
        while (Accept(separator))
            operands.Add(read());
        return operands;
    }

    private int Join(List<int> operands, Func<IEnumerable<int>, Clause?> join) =>
        operands is [var only] ? only : Network.Add(join(operands));

    private bool Accept(string kind)
    {
        var matches = next < tokens.Count && tokens[next].Groups[kind].Success;
        next += matches ? 1 : 0;
        return matches;
    }

    private InputException Expected(string what) =>
        new(
            next == tokens.Count ? $"{Name}: the expression ends where {what} should follow"
            : tokens[next].Value == "+" ? $"{Name}: column {tokens[next].Index + 1}: '+' means or to some and xor to others: write | or ^"
            : $"{Name}: column {tokens[next].Index + 1}: expected {what}, but found {TextInput.Quote(tokens[next].Value)}"
        );

    [GeneratedRegex(
        """
            (?<not>[!~¬](?!=)|not\b) | (?<and>&&?|[∧*·]|/\\|and\b) | (?<or>\|\|?|∨|\\/|or\b) | (?<xor>[\^⊕⊻]|xor\b)
            | (?<true>(?:true|1)\b) | (?<false>(?:false|0)\b) | (?<open>\() | (?<close>\)) | (?<name>[\p{L}_]\w*(?:\[[0-9]+\])?) | \w+ | \S
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant
    )]
    private static partial Regex Token();
}
