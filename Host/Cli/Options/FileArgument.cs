using System.CommandLine;

namespace ApproxCounting.Cli;

/// <summary>The file or folder that states a problem.</summary>
internal static class FileArgument
{
    private const string Name = "FILE";

    public static void AddTo(Command command, string description) =>
        command.Add(new Argument<string?>(Name) { Arity = ArgumentArity.ZeroOrOne, Description = description });

    public static string? PathIn(ParseResult parsed) => parsed.GetValue<string?>(Name);
}
