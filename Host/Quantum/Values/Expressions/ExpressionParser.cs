using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Values;

/// <summary>One name, number, operator or bracket.</summary>
/// <param name="Kind">The regular expression's group that matched it. An operator's kind is also its <see cref="Term.Name"/>.</param>
/// <param name="Text">What that group holds.</param>
/// <param name="Column">Where it begins, counted from 1.</param>
internal sealed record Token(string Kind, string Text, int Column);

/// <summary>How operators of one precedence take their operands.</summary>
internal enum Binding
{
    /// <summary>a − b − c is (a − b) − c.</summary>
    Left,

    /// <summary>a^b^c is a^(b^c).</summary>
    Right,

    /// <summary>a | b | c is one term with three parts.</summary>
    Flat,

    /// <summary>They stand before one operand. A Minus there is called Negate.</summary>
    Prefix,

    /// <summary>a ? b : c ? d : e is a ? b : (c ? d : e).</summary>
    Choice,
}

/// <summary>
/// Reads a text into <see cref="Term"/>s, by recursive descent. A dialect says what its tokens are, how tightly its operators bind, and in
/// which words it refuses. Brackets are tokens of the kinds Open and Close; a function's name is a Call, and a Comma parts its arguments.
/// </summary>
internal abstract class ExpressionParser(IEnumerable<Match> matches)
{
    protected const int MostLinks = 1000;

    private int next;
    private int depth;
    private int links;

    protected List<Token> Tokens { get; } = [.. matches.Select(TokenOf)];

    /// <summary>The operators, from the loosest to the tightest.</summary>
    protected abstract (Binding Binding, string[] Kinds)[] Levels { get; }

    /// <summary>The most brackets within each other. The parser recurses, and a stack overflow cannot be caught.</summary>
    protected abstract int MostDepth { get; }

    protected abstract InputException TooDeep();

    /// <param name="wanted">Open if an operand is missing, another kind if that token is, and null if the text should have ended.</param>
    /// <param name="found">What stands there, or null at the end.</param>
    protected abstract InputException Unexpected(string? wanted, Token? found);

    /// <summary>The term that a token is by itself, or null if it is none.</summary>
    protected abstract Term? LeafOf(Token token);

    protected Term ReadAll()
    {
        var whole = Read(level: 0);
        return next == Tokens.Count ? whole : throw Unexpected(wanted: null, Tokens[next]);
    }

    private static Token TokenOf(Match match)
    {
        var group = match.Groups.Values.Skip(1).First(each => each.Success);
        return new Token(group.Name, group.Value, match.Index + 1);
    }

    private Term Read(int level)
    {
        if (level == Levels.Length)
            return ReadOperand();
        var (binding, kinds) = Levels[level];
        if (binding == Binding.Prefix)
            return ReadPrefixed(level, kinds);

        var term = Read(level + 1);
        List<Term> parts = [term];
        while (Accept(kinds) is { Kind: var kind })
        {
            if (binding == Binding.Right)
                return new Term(kind, term, ReadRest(level));
            var operand = Read(level + 1);
            if (binding == Binding.Choice)
            {
                Expect("Colon");
                return new Term(kind, term, operand, ReadRest(level));
            }
            if (binding == Binding.Left)
                term = new Term(kind, term, operand);
            else
                parts.Add(operand);
        }
        return parts.Count > 1 ? new Term(kinds[0], [.. parts]) : term;
    }

    // A chain that groups to the right recurses too, though it has no brackets.
    private Term ReadRest(int level)
    {
        if (++links > MostLinks)
            throw TooDeep();
        var rest = Read(level);
        links--;
        return rest;
    }

    // By a loop, since a run of these has no brackets to limit its depth.
    private Term ReadPrefixed(int level, string[] kinds)
    {
        var prefixes = new Stack<string>();
        while (Accept(kinds) is { Kind: var kind })
            prefixes.Push(kind == "Minus" ? "Negate" : kind);
        var term = Read(level + 1);
        foreach (var prefix in prefixes)
            term = new Term(prefix, term);
        return term;
    }

    private Term ReadOperand()
    {
        if (next < Tokens.Count && LeafOf(Tokens[next]) is { } leaf)
        {
            next++;
            return leaf;
        }
        var function = Accept("Call");
        Expect("Open");
        if (++depth > MostDepth)
            throw TooDeep();
        List<Term> parts = [Read(level: 0)];
        while (function is not null && Accept("Comma") is not null)
            parts.Add(Read(level: 0));
        Expect("Close");
        depth--;
        return function is null ? parts[0] : new Term(function.Text.ToLowerInvariant(), [.. parts]);
    }

    private Token? Accept(params ReadOnlySpan<string> kinds) =>
        next < Tokens.Count && kinds.Contains(Tokens[next].Kind) ? Tokens[next++] : null;

    private void Expect(string kind)
    {
        if (Accept(kind) is null)
            throw Unexpected(kind, Tokens.ElementAtOrDefault(next));
    }
}
