using System.Text.RegularExpressions;

namespace ApproxCounting.Quantum.Problems;

/// <summary>An operation or a function in a Q# source.</summary>
/// <param name="Name">Its name, without its namespace.</param>
/// <param name="Source">The source.</param>
/// <param name="Place">From the end of what stands before it, so as to take in its comments and attributes, to its closing brace.</param>
internal sealed partial record Callable(string Name, SourceFile Source, Range Place)
{
    /// <summary>Its source, with nothing else in it.</summary>
    public SourceFile Alone => Source with { Text = Source.Text[Place] };

    public static IEnumerable<Callable> In(SourceFile source)
    {
        var code = source.Masked;
        var head = Head().Match(code);
        while (head.Success && EndOfBlock(code, head.Index + head.Length) is { } end)
        {
            var start = code.AsSpan(0, head.Index).LastIndexOfAny(';', '{', '}') + 1;
            yield return new Callable(head.Groups[1].Value, source, start..end);
            head = Head().Match(code, end);
        }
    }

    // The place after the closing brace, or null if there is none.
    private static int? EndOfBlock(string code, int inside)
    {
        var depth = 1;
        for (var place = inside; place < code.Length; place++)
        {
            if (code[place] == '{')
                depth++;
            else if (code[place] == '}' && --depth == 0)
                return place + 1;
        }
        return null;
    }

    [GeneratedRegex(@"\b(?:operation|function)\s+(\w+)[^{};]{0,2000}\{")]
    private static partial Regex Head();
}
