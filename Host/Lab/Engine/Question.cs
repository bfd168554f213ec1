namespace ApproxCounting.Lab;

/// <summary>What the page asks: options as a user would type them, and perhaps an input. It also gathers the notes for the answer.</summary>
/// <param name="json">A <c>Question</c> of Page/protocol.ts.</param>
/// <param name="content">The bytes of its file.</param>
internal sealed class Question(JsonNode json, byte[]? content) : Surroundings
{
    // A page has no disk, and shows a result in every form.
    private static readonly Flag[] OfTheToolAlone = [CircuitFlags.QSharp, Flags.Report, ExportCommand.Project, ScheduleExport.Folder];

    public string Topic => (string)json["topic"]!;

    public List<string> Notes { get; } = [];

    public ToolCommand Command => ToolCommand.All.First(command => command.Name == (string?)json["command"]);

    public override string? Step
    {
        get => base.Step;
        set => Worker.ShowStep(base.Step = value ?? "");
    }

    /// <summary>A value that only one topic takes.</summary>
    public JsonNode? this[string name] => json[name];

    public override void Note(string line) => Notes.Add(SafeText.Of(line));

    /// <summary>The request that the tool would make of the same words.</summary>
    public UserRequest Request()
    {
        var flags = Command.Options.DistinctBy(flag => flag.Name).ToDictionary(flag => flag.Name);
        var given = json["options"]!.AsArray().ToLookup(pair => (string)pair![0]!, pair => (string?)pair!.AsArray().ElementAtOrDefault(1));
        Flag Named(string name) =>
            flags.GetValueOrDefault(name)
            ?? throw new InputException($"{name} is not an option of {Command.Name} in a page{Spelling.Suggestion(name, [.. flags.Keys])}");
        var values = given.ToDictionary(option => option.Key, option => ValueOf(Named(option.Key), [.. option]));
        var asked = new UserRequest(values) { Path = (string?)json["file"]?["name"], Content = content };
        asked.Refuse("needs the tool, since a page has no folders", OfTheToolAlone);
        return asked;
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
