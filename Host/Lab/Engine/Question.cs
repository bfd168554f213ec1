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

    public ToolCommand Command => JsonRequest.CommandOf(json);

    public override string? Step
    {
        get => base.Step;
        set => Worker.ShowStep(base.Step = value ?? "");
    }

    /// <summary>A value that only one topic takes.</summary>
    public JsonNode? this[string name] => json[name];

    public override void Note(string line) => Notes.Add(SafeText.Of(line));

    public UserRequest Request()
    {
        var asked = JsonRequest.Read(json, content);
        asked.Refuse("needs the tool, since a page has no folders", OfTheToolAlone);
        return asked;
    }
}
