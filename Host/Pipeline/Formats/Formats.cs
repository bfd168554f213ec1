namespace ApproxCounting.Pipeline;

/// <summary>The table of formats, and the choice of one for a request.</summary>
internal static class Formats
{
    /// <summary>Where the options must decide, the first format that they imply is taken.</summary>
    private static readonly FormatEntry[] Table =
    [
        new QSharpFormat(),
        new QasmFormat(),
        new ListFormat(),
        new DimacsFormat(),
        new ExpressionFormat(),
        new PointsFormat(),
        new QSharpRegisterFormat(),
        new QasmRegisterFormat(),
        new TableFormat(),
        new VariablesFormat(),
    ];

    public static Flag<string?> Chooser { get; } = ChooserAmong(Tasks.All);

    /// <summary>Every option that states a problem.</summary>
    public static IEnumerable<Flag> AllFlags => [.. StatingFlags, .. Table.SelectMany(format => format.Takes), Chooser];

    private static IEnumerable<Flag> StatingFlags => Table.SelectMany(format => format.StatedBy);

    /// <summary>The options of a command that does these tasks.</summary>
    public static IEnumerable<Flag> OptionsFor(Tasks tasks)
    {
        var usable = new Choices<FormatEntry>(Chooser.Name, For(tasks));
        Flag[] selfExplained = [ValueOptions.Value, ValueOptions.Circuit, ValueOptions.Between];
        return
        [
            .. usable.Entries.SelectMany(format => format.StatedBy),
            .. selfExplained.Intersect(usable.Flags),
            .. usable.Options,
            ChooserAmong(tasks == Tasks.Amplitude ? Tasks.Count : tasks),
        ];
    }

    /// <summary>The help for the FILE of such a command.</summary>
    public static string FilesFor(Tasks tasks) =>
        $"One of: {string.Join("; ", OfFiles(tasks).Select(format => $"{format.Noun} ({string.Join(' ', format.Extensions)})"))}. '-' is standard input.";

    /// <summary>Whether a request states a mean. Where its file might also be a list of items, that needs --items.</summary>
    public static bool IsOfMean(UserRequest asked, Tasks tasks)
    {
        if (tasks != Tasks.All || asked.Has(ValueOptions.Where))
            return tasks == Tasks.Mean;
        Flag[] ofMeans = [ValueOptions.Variable, ValueOptions.Value, ValueOptions.Circuit, TableFormat.Weight, TableFormat.Decimal];
        var table = new TableFormat();
        var isTable = asked.Get(Chooser) is { } name ? name == table.Name : asked.Path is { } path && table.Claims(path);
        return ofMeans.Any(asked.Has) || (isTable && !asked.Has(ModelOptions.Items));
    }

    public static Statement Read(UserRequest asked, Tasks tasks, CancellationToken cancel)
    {
        tasks = IsOfMean(asked, tasks) ? Tasks.Mean : tasks & ~Tasks.Mean;
        return asked.Path is { } path ? ReadFile(asked, path, tasks, cancel) : ReadOptions(asked, tasks, cancel);
    }

    private static List<FormatEntry> For(Tasks tasks) => [.. Table.Where(format => (format.Gives & tasks) != 0)];

    private static IEnumerable<FormatEntry> OfFiles(Tasks tasks) =>
        For(tasks).Where(format => format.Extensions.Count > 0).DistinctBy(format => format.Name);

    private static Flag<string?> ChooserAmong(Tasks tasks) =>
        Flags.Choice("--input-format", "What FILE holds, if its name does not say.", [.. OfFiles(tasks).Select(format => format.Name)]);

    private static Statement ReadFile(UserRequest asked, string path, Tasks tasks, CancellationToken cancel)
    {
        asked.Refuse($"does not go with a file, and '{path}' is taken for one: a list or expression with blanks needs quotes", StatingFlags);
        if (!asked.Has(Chooser) && tasks != Tasks.Mean)
            ForeignFormats.RefuseByName(path);

        bool IsMeant(FormatEntry format) => asked.Get(Chooser) is { } name ? format.Name == name : format.Claims(path);
        var usable = For(tasks);
        var format = usable.Find(IsMeant) ?? Array.Find(Table, IsMeant) ?? usable.First(each => each.IsImplied(asked, tasks));
        if (!usable.Contains(format))
        {
            var needs = tasks == Tasks.Mean ? "a mean needs a table or a circuit" : "an amplitude needs a Q# or OpenQASM circuit";
            throw new InputException($"{path}: {needs}; 'approxcount count' takes formulas and lists");
        }
        asked.Refuse($"does not apply to {NounFor(format)}, which '{path}' is taken for", AllFlags.Except([Chooser, .. format.Takes]));

        var name = path == "-" ? "stdin" : path;
        try
        {
            return format.Read(asked, tasks, cancel);
        }
        catch (InputException refusal) when (!refusal.Message.Contains(name, StringComparison.Ordinal))
        {
            throw new InputException($"{name}: {refusal.Message}");
        }
    }

    private static Statement ReadOptions(UserRequest asked, Tasks tasks, CancellationToken cancel)
    {
        if (For(tasks).FindLast(each => each.StatedBy.Any(asked.Has)) is not { } format)
        {
            throw new InputException(
                tasks switch
                {
                    Tasks.Amplitude => "name a Q# or OpenQASM file, or give --true-amplitude",
                    Tasks.Mean => "name a table or a circuit, or give --variable",
                    _ => "name a file ('-' for standard input), or give --expression, or --items with --marked",
                }
            );
        }
        var misfit = tasks == Tasks.Mean ? $"does not apply to {NounFor(format)}" : $"does not go with {format.StatedBy.First(asked.Has).Name}";
        asked.Refuse(misfit, AllFlags.Except([.. format.StatedBy, .. format.Takes]));
        return format.Read(asked, tasks, cancel);
    }

    private static string NounFor(FormatEntry format) => format.Gives == Tasks.Mean ? $"the mean of {format.Noun}" : format.Noun;
}
