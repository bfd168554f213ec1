using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Compilation;

/// <summary>A list's, an expression's or a formula's oracle as a textbook would write it: in the problem's own words, whatever it costs.</summary>
internal static class TextbookOracle
{
    public const string File = "src/Oracle.qs";
    public const string Operation = "Oracle.MarkItems";

    // A longer range is marked by two comparisons.
    private const int LongestListedRange = 16;
    private const int ItemsInALine = 16;

    public static bool Exists(Problem problem) => problem.Oracle is RangeOracle or ClauseOracle or NetworkOracle;

    /// <summary>Oracle.qs, and Logic.qs if that needs it.</summary>
    /// <exception cref="InputException">The problem is no list, expression or formula.</exception>
    public static List<SourceFile> SourcesOf(Problem problem)
    {
        var variables = problem.VariableNames ?? problem.Formula?.Counted.ConvertAll(variable => Invariant($"x{variable}")) ?? [];
        var (summary, body) = problem.Oracle switch
        {
            RangeOracle(var ranges) => ("if `items` holds a marked number, lowest bit first", Listed(ranges)),
            ClauseOracle(var clauses) => ("where every clause holds", new TextbookLogic(variables).Of(clauses)),
            NetworkOracle(var network) => ("where the expression is true", new TextbookLogic(variables).Of(network)),
            _ => throw new InputException($"{problem.Name}: {Setting.TextbookOracle} is for a list, an expression or a formula"),
        };
        var code = string.Join('\n', body.Select(line => $"    {line}"));
        var needsLogic = problem.Oracle is not RangeOracle;
        var compares = problem.Oracle is RangeOracle(var all) && all.Any(IsLong);
        var imports =
            needsLogic ? "import Logic.*;\n\n"
            : compares ? "import Std.Arithmetic.ApplyIfLessL, Std.Arithmetic.ApplyIfLessOrEqualL;\n\n"
            : "";
        var text = Invariant(
            $$"""
            {{imports}}/// # Summary
            /// The qubits that hold an item. Every number that they can hold is an item.
            function NumItemQubits() : Int {
                {{problem.Qubits}}
            }

            /// # Summary
            /// Flips `flag` {{summary}}.
            operation MarkItems(items : Qubit[], flag : Qubit) : Unit is Adj + Ctl {
            {{code}}
            }

            """
        );
        return [new SourceFile(File, text), .. needsLogic ? [Template("Logic")] : Array.Empty<SourceFile>()];
    }

    /// <summary>The same for a gate set. In whole Toffoli gates it gets an X of ours, since Std's takes T gates under several controls.</summary>
    public static List<SourceFile> SourcesOf(Problem problem, GateSet gates)
    {
        static SourceFile WithOurX(SourceFile source) => source with { Text = $"import WholeToffolis.X; {source.Text}" };
        var sources = SourcesOf(problem);
        return gates == GateSet.Toffoli ? [.. sources.Select(WithOurX), Template("WholeToffolis")] : sources;
    }

    // One of the Q# files beside this one.
    private static SourceFile Template(string name) => new($"src/{name}.qs", EmbeddedFiles.Text($"Textbook/{name}"));

    private static bool IsLong(ItemRange range) => range.Last - range.First >= LongestListedRange;

    private static List<string> Listed(IReadOnlyList<ItemRange> ranges)
    {
        var byLength = ranges.ToLookup(IsLong);
        var items = byLength[false]
            .SelectMany(range => Enumerable.Range(0, (int)(range.Last - range.First + 1)).Select(step => range.First + step));
        var rows = items.Chunk(ItemsInALine).Select(row => string.Join(", ", row.Select(QSharpLiteral.Of))).ToList();
        List<string> lines = rows.Count switch
        {
            0 when byLength[true].Any() => [],
            0 => ["let none : Int[] = [];", "for marked in none {"],
            1 => [$"for marked in [{rows[0]}] {{"],
            _ => ["for marked in [", .. rows.Select(row => $"    {row},"), "] {"],
        };
        if (lines.Count > 0)
            lines.AddRange(["    ApplyControlledOnInt(marked, X, items, flag);", "}"]);
        if (byLength[true].Any())
        {
            lines.AddRange([
                $"for (first, last) in [{string.Join(", ", byLength[true].Select(range => Invariant($"({range.First}L, {range.Last}L)")))}] {{",
                "    // Flip the flag if first ≤ item, and flip it back if last < item.",
                "    ApplyIfLessOrEqualL(X, first, items, flag);",
                "    ApplyIfLessL(X, last, items, flag);",
                "}",
            ]);
        }
        return lines;
    }
}
