using System.Text;
using System.Text.RegularExpressions;

namespace ApproxCounting.Quantum.Problems;

/// <summary>A Q# source.</summary>
/// <param name="Name">Its path inside the project, from which its namespace follows.</param>
/// <param name="Text">Its text.</param>
/// <param name="UserPath">Where the user knows it from, if it is theirs.</param>
internal sealed partial record SourceFile(string Name, string Text, string? UserPath = null)
{
    /// <summary>The namespace of what is declared outside any namespace block, for a source of the root package.</summary>
    public string ImplicitNamespace => Name["src/".Length..Name.LastIndexOf('.')].Replace('/', '.').Replace('-', '_');

    /// <summary>Whether it was saved by the QDK's circuit editor. The compiler makes of it an operation with the file's name.</summary>
    public bool IsDrawn => Name.EndsWith(".qsc", StringComparison.Ordinal);

    /// <summary>The text without what cannot change its meaning: comments go, and each run of blanks becomes one or none.</summary>
    public string Code => string.Join(' ', Token().Matches(Text).Where(token => !token.Groups["comment"].Success));

    /// <summary>The text with blanks in place of comments and strings, so that each letter of code keeps its place.</summary>
    public string Masked => CommentOrString().Replace(Text, found => new string(' ', found.Length));

    /// <summary>Replaces what a pattern finds in the code, outside comments and strings. Every later line keeps its number.</summary>
    /// <param name="pattern">What to find.</param>
    /// <param name="replace">Makes the new text from a match, and from a function that gives a group's own text.</param>
    public SourceFile Replaced(Regex pattern, Func<Match, Func<string, string>, string> replace)
    {
        var (text, done) = (new StringBuilder(), 0);
        foreach (Match found in pattern.Matches(Masked))
        {
            var fresh = replace(found, group => Text.Substring(found.Groups[group].Index, found.Groups[group].Length));
            var lostLines = Text.AsSpan(found.Index, found.Length).Count('\n') - fresh.AsSpan().Count('\n');
            text.Append(Text, done, found.Index - done).Append(fresh).Append('\n', Math.Max(0, lostLines));
            done = found.Index + found.Length;
        }
        return this with { Text = text.Append(Text, done, Text.Length - done).ToString() };
    }

    [GeneratedRegex("""//.*|"(?:\\.|[^"\\])*"?""")]
    private static partial Regex CommentOrString();

    [GeneratedRegex("""(?<comment>//.*)|"(?:\\.|[^"\\])*"?|[\w.']+|[()\[\]{},;]|(?:(?!//)[^\s\w.'"()\[\]{},;])+""")]
    private static partial Regex Token();
}

/// <summary>A Q# package: its sources, and the packages that it imports under an alias.</summary>
internal sealed record Package(IReadOnlyList<SourceFile> Sources, IReadOnlyDictionary<string, Package> Dependencies)
{
    public static Package Empty { get; } = new([], new Dictionary<string, Package>());

    public IEnumerable<Package> WithAllDependencies() =>
        Dependencies.Values.SelectMany(package => package.WithAllDependencies()).Prepend(this);
}
