using System.CommandLine;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary>The options that state a random value: a table, variables, or a circuit's register, and an expression over them.</summary>
internal static class MeanInputs
{
    private static readonly Flag<string?> Value = Flags.Text(
        "--value",
        "EXPRESSION",
        "For a mean: a column, or an expression over columns, variables or registers. A condition gives its probability."
    );
    private static readonly Flag<string?> Weight = Flags.Text("--weight", "COLUMN", "For a mean: the table's weights or probabilities.");
    private static readonly Flag<string?> Decimal = Flags.Choice(
        "--decimal",
        "For a mean: the table's decimal mark, if its cells do not show it.",
        "point",
        "comma"
    );
    public static IReadOnlyList<Flag> All => [VariableOptions.Variable, Value, VariableOptions.Circuit, Weight, Decimal];

    /// <summary>For a command that takes nothing else.</summary>
    public static void AddTo(Command command)
    {
        FileArgument.AddTo(command, "A table (.csv .tsv .xlsx), or a preparation in Q# or OpenQASM. '-' is standard input.");
        command.Take([.. All, .. TableOptions.All, CircuitFormat.Operation, CircuitFormat.Qubits, QSharpFormat.CompileSeconds, QasmFormat.Set]);
        command.Take(Flags.Choice(Formats.Chooser.Name, "What FILE holds, if its name does not say.", "table", "qsharp", "qasm"));
    }

    /// <summary>Whether the command line states a mean. Where it might also state a list of items, that needs --items.</summary>
    public static bool IsAsked(ParseResult parsed) =>
        parsed.Takes(Value)
        && !parsed.Has(VariableOptions.Where)
        && (
            !parsed.Takes(ModelOptions.Items)
            || All.Any(parsed.Has)
            || (
                !parsed.Has(ModelOptions.Items)
                && !parsed.Has(Formats.Chooser)
                && FileArgument.PathIn(parsed) is { } path
                && new ListFormat().Claims(path)
            )
        );

    public static RandomValue Read(ParseResult parsed, CircuitNeeds needs)
    {
        void Only(string noun, params Flag[] taken) =>
            parsed.Refuse($"does not apply to the mean of {noun}", Formats.AllFlags.Except([Value, VariableOptions.Circuit, .. taken]));
        var value = parsed.Get(Value);
        if (FileArgument.PathIn(parsed) is not { } path)
        {
            var variables = parsed.Get(VariableOptions.Variable) ?? throw new InputException("name a table or a circuit, or give --variable");
            Only("variables", VariableOptions.Variable);
            return VariableOptions.ModelIn(parsed, variables, needs).ReadValue(value);
        }
        if (parsed.Get(VariableOptions.Circuit) == "arithmetic")
            throw new InputException("--circuit arithmetic needs --variable: the values of a file's rows or registers are always a table");

        FormatEntry[] claiming = [new QSharpFormat(), new QasmFormat(), new DimacsFormat()];
        switch (parsed.Get(Formats.Chooser) ?? Array.Find(claiming, format => format.Claims(path))?.Name ?? "table")
        {
            case "qsharp":
                Only("Q#", Formats.Chooser, CircuitFormat.Operation, CircuitFormat.Qubits, QSharpFormat.CompileSeconds);
                return QSharpFormat.FileIn(parsed, path).ReadValue(value);
            case "qasm":
                Only("OpenQASM", Formats.Chooser, CircuitFormat.Operation, QasmFormat.Set);
                return RandomValue.ReadQasm(QasmFormat.FileIn(parsed, path), value);
            case "table":
                Only($"a table, which '{path}' is taken for", [Formats.Chooser, Weight, Decimal, .. TableOptions.All]);
                char? mark = parsed.Get(Decimal) is { } name ? name == "point" ? '.' : ',' : null;
                return TableOptions.FileIn(parsed, path).ReadValue(value, parsed.Get(Weight), mark);
            default:
                throw new InputException($"{path}: a mean needs a table or a circuit; 'approxcount count' takes formulas and lists");
        }
    }
}
