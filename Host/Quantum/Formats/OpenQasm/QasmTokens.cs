using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

/// <summary>A position in the tokens of an OpenQASM text. Bodies of gates and loops are run by reading their tokens again.</summary>
internal sealed partial class QasmTokens
{
    private const int MostTokens = 4_000_000;

    private readonly List<(string Text, int Line)> tokens;
    private readonly string name;
    private int next;

    /// <summary>Cuts a text, which starts on some line of its file. A pragma or an annotation is one token, to the end of its line.</summary>
    public QasmTokens(string text, string name, int line = 1)
    {
        tokens = [];
        this.name = name;
        var (counted, restFrom) = (0, 0);
        foreach (var match in Token().EnumerateMatches(text))
        {
            (line, counted) = (line + text.AsSpan(counted..match.Index).Count('\n'), match.Index);
            var token = text.Substring(match.Index, match.Length);
            if (token.StartsWith("/*", StringComparison.Ordinal) && (token.Length < 4 || !token.EndsWith("*/", StringComparison.Ordinal)))
                throw Error("this comment is never closed", line);
            if (match.Index < restFrom || token is ['/', '/' or '*', ..])
                continue;
            var startsStatement = tokens is [] or [.., (";" or "{" or "}" or ['#' or '@', _, ..], _)];
            if (startsStatement && Directive().Match(text, match.Index) is { Success: true } directive)
                (token, restFrom) = ((directive.Value[0] == 'p' ? "#" : "") + directive.Value, match.Index + directive.Length);
            tokens.Add((token, line));
            if (tokens.Count > MostTokens)
                throw Error($"the file is past the limit of {MostTokens:N0} tokens", line);
        }
        tokens.Add(("", line));
    }

    private QasmTokens(QasmTokens other)
    {
        tokens = other.tokens;
        name = other.name;
        next = other.next;
        Reading = other.Reading;
    }

    public QasmReading Reading { get; init; } = new();

    /// <summary>The next token, which is empty at the end.</summary>
    public string Peek => tokens[next].Text;

    public int Line => tokens[next].Line;

    /// <summary>How many tokens lie behind.</summary>
    public int Position => next;

    public QasmTokens Fork() => new(this);

    /// <summary>The token after the next.</summary>
    public string Second => tokens[Math.Min(next + 1, tokens.Count - 1)].Text;

    public bool Any(Predicate<string> isSought) => tokens.Exists(token => isSought(token.Text));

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

    /// <summary>Comma-separated things, and the brackets around them.</summary>
    public List<T> TakeList<T>(string opening, string closing, Func<T> take)
    {
        Expect(opening);
        var items = TakeList(closing, take);
        Expect(closing);
        return items;
    }

    /// <summary>The same in round brackets, which may be left out.</summary>
    public List<T> TakeArguments<T>(Func<T> take) => Peek == "(" ? TakeList("(", ")", take) : [];

    /// <summary>Passes over one statement or block without running it.</summary>
    public void SkipStatement()
    {
        // Each "if" that is passed may have an "else" after its statement.
        for (var openIfs = 0; ;)
        {
            var word = Peek;
            if (word is "if" or "while" or "for" or "box" or ['#' or '@', _, ..])
            {
                openIfs += Take() == "if" ? 1 : 0;
                while (word == "for" && Take() != "in") { }
                if (word is "if" or "while" or "for" || (word == "box" && Peek == "["))
                    SkipGroup();
                if (word is not ['#', _, ..])
                    continue;
            }
            else
            {
                var end = word is "{" or "switch" or "gate" or "def" ? "{" : ";";
                while (Peek != end)
                    SkipGroup();
                SkipGroup();
            }
            if (openIfs-- == 0 || !Accept("else"))
                return;
        }
    }

    /// <summary>Passes over an operand, up to the end of its expression or to a looser operator.</summary>
    public void SkipOperand(string looser)
    {
        while (Peek != looser && Peek is not (")" or "]" or "}" or "," or ";" or ":"))
            SkipGroup();
    }

    /// <summary>Passes over one token, or over a pair of brackets with all between them.</summary>
    public void SkipGroup()
    {
        var depth = 0;
        do
        {
            var token = Take();
            depth +=
                token is "(" or "[" or "{" ? 1
                : token is ")" or "]" or "}" ? -1
                : 0;
        } while (depth > 0);
        if (depth < 0)
            throw Error("this bracket closes nothing, or a ';' is missing before it", tokens[next - 1].Line);
    }

    public string Found() => Peek == "" ? "the end of the file" : TextInput.Quote(Peek);

    public InputException Error(string cause, int? line = null) => new($"{name}:{line ?? Line}: {cause}");

    [GeneratedRegex(
        """
            //.* | /\*[\s\S]*?(?:\*/|\z) | "[^"\n]*" | '[^'\n]*' | (?:[0-9][0-9_]*\.?[0-9_]*|\.[0-9][0-9_]*)(?:[eE][-+]?[0-9]+)?\w* | [\p{L}_$]\w*
            | -> | \+\+ | && | \|\| | (?:\*\*|<<|>>|[-+*/%&|^<>=!])=? | \S
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Token();

    [GeneratedRegex(@"\G(?:\#?pragma[ \t]|@\p{L}).*")]
    private static partial Regex Directive();
}
