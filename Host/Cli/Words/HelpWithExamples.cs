using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace ApproxCounting.Cli;

/// <summary>The usual help with its options in groups, and then the command's examples, or the first of each subcommand's.</summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var output = parseResult.InvocationConfiguration.Output;
        var groups = HelpGroups.Of(parseResult.CommandResult.Command);

        // The usual help lists only the common options, since the others are hidden from it.
        foreach (var option in groups.SelectMany(group => group.Options))
            option.Hidden = true;
        var code = usual.Invoke(parseResult);
        foreach (var (heading, options) in groups)
            HelpGroups.Write(output, heading, options, usual.MaxWidth);

        output.WriteLine("Examples:");
        foreach (var (purpose, arguments) in ExamplesOf(parseResult.CommandResult.Command))
            output.WriteLine($"  # {purpose}{output.NewLine}  approxcount {arguments}");
        return code;
    }

    private static IEnumerable<(string Purpose, string Arguments)> ExamplesOf(Command command) =>
        command is CommandLine { Examples: [_, ..] own } ? own : command.Subcommands.Select(each => ExamplesOf(each).First());
}
