using ApproxCounting.Quantum.Formats;

namespace ApproxCounting.Pipeline;

/// <summary>The mean of an expression over the columns or the registers of a file.</summary>
internal abstract class MeanFormat : FormatEntry
{
    public override Tasks Gives => Tasks.Mean;

    public override IReadOnlyList<Flag> Takes => [ValueOptions.Value, ValueOptions.Circuit];

    public sealed override Statement Read(UserRequest asked, Tasks tasks, CancellationToken cancel) =>
        asked.Get(ValueOptions.Circuit) == "arithmetic"
            ? throw new InputException("--circuit arithmetic needs --variable: the values of a file's rows or registers are always a table")
            : ReadValue(asked, cancel).Mean();

    protected abstract RandomValue ReadValue(UserRequest asked, CancellationToken cancel);
}

/// <summary>A table's rows. A file that nothing else explains is taken for one.</summary>
internal sealed class TableFormat : MeanFormat
{
    public static Flag<string?> Weight { get; } = Flags.Text("--weight", "COLUMN", "The weights or probabilities of the rows.");

    public static Flag<string?> Decimal { get; } = Flags.Choice("--decimal", "The decimal mark, if the cells do not show it.", "point", "comma");

    public override string Name => "table";

    public override string Noun => "a table of values";

    public override IReadOnlyList<string> Extensions => [".csv", ".tsv", ".xlsx"];

    public override IReadOnlyList<Flag> Takes => [.. base.Takes, Weight, Decimal, .. TableOptions.All];

    public override bool IsImplied(UserRequest asked, Tasks tasks) => true;

    protected override RandomValue ReadValue(UserRequest asked, CancellationToken cancel)
    {
        char? mark = asked.Get(Decimal) is { } name ? name == "point" ? '.' : ',' : null;
        var table = TableOptions.FileIn(asked);
        try
        {
            return table.ReadValue(asked.Get(ValueOptions.Value), asked.Get(Weight), mark);
        }
        catch (InputException) when (ModelLines.NamesFile(asked.Get(ValueOptions.Value)))
        {
            // A column that is called "@NAME" comes before a file of that name.
            return table.ReadValue(ValueOptions.ExpressionIn(asked, ValueOptions.Value), asked.Get(Weight), mark);
        }
    }
}

/// <summary>The registers that a user's circuit prepares. Its files are known as those of the same language are for a count.</summary>
internal abstract class RegisterFormat(CircuitFormat language) : MeanFormat
{
    public override string Name => language.Name;

    public override string Noun => language.Noun;

    public override IReadOnlyList<string> Extensions => language.Extensions;

    public override bool Claims(string path) => language.Claims(path);
}

internal sealed class QSharpRegisterFormat() : RegisterFormat(new QSharpFormat())
{
    public override IReadOnlyList<Flag> Takes => [.. base.Takes, CircuitFormat.Operation, CircuitFormat.Qubits, QSharpFormat.CompileSeconds];

    protected override RandomValue ReadValue(UserRequest asked, CancellationToken cancel) =>
        QSharpFormat.FileIn(asked, cancel).ReadValue(ValueOptions.ExpressionIn(asked, ValueOptions.Value));
}

internal sealed class QasmRegisterFormat() : RegisterFormat(new QasmFormat())
{
    public override IReadOnlyList<Flag> Takes => [.. base.Takes, CircuitFormat.Operation, QasmFormat.Set];

    protected override RandomValue ReadValue(UserRequest asked, CancellationToken cancel) =>
        QasmFormat.FileIn(asked).ReadValue(ValueOptions.ExpressionIn(asked, ValueOptions.Value));
}
