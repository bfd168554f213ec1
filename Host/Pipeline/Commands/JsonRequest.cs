using System.Text.Json.Nodes;

namespace ApproxCounting.Pipeline;

/// <summary>
/// A request from a front end that has no command line, as JSON: <c>{"command": "count", "options": [["--items", "16"], ["--exact"]],
/// "file": {"name": "f.cnf"}}</c>. A value is never taken for an option, whatever it looks like.
/// </summary>
internal static class JsonRequest
{
    public static ToolCommand CommandOf(JsonNode json) => ToolCommand.All.First(command => command.Name == (string?)json["command"]);

    /// <summary>The request that the tool would make of the same words.</summary>
    /// <param name="json">The words.</param>
    /// <param name="content">The bytes of the file, if they are not to be read from its name.</param>
    public static UserRequest Read(JsonNode json, byte[]? content)
    {
        var command = CommandOf(json);
        var flags = command.Options.DistinctBy(flag => flag.Name).ToDictionary(flag => flag.Name);
        Flag Named(string name) =>
            flags.GetValueOrDefault(name)
            ?? throw new InputException($"{name} is not an option of {command.Name}{Spelling.Suggestion(name, [.. flags.Keys])}");

        var given = json["options"]!.AsArray().ToLookup(pair => (string)pair![0]!, pair => (string?)pair!.AsArray().ElementAtOrDefault(1));
        var values = given.ToDictionary(option => option.Key, option => ValueOf(Named(option.Key), [.. option]));
        var path = (string?)json["file"]?["name"];
        return path is not null && command.Files is null
            ? throw new InputException($"{command.Name} takes no file")
            : new UserRequest(values) { Path = path, Content = content };
    }

    private static object? ValueOf(Flag flag, string?[] texts)
    {
        var isSwitch = flag.ValueName is null;
        if (texts.Length > 1 && !flag.Repeats)
            throw new InputException($"{flag.Name} is given twice");
        if (texts.Any(text => text is null != isSwitch))
            throw new InputException(isSwitch ? $"{flag.Name} takes no value" : $"{flag.Name} needs a value: {flag.ValueName}");
        try
        {
            return flag.Read([.. texts.OfType<string>()]);
        }
        catch (FormatException failure)
        {
            throw new InputException($"{flag.Name}: {failure.Message}");
        }
    }
}
