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

    /// <summary>Whether its code has any of these names. An interpolated string counts as code, and no other string or comment does.</summary>
    public bool Uses(params string[] names)
    {
        var code = CommentOrString().Replace(Text, found => Text.AsSpan(0, found.Index).EndsWith('$') ? found.Value : " ");
        return WordsOf(code).Any(names.Contains);
    }

    public static IEnumerable<string> WordsOf(string text) => Word().Matches(text).Select(word => word.Value);

    /// <summary>The source with blanks in the place of some callables of its own. Lines and columns stay.</summary>
    public SourceFile Without(IEnumerable<Callable> callables)
    {
        var text = Text.ToCharArray();
        foreach (var callable in callables)
        {
            foreach (ref var letter in text.AsSpan(callable.Place))
                letter = letter == '\n' ? letter : ' ';
        }
        return this with { Text = new string(text) };
    }

    /// <summary>Replaces what a pattern finds in the code, outside comments and strings. Every later line keeps its number.</summary>
    /// <param name="pattern">What to find.</param>
    /// <param name="replace">Makes the new text from a match, and from a function that gives a group's own text.</param>
    public SourceFile Replaced(Regex pattern, Func<Match, Func<string, string>, string> replace)
    {
        var text = new StringBuilder();
        var done = 0;
        foreach (Match found in pattern.Matches(Masked))
        {
            var fresh = replace(found, group => Text.Substring(found.Groups[group].Index, found.Groups[group].Length));
            var lostLines = Text.AsSpan(found.Index, found.Length).Count('\n') - fresh.AsSpan().Count('\n');
            text.Append(Text, done, found.Index - done).Append(fresh).Append('\n', Math.Max(0, lostLines));
            done = found.Index + found.Length;
        }
        return this with { Text = text.Append(Text, done, Text.Length - done).ToString() };
    }

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();

    [GeneratedRegex("""//.*|"(?:\\.|[^"\\])*"?""")]
    private static partial Regex CommentOrString();

    [GeneratedRegex("""(?<comment>//.*)|"(?:\\.|[^"\\])*"?|[\w.']+|[()\[\]{},;]|(?:(?!//)[^\s\w.'"()\[\]{},;])+""")]
    private static partial Regex Token();
}

/// <summary>A Q# package: its sources, and the packages that it imports under an alias.</summary>
internal sealed record Package(IReadOnlyList<SourceFile> Sources, IReadOnlyDictionary<string, Package> Dependencies)
{
    public static Package Empty { get; } = new([], new Dictionary<string, Package>());

    /// <summary>Its own sources, and then those of every package that it depends on.</summary>
    public IEnumerable<SourceFile> AllSources => Sources.Concat(Dependencies.Values.SelectMany(package => package.AllSources));
}
