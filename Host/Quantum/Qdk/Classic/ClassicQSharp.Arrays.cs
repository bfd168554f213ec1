using System.Text.RegularExpressions;

namespace ApproxCounting.Quantum.Qdk;

// The stand-ins for Microsoft.Quantum.Arrays. Journals know a program by its translation, so they touch only code that cannot do without.
internal static partial class ClassicQSharp
{
    private static readonly SourceFile Arrays = Embedded($"{Space}Arrays");

    /// <summary>Sources whose unused code is gone, with the array functions that they call and do not declare.</summary>
    private static List<SourceFile> WithArrays(IReadOnlyList<SourceFile> sources, HashSet<string> own)
    {
        var offered = Declared(Arrays).Except(own).ToHashSet();
        SourceFile Supplied(SourceFile source)
        {
            var bindings = Binding().Matches(source.Masked).SelectMany(found => found.Groups["name"].Captures);
            var bound = bindings.Select(name => name.Value).ToHashSet();
            return source.Replaced(ArraysName(), (found, text) =>
                found.Groups["name"].Value is var name && offered.Contains(name) && !bound.Contains(name)
                    ? $"{Arrays.ImplicitNamespace}.{name}"
                    : text("0")
            );
        }
        var supplied = sources.Select(source => Namespace().IsMatch(source.Masked) ? Supplied(source) : source).ToList();
        return supplied.SequenceEqual(sources) ? supplied : [.. supplied, Arrays];
    }

    // A name where a function can stand: before its arguments, or as an argument or a value itself.
    [GeneratedRegex(@"(?<![\w.:'])(?:(?:Microsoft\.Quantum\.)?(?:Arrays|Canon)\.)?(?<name>\p{Lu}\w*)(?=\s*[(<,);])")]
    private static partial Regex ArraysName();

    // A parameter or a field, an alias, or a variable.
    [GeneratedRegex(@"\b(?<name>\w+)\s*:(?!:)|\bas\s+(?<name>\w+)|\b(?:let|mutable|use|for)\b(?>[\s(),]*(?!in\b)(?<name>\w+))+")]
    private static partial Regex Binding();
}
