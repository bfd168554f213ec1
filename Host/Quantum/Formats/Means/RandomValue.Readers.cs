using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum;

// This part of the class holds the readers. The data is in Problems/.
public sealed partial class RandomValue
{
    /// <summary>Some values, which are all as likely unless they have weights.</summary>
    /// <exception cref="InputException">A number is not finite, a weight is negative, or there are too many.</exception>
    public static RandomValue Of(IReadOnlyList<double> values, IReadOnlyList<double>? weights = null)
    {
        if (values.Count is 0 or > MostPoints || (weights ?? values).Count != values.Count)
            throw new InputException(Invariant($"there must be from 1 to {MostPoints:N0} values, and as many weights if there are any"));
        return ValueRows.OfList(values, weights);
    }

    /// <summary>Reads a table as a spreadsheet saves it; "-" is standard input. <see cref="TableFile"/> has more settings.</summary>
    /// <param name="path">The file.</param>
    /// <param name="value">A column, or an expression over the columns; by default the only column of numbers.</param>
    /// <param name="weight">The column of weights, or an expression for them.</param>
    /// <param name="decimalMark">'.' or ',', for a table whose cells do not show which it uses.</param>
    /// <exception cref="InputException">The table is malformed or past the limit, or a value is not finite.</exception>
    public static RandomValue ReadTable(string path, string? value = null, string? weight = null, char? decimalMark = null) =>
        new TableFile(path).ReadValue(value, weight, decimalMark);

    /// <summary>
    /// An expression over variables such as "s ~ lognormal(0.69, 0.13) on 8 points in [1.2, 2.8]": as a table if that fits, and otherwise by
    /// arithmetic. <see cref="VariableModel"/> has more settings.
    /// </summary>
    /// <param name="variables">Their definitions.</param>
    /// <param name="value">The expression; by default the only variable.</param>
    /// <exception cref="InputException">A text is malformed, the grid is past the limit, or a value is not finite.</exception>
    public static RandomValue OfVariables(IEnumerable<string> variables, string? value = null) =>
        new VariableModel(variables) { PrefersTable = true }.ReadValue(value);

    /// <summary>An expression of the number x that a Q# operation <c>Qubit[] => Unit</c> prepares. Qubit 0 is its lowest bit.</summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="operation">The operation, as <see cref="QSharpSource.ReadUnitary"/> takes it.</param>
    /// <param name="qubits">The length of the array that it takes.</param>
    /// <param name="value">The expression; by default x.</param>
    /// <param name="compileTime">How long it may take to compile; 15 seconds by default.</param>
    /// <exception cref="InputException">The operation is not found, or a value is not finite.</exception>
    public static RandomValue ReadQSharp(string path, string operation, int qubits, string? value = null, TimeSpan? compileTime = null) =>
        new QSharpFile(path, operation, qubits) { CompileTime = compileTime }.ReadValue(value);

    /// <summary>An expression of the numbers in an OpenQASM circuit's registers, by their names, or of x for all its qubits.</summary>
    /// <param name="file">The circuit.</param>
    /// <param name="value">The expression; by default the only register.</param>
    /// <exception cref="InputException">The file is malformed, or a value is not finite.</exception>
    public static RandomValue ReadQasm(QasmFile file, string? value = null) => file.ReadValue(value);
}
