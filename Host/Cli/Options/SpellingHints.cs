using System.CommandLine;
using System.CommandLine.Parsing;
using F23.StringSimilarity;

namespace ApproxCounting.Cli;

/// <summary>Finds the word of a command line that was mistyped, and the one that was probably meant.</summary>
internal static class SpellingHints
{
    /// <summary>
    /// The first word that is neither a command nor an option, though it stands where one would. The parser takes an unknown option
    /// for a file, and then blames the value after it.
    /// </summary>
    public static string? Find(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var strays = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens.Select(token => token.Value))
            .Concat(parsed.UnmatchedTokens)
            .ToList();
        if (command.Subcommands.Count > 0 && strays is [var word, ..] && !LooksLikeOption(word))
        {
            var names = command.Subcommands.Select(each => each.Name).ToList();
            return $"'{word}' is none of the commands {string.Join(", ", names)}{Suggestion(word, names)}";
        }
        if (strays.Find(LooksLikeOption)?.Split('=', ':')[0] is not { } option)
            return null;

        var others = parsed.RootCommandResult.Command.Subcommands.Where(each => each.Options.Any(known => known.Name == option)).ToList();
        var hint =
            others.Count > 0
                ? $": it belongs to {string.Join(", ", others.Select(each => each.Name))}"
                : Suggestion(option, [.. command.Options.Select(known => known.Name).Append("--help")]);
        return $"{option} is not an option of {(command is RootCommand ? "approxcount" : command.Name)}{hint}";
    }

    /// <summary>The end of a sentence that offers the nearest of some names, or nothing if none is near.</summary>
    public static string Suggestion(string word, IReadOnlyList<string> names)
    {
        var (typed, metric) = (word.TrimStart('-').ToLowerInvariant(), new OptimalStringAlignment());
        double Distance(string name) =>
            typed.Length >= 3 && name.TrimStart('-').StartsWith(typed, StringComparison.Ordinal)
                ? 0.5
                : metric.Distance(typed, name.TrimStart('-'));
        return names.MinBy(Distance) is { } nearest && Distance(nearest) <= Math.Max(1, typed.Length / 3)
            ? $". Did you mean '{nearest}'?"
            : "";
    }

    private static bool LooksLikeOption(string word) => word is ['-', not (>= '0' and <= '9'), ..] && !Path.Exists(word);
}
