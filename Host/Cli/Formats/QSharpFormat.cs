using System.CommandLine;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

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

    public override bool IsImplied(ParseResult parsed, Tasks tasks) => parsed.Has(Operation) && parsed.Has(Qubits);

    public override Problem Read(ParseResult parsed, string path, Tasks tasks)
    {
        if (tasks.HasFlag(Tasks.Count) && TextbookProject.IsIn(path))
        {
            parsed.Refuse(
                $"does not go with {path}, an exported project that says what to count",
                Operation,
                Qubits,
                Pattern,
                Unmarked,
                CircuitFlags.QSharp
            );
            return TextbookProject.ReadProblem(path, CircuitFlags.CacheOf(parsed), CompileTimeIn(parsed));
        }
        if (tasks == Tasks.Count)
            parsed.Refuse("does not apply to a Q# oracle", Pattern);
        var file = FileIn(parsed, path);
        if (tasks != Tasks.Amplitude && !parsed.Has(Pattern))
            return file.ReadOracle();
        parsed.Refuse("is for counting", Unmarked);
        return file.ReadUnitary(RequirePattern(parsed));
    }

    public static QSharpFile FileIn(ParseResult parsed, string path)
    {
        var needs = Directory.Exists(Path.Combine(path, "src", "ApproxCounting"))
            ? $"{path} holds a copy of the Q# library: to run it, give a problem and --qsharp {path}. A project that says what to count comes from export --oracle textbook"
            : "Q# needs --operation NAME and --qubits n";
        var name = parsed.Get(Operation) ?? throw new InputException(needs);
        var qubits = RequireQubits(parsed, needs);
        return new QSharpFile(path, name, qubits)
        {
            CompileTime = CompileTimeIn(parsed),
            Cache = CircuitFlags.CacheOf(parsed),
            UnmarkedItem = parsed.Get(Unmarked),
        };
    }

    private static TimeSpan? CompileTimeIn(ParseResult parsed) =>
        parsed.Get(CompileSeconds) switch
        {
            null => null,
            > 0 and <= 86_400 and var seconds => TimeSpan.FromSeconds(seconds),
            _ => throw new InputException("--compile-seconds must be above 0 and at most 86400"),
        };
}
