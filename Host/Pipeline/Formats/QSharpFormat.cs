namespace ApproxCounting.Pipeline;

/// <summary>An operation in a Q# file or project. For a command that does both tasks, --flag means an amplitude.</summary>
internal sealed class QSharpFormat : CircuitFormat
{
    public static Flag<double?> CompileSeconds { get; } =
        Flags.Real("--compile-seconds", "S", "How long the operation may take to unroll. [default: 15]");

    public override string Name => "qsharp";

    public override string Noun => "a Q# file or project";

    public override IReadOnlyList<string> Extensions => [".qs"];

    public override IReadOnlyList<Flag> Takes => [Operation, Qubits, Pattern, Unmarked, CompileSeconds];

    public override bool Claims(string path) =>
        base.Claims(path)
        || ExtensionOf(path) == ".qsc"
        || Directory.Exists(path)
        || Path.GetFileName(path).Equals("qsharp.json", StringComparison.OrdinalIgnoreCase);

    public override bool IsImplied(UserRequest asked, Tasks tasks) => asked.Has(Operation) && asked.Has(Qubits);

    public override Statement Read(UserRequest asked, Tasks tasks, CancellationToken cancel)
    {
        if (tasks.HasFlag(Tasks.Count) && ExportedProjectIn(asked) is { } path)
        {
            asked.Refuse(
                $"does not go with {path}, an exported project that says what to count",
                Operation,
                Qubits,
                Pattern,
                Unmarked,
                CircuitFlags.QSharp
            );
            return TextbookProject.ReadProblem(path, CircuitFlags.CacheOf(asked), CompileTimeIn(asked), cancel);
        }
        if (tasks == Tasks.Count)
            asked.Refuse("does not apply to a Q# oracle", Pattern);
        var file = FileIn(asked, cancel);
        if (tasks != Tasks.Amplitude && !asked.Has(Pattern))
            return file.ReadOracle();
        asked.Refuse("is for counting", Unmarked);
        return file.ReadUnitary(RequirePattern(asked));
    }

    /// <summary>The input's folder, if it is a project that <c>export</c> wrote for a student, which has its own oracle and library.</summary>
    public static string? ExportedProjectIn(UserRequest asked) =>
        asked is { Path: { } folder, Content: null } && TextbookProject.IsIn(folder) ? folder : null;

    public static QSharpFile FileIn(UserRequest asked, CancellationToken cancel)
    {
        var path = asked.Path!;
        var needs = Directory.Exists(Path.Combine(path, "src", "ApproxCounting"))
            ? $"{path} holds a copy of the Q# library: to run it, give a problem and --qsharp {path}. A project that says what to count comes from export --oracle textbook"
            : "Q# needs --operation NAME and --qubits n";
        var name = asked.Get(Operation) ?? throw new InputException(needs);
        var qubits = RequireQubits(asked, needs);
        return new QSharpFile(path, name, qubits)
        {
            Content = asked.Content,
            CompileTime = CompileTimeIn(asked),
            Cache = CircuitFlags.CacheOf(asked),
            Cancel = cancel,
            UnmarkedItem = asked.Get(Unmarked),
        };
    }

    private static TimeSpan? CompileTimeIn(UserRequest asked) =>
        asked.Get(CompileSeconds) switch
        {
            null => null,
            > 0 and <= 86_400 and var seconds => TimeSpan.FromSeconds(seconds),
            _ => throw new InputException("--compile-seconds must be above 0 and at most 86400"),
        };
}
