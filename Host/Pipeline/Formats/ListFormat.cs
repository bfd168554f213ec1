namespace ApproxCounting.Pipeline;

/// <summary>A list of marked items, in a file or in an option.</summary>
internal sealed class ListFormat : FormatEntry
{
    private static readonly Flag<string?> Marked = Flags.Text("--marked", "LIST", "With --items: the marked ones, such as 3,5,10-20.");
    private static readonly Flag<string?> Column = Flags.Text("--column", "NAME", "The column of the marked items, or its place: [#2].");

    public override string Name => "list";

    public override string Noun => "a list";

    public override IReadOnlyList<string> Extensions => [".csv", ".tsv", ".xlsx"];

    public override IReadOnlyList<Flag> StatedBy => [Marked];

    public override IReadOnlyList<Flag> Takes => [ModelOptions.Items, Column, .. TableOptions.All];

    public override bool IsImplied(UserRequest asked, Tasks tasks) => asked.Has(ModelOptions.Items);

    public override Statement Read(UserRequest asked, Tasks tasks, CancellationToken cancel)
    {
        var items = asked.Get(ModelOptions.Items);
        if (asked.Get(Marked) is { } list)
        {
            asked.Refuse("needs a file", [Column, .. TableOptions.All]);
            return MarkedItems.Parse(items ?? throw new InputException("--marked needs --items N"), list);
        }
        return items is null
            ? throw new InputException("a list of marked items needs --items N, the number of all items")
            : TableOptions.FileIn(asked).ReadItems(items.Value, asked.Get(Column));
    }
}
