using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using ApproxCounting.Core;

namespace ApproxCounting.Cli;

internal enum ExitCode
{
    Done = 0,
    BadInput = 2,
    BackendFailed = 3,
    Interrupted = 130,
}

/// <summary>A command with worked examples for its help.</summary>
internal class ToolCommand(string name, string description, params (string Purpose, string Arguments)[] examples)
    : Command(name, description)
{
    public IReadOnlyList<(string Purpose, string Arguments)> Examples => examples;

    public void Run(Func<ParseResult, CancellationToken, Task<ExitCode>> action) =>
        SetAction(async (parsed, cancel) => (int)await action(parsed, cancel));

    protected static ExitCode CodeOf(RunStatus status) =>
        status switch
        {
            RunStatus.Complete or RunStatus.BelowFloor => ExitCode.Done,
            RunStatus.Interrupted => ExitCode.Interrupted,
            _ => ExitCode.BackendFailed,
        };
}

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
        command is ToolCommand { Examples: [_, ..] own } ? own : command.Subcommands.Select(each => ExamplesOf(each).First());
}
