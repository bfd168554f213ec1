using System.CommandLine;
using System.CommandLine.Parsing;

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
            return $"'{word}' is none of the commands {string.Join(", ", names)}{Spelling.Suggestion(word, names)}";
        }
        if (strays.Find(LooksLikeOption)?.Split('=', ':')[0] is not { } option)
            return null;

        var others = parsed.RootCommandResult.Command.Subcommands.Where(each => each.Options.Any(known => known.Name == option)).ToList();
        var hint =
            others.Count > 0
                ? $": it belongs to {string.Join(", ", others.Select(each => each.Name))}"
                : Spelling.Suggestion(option, [.. command.Options.Select(known => known.Name).Append("--help")]);
        return $"{option} is not an option of {(command is RootCommand ? "approxcount" : command.Name)}{hint}";
    }

    private static bool LooksLikeOption(string word) => word is ['-', not (>= '0' and <= '9'), ..] && !Path.Exists(word);
}
