using System.Text.RegularExpressions;

namespace ApproxCounting.Quantum.Qdk;

/// <summary>Blanks the operations and functions that an expression cannot reach, so that what they would need does not matter.</summary>
internal static partial class UnusedCode
{
    public static Package Blanked(Package package, string expression)
    {
        var callables = package.Sources.SelectMany(Callables).ToList();
        var (byName, reached) = (callables.ToLookup(callable => callable.Name), new HashSet<string>());
        var exports = package.Sources.SelectMany(source => Export().Matches(source.Masked)).Select(found => found.Value);
        for (var texts = new Stack<string>([expression, .. exports]); texts.TryPop(out var text);)
        {
            foreach (var callable in Word().Matches(text).Select(word => word.Value).Where(reached.Add).SelectMany(name => byName[name]))
                texts.Push(callable.Source.Text[callable.Place]);
        }

        SourceFile Without(SourceFile source)
        {
            var text = source.Text.ToCharArray();
            foreach (
                var callable in callables.Where(callable => ReferenceEquals(callable.Source, source) && !reached.Contains(callable.Name))
            )
            {
                foreach (ref var letter in text.AsSpan(callable.Place))
                    letter = letter == '\n' ? letter : ' ';
            }
            return source with { Text = new string(text) };
        }
        return package with { Sources = [.. package.Sources.Select(Without)] };
    }

    // Each runs from the end of what stands before it, so as to take in its comments and attributes, to its closing brace.
    private static IEnumerable<(SourceFile Source, string Name, Range Place)> Callables(SourceFile source)
    {
        var code = source.Masked;
        for (var found = Callable().Match(code); found.Success;)
        {
            var (start, end, depth) = (code.AsSpan(0, found.Index).LastIndexOfAny(';', '{', '}') + 1, found.Index + found.Length, 1);
            for (; depth > 0 && end < code.Length; end++)
            {
                depth +=
                    code[end] == '{' ? 1
                    : code[end] == '}' ? -1
                    : 0;
            }
            if (depth > 0)
                yield break;
            yield return (source, found.Groups[1].Value, start..end);
            found = Callable().Match(code, end);
        }
    }

    [GeneratedRegex(@"\b(?:operation|function)\s+(\w+)[^{};]{0,2000}\{")]
    private static partial Regex Callable();

    [GeneratedRegex(@"\b(?:export|import)\s[^;]{1,2000};")]
    private static partial Regex Export();

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();
}
