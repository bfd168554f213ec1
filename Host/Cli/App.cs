using System.CommandLine;
using System.CommandLine.Help;

namespace ApproxCounting.Cli;

/// <summary>The command line: parses it, runs the command, and turns every failure into one message and an exit code.</summary>
internal static class App
{
    public static async Task<int> RunAsync(string[] arguments, Terminal terminal, CancellationToken cancel)
    {
        Setting.NameOptions();
        var parsed = Parse(arguments, terminal);
        if (parsed is { CommandResult.Command.Subcommands.Count: > 0, UnmatchedTokens: [], Errors: [_, ..] })
            parsed = Parse([.. arguments, "--help"], terminal); // Nothing was asked for.
        try
        {
            var mistake = SpellingHints.Find(parsed) ?? (parsed.Errors is [var first, ..] ? first.Message.TrimEnd('.') : null);
            if (mistake is not null && parsed.Action is not HelpWithExamples)
            {
                throw new InputException(
                    mistake.EndsWith('?') ? mistake : $"{mistake}. See '{string.Join(' ', NamesOf(parsed.CommandResult.Command))} --help'"
                );
            }

            var settings = new InvocationConfiguration
            {
                Output = terminal.Out,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            await using var progress = new ProgressLine(terminal);
            return await parsed.InvokeAsync(settings, cancel);
        }
        catch (Exception failure)
        {
            var (code, message) =
                failure is OperationCanceledException && cancel.IsCancellationRequested
                    ? (ExitCode.Interrupted, "interrupted")
                    : (Failures.IsOfInput(failure) ? ExitCode.BadInput : ExitCode.BackendFailed, Failures.MessageOf(failure));
            terminal.Note($"error: {message}");
            return (int)code;
        }
    }

    public static RootCommand Root(Terminal terminal)
    {
        var root = new RootCommand("Quantum approximate counting and amplitude estimation by Grover iterations alone, after Aaronson and Rall.");
        foreach (var command in ToolCommand.All)
            root.Add(WordsFor(command, terminal));
        root.Add(new AzureCommand(terminal));
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        return root;
    }

    // The way of every command: words, a request, its result, and what is printed.
    private static CommandLine WordsFor(ToolCommand command, Terminal terminal)
    {
        var words = new CommandLine(command.Name, command.Description, command.Files, command.Options) { Examples = command.Examples };
        if (command is AnalyseCommand)
            words.Aliases.Add("analyze");
        words.SetAction(async (parsed, cancel) =>
        {
            var asked = words.RequestIn(parsed);
            var printer = new ResultPrinter(asked, terminal);
            var result = await command.RunAsync(asked, terminal, cancel);
            return (int)await printer.PrintAsync(result, cancel);
        });
        return words;
    }

    private static ParseResult Parse(string[] arguments, Terminal terminal) =>
        Root(terminal).Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });

    private static IEnumerable<string> NamesOf(Command command) =>
        command.Parents.OfType<Command>().FirstOrDefault() is { } parent ? NamesOf(parent).Append(command.Name) : ["approxcount"];
}
