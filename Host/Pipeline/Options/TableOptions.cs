namespace ApproxCounting.Pipeline;

/// <summary>The options of every command that reads a table.</summary>
internal static class TableOptions
{
    private static readonly Flag<string?> Sheet = Flags.Text("--sheet", "NAME", "The sheet of an .xlsx workbook, if several hold data.");
    private static readonly Flag<bool> SkipMissing = Flags.Switch(
        "--skip-missing",
        "Leave out a table's rows whose value is missing, and say how many."
    );
    private static readonly Flag<string[]?> Rows = Flags.Texts(
        "--rows",
        "FIRST-LAST",
        "The lines of the file or sheet that are data, such as 4-6 or 2-5,8-11. The heading is sought above them."
    );
    private static readonly Flag<string[]?> Missing = Flags.Texts(
        "--missing",
        "TEXT",
        "Leave out a table's rows whose value is this text, such as -999. Repeat it for several."
    );

    public static IReadOnlyList<Flag> All => [Sheet, Rows, SkipMissing, Missing];

    public static TableFile FileIn(UserRequest asked) =>
        new(asked.Path!)
        {
            Content = asked.Content,
            Sheet = asked.Get(Sheet),
            Rows = asked.Get(Rows) is { } ranges ? string.Join(',', ranges) : null,
            SkipsMissing = asked.Get(SkipMissing),
            MissingTexts = asked.Get(Missing) ?? [],
        };
}
