using System.CommandLine;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary>A list of marked items, in a file or on the command line.</summary>
internal sealed class ListFormat : FormatEntry
{
    private static readonly Flag<string?> Column = Flags.Text("--column", "NAME", "The column of the marked items, or its place: [#2].");

    public override string Name => "list";

    public override string Noun => "a list";

    public override IReadOnlyList<string> Extensions => [".csv", ".tsv", ".xlsx"];

    public override Flag<string?> Inline { get; } = Flags.Text("--marked", "LIST", "With --items: the marked ones, such as 3,5,10-20.");

    public override IReadOnlyList<Flag> Takes => [ModelOptions.Items, Column, .. TableOptions.All];

    public override bool IsImplied(ParseResult parsed, Tasks tasks) => parsed.Has(ModelOptions.Items);

    public override Problem Read(ParseResult parsed, string path, Tasks tasks)
    {
        var items =
            parsed.Get(ModelOptions.Items)
            ?? throw new InputException($"{path}: a list of marked items needs --items N, the number of all items");
        return TableOptions.FileIn(parsed, path).ReadItems(items, parsed.Get(Column));
    }

    public override Problem Parse(ParseResult parsed, string text)
    {
        parsed.Refuse("needs a file", [Column, .. TableOptions.All]);
        return MarkedItems.Parse(parsed.Get(ModelOptions.Items) ?? throw new InputException("--marked needs --items N"), text);
    }
}
