using System.CommandLine;
using System.CommandLine.Parsing;

namespace ApproxCounting.Cli;

/// <summary>A command as the parser knows it. It turns the words that follow its name into a request.</summary>
internal sealed class CommandLine : Command
{
    private readonly Dictionary<Option, Flag> flags = [];
    private readonly Argument<string?>? file;

    public CommandLine(string name, string description, string? files, IEnumerable<Flag> options)
        : base(name, description)
    {
        if (files is not null)
            Add(file = new Argument<string?>("FILE") { Arity = ArgumentArity.ZeroOrOne, Description = files });
        foreach (var flag in options.DistinctBy(flag => flag.Name))
        {
            var option = OptionOf(flag);
            flags[option] = flag;
            Add(option);
        }
    }

    public IReadOnlyList<(string Purpose, string Arguments)> Examples { get; init; } = [];

    public UserRequest RequestIn(ParseResult parsed)
    {
        var given = parsed.CommandResult.Children.OfType<OptionResult>().Where(result => !result.Implicit);
        var values = given.ToDictionary(result => result.Option.Name, result => flags[result.Option].Read(TextsOf(result)));
        return new UserRequest(values) { Path = file is null ? null : parsed.GetValue(file) };
    }

    private static string[] TextsOf(SymbolResult result) => [.. result.Tokens.Select(token => token.Value)];

    // A value is read while parsing too, so that its fault is reported like any other mistake in the words.
    private static Option OptionOf(Flag flag)
    {
        if (flag.ValueName is null)
            return new Option<bool>(flag.Name) { Description = flag.Description };

        object? Read(ArgumentResult result)
        {
            try
            {
                return flag.Read(TextsOf(result));
            }
            catch (FormatException failure)
            {
                result.AddError($"{flag.Name}: {failure.Message}");
                return null;
            }
        }
        return new Option<object?>(flag.Name)
        {
            HelpName = flag.ValueName,
            Description = flag.Description,
            Arity = flag.Repeats ? ArgumentArity.OneOrMore : ArgumentArity.ExactlyOne,
            CustomParser = Read,
        };
    }
}
