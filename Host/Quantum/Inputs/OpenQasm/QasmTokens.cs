using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>A position in the tokens of an OpenQASM text. Bodies of gates and loops are run by reading their tokens again.</summary>
internal sealed partial class QasmTokens
{
    private const int MostTokens = 4_000_000;

    private readonly List<(string Text, int Line)> tokens;
    private readonly string name;
    private int next;

    public QasmTokens(string text, string name)
    {
        (tokens, this.name) = ([], name);
        var (line, counted) = (1, 0);
        foreach (var match in Token().EnumerateMatches(text))
        {
            (line, counted) = (line + text.AsSpan(counted..match.Index).Count('\n'), match.Index);
            var token = text.Substring(match.Index, match.Length);
            if (token.StartsWith("/*", StringComparison.Ordinal) && (token.Length < 4 || !token.EndsWith("*/", StringComparison.Ordinal)))
                throw Error("this comment is never closed", line);
            if (!Ignored().IsMatch(token))
                tokens.Add((token, line));
            if (tokens.Count > MostTokens)
                throw Error($"the file is past the limit of {MostTokens:N0} tokens", line);
        }
        tokens.Add(("", line));
    }

    private QasmTokens(QasmTokens other) => (tokens, name, next) = (other.tokens, other.name, other.next);

    /// <summary>The next token, which is empty at the end.</summary>
    public string Peek => tokens[next].Text;

    public int Line => tokens[next].Line;

    /// <summary>How many tokens lie behind.</summary>
    public int Position => next;

    public QasmTokens Fork() => new(this);

    /// <summary>Whether both are positions in the same text.</summary>
    public bool IsOf(QasmTokens other) => tokens == other.tokens;

    public string Take() => Peek == "" ? throw Error("the file ends in the middle of a statement") : tokens[next++].Text;

    public bool Accept(string token)
    {
        var matches = Peek == token;
        next += matches ? 1 : 0;
        return matches;
    }

    public void Expect(string token)
    {
        if (!Accept(token))
            throw Error($"expected '{token}' but found {Found()}", token == ";" && next > 0 ? tokens[next - 1].Line : null);
    }

    public string TakeName() =>
        Peek is [var first, ..] && (char.IsLetter(first) || first is '_' or '$')
            ? Take()
            : throw Error($"expected a name but found {Found()}");

    /// <summary>Comma-separated things, up to a closing token that is left in place.</summary>
    public List<T> TakeList<T>(string closing, Func<T> take)
    {
        var items = new List<T>();
        while (Peek != closing)
        {
            items.Add(take());
            if (!Accept(","))
                break;
        }
        return items;
    }

    /// <summary>Passes over one statement or block without running it.</summary>
    public void SkipStatement()
    {
        for (var depth = 0; ;)
        {
            var token = Take();
            depth +=
                token == "{" ? 1
                : token == "}" ? -1
                : 0;
            if (depth <= 0 && token is ";" or "}")
                return;
        }
    }

    public string Found() => Peek == "" ? "the end of the file" : TextInput.Quote(Peek);

    public InputException Error(string cause, int? line = null) => new($"{name}:{line ?? Line}: {cause}");

    [GeneratedRegex(
        """
            //.* | /\*[\s\S]*?(?:\*/|\z) | (?<=^[ \t]{0,40})(?:\#?pragma\s|@\p{L}[\w.]*\.\w).* | "[^"\n]*" | '[^'\n]*'
            | (?:[0-9][0-9_]*\.?[0-9_]*|\.[0-9][0-9_]*)(?:[eE][-+]?[0-9]+)?\w* | [\p{L}_$]\w* | -> | \*\* | \+\+ | \S
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Multiline
    )]
    private static partial Regex Token();

    // Comments, pragmas and annotations.
    [GeneratedRegex(@"^(//|/\*|#?pragma\s|@.)")]
    private static partial Regex Ignored();
}
