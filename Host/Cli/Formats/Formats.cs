using System.CommandLine;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary>The table of formats, and the choice of one for a command line.</summary>
internal static class Formats
{
    /// <summary>Where the options must decide, the first format that they imply is taken.</summary>
    public static Choices<FormatEntry> Table { get; } =
        new("--input-format", new QSharpFormat(), new QasmFormat(), new ListFormat(), new DimacsFormat(), new ExpressionFormat());

    public static Flag<string?> Chooser { get; } =
        Flags.Choice(
            "--input-format",
            "What FILE holds, if its name does not say.",
            [.. OfFiles(Tasks.Count).Select(format => format.Name)]
        );

    /// <summary>Every option that states a problem.</summary>
    public static IEnumerable<Flag> AllFlags => [.. InlineFlags, .. Table.Flags, Chooser, .. MeanInputs.All, VariableOptions.Where];

    private static IEnumerable<Flag> InlineFlags => Table.Entries.Select(format => format.Inline).OfType<Flag>();

    public static void AddTo(Command command, Tasks tasks)
    {
        if (tasks == Tasks.Mean)
        {
            MeanInputs.AddTo(command);
            return;
        }
        var kinds = string.Join("; ", OfFiles(tasks).Select(format => $"{format.Noun} ({string.Join(' ', format.Extensions)})"));
        FileArgument.AddTo(command, $"One of: {kinds}{(tasks.HasFlag(Tasks.Mean) ? "; a table of values" : "")}. '-' is standard input.");
        var usable = Table.Entries.Where(format => (format.Gives & tasks) != 0).ToList();
        command.Take(usable.Select(format => format.Inline).OfType<Flag>());
        new Choices<FormatEntry>(Chooser.Name, usable).AddOptions(command);
        command.Take([Chooser, .. tasks.HasFlag(Tasks.Mean) ? MeanInputs.All : []]);
        command.Take(tasks.HasFlag(Tasks.Count) ? [VariableOptions.Variable, VariableOptions.Where, VariableOptions.Circuit] : []);
    }

    /// <summary>The problem, which <paramref name="fit"/> may simplify.</summary>
    public static async Task<Problem> ReadAsync(
        ParseResult parsed,
        Tasks tasks,
        Terminal terminal,
        CircuitNeeds needs,
        CancellationToken cancel,
        Func<Problem, Problem>? fit = null
    )
    {
        Problem Read() =>
            MeanInputs.IsAsked(parsed) ? MeanInputs.Read(parsed, needs).Mean()
            : parsed.Has(VariableOptions.Variable) || parsed.Has(VariableOptions.Where) ? VariableOptions.ReadCount(parsed)
            : parsed.Has(VariableOptions.Circuit) ? throw new InputException("--circuit needs --variable and --where")
            : FileArgument.PathIn(parsed) is { } path ? ReadFile(parsed, path, tasks)
            : ReadInline(parsed, tasks);

        // Reading may wait on standard input, which cannot be cancelled, and where someone may be typing.
        terminal.Step = FileArgument.PathIn(parsed) == "-" && terminal.ReadAnswer is not null ? null : "reading the problem";
        var problem = await Task.Run(() => fit is null ? Read() : fit(Read())).WaitAsync(cancel);
        terminal.Step = "planning and compiling the circuits";
        foreach (var warning in problem.Warnings)
            terminal.Note($"warning: {warning}");
        if (problem.Simplification is { } simplification)
            terminal.Notify($"{problem.Name}: simplified from {simplification}");
        return problem;
    }

    private static IEnumerable<FormatEntry> OfFiles(Tasks tasks) =>
        Table.Entries.Where(format => format.Extensions.Count > 0 && (format.Gives & tasks) != 0);

    private static Problem ReadFile(ParseResult parsed, string path, Tasks tasks)
    {
        parsed.Refuse(
            $"does not go with a file, and '{path}' is taken for one: a list or expression with blanks needs quotes",
            InlineFlags
        );
        if (path != "-" && !parsed.Has(Chooser))
            ForeignFormats.RefuseByName(path);
        var format = parsed.Get(Chooser) is { } name
            ? Table[name]
            : Table.Entries.FirstOrDefault(each => each.Claims(path)) ?? Table.Entries.First(each => each.IsImplied(parsed, tasks));
        if ((format.Gives & tasks) == 0)
            throw new InputException($"{path}: an amplitude needs a Q# or OpenQASM circuit; 'approxcount count' takes formulas and lists");
        parsed.Refuse($"does not apply to {format.Noun}, which '{path}' is taken for", Table.Flags.Where(flag => !format.Honours(flag)));
        var shown = path == "-" ? "stdin" : path;
        try
        {
            return format.Read(parsed, path, tasks);
        }
        catch (InputException refusal) when (!refusal.Message.Contains(shown, StringComparison.Ordinal))
        {
            throw new InputException($"{shown}: {refusal.Message}");
        }
    }

    private static Problem ReadInline(ParseResult parsed, Tasks tasks)
    {
        if (Table.Entries.LastOrDefault(each => each.Inline is { } flag && parsed.Has(flag)) is not { Inline: { } inline } format)
        {
            throw new InputException(
                tasks == Tasks.Amplitude
                    ? "name a Q# or OpenQASM file, or give --true-amplitude"
                    : "name a file ('-' for standard input), or give --expression, or --items with --marked"
            );
        }
        parsed.Refuse($"does not go with {inline.Name}", AllFlags.Where(flag => flag != inline && !format.Honours(flag)));
        return format.Parse(parsed, parsed.Get(inline)!);
    }
}
