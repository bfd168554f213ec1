using System.Text.RegularExpressions;

namespace ApproxCounting.Quantum.Qdk;

/// <summary>Blanks the operations and functions that an expression cannot reach, so that what they would need does not matter.</summary>
internal static partial class UnusedCode
{
    public static Package Blanked(Package package, string expression)
    {
        var byName = package.Sources.SelectMany(Callable.In).ToLookup(callable => callable.Name);
        var exports = package.Sources.SelectMany(source => Export().Matches(source.Masked)).Select(found => found.Value);
        var reached = new HashSet<string>();
        for (var texts = new Stack<string>([expression, .. exports]); texts.TryPop(out var text);)
        {
            foreach (var callable in SourceFile.WordsOf(text).Where(reached.Add).SelectMany(name => byName[name]))
                texts.Push(callable.Alone.Text);
        }

        SourceFile Used(SourceFile source) => source.Without(Callable.In(source).Where(callable => !reached.Contains(callable.Name)));
        return package with { Sources = [.. package.Sources.Select(Used)] };
    }

    [GeneratedRegex(@"\b(?:export|import)\s[^;]{1,2000};")]
    private static partial Regex Export();
}
