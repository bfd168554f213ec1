using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>Problems given by an operation in a Q# file, or in a folder with a qsharp.json. <see cref="QSharpFile"/> also takes a cache.</summary>
public static class QSharpSource
{
    /// <summary>
    /// Counts the items on which an operation <c>(Qubit[], Qubit) => Unit</c> flips the flag, or that one of type <c>Qubit[] => Unit</c>
    /// negates.
    /// </summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="operation">The operation's name, with its namespace if need be; or any Q# expression of such a type, which is compiled as it is.</param>
    /// <param name="qubits">The length of the array that it takes.</param>
    /// <param name="compileTime">How long it may take to compile; 15 seconds by default.</param>
    /// <exception cref="InputException">The operation is not found. Errors in the code may show only when it is compiled.</exception>
    public static Problem ReadOracle(string path, string operation, int qubits, TimeSpan? compileTime = null) =>
        new QSharpFile(path, operation, qubits) { CompileTime = compileTime }.ReadOracle();

    /// <summary>Estimates the amplitude of the good states that an operation <c>Qubit[] => Unit</c> prepares from |0…0⟩.</summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="operation">The operation's name, with its namespace if need be; or any Q# expression of that type, which is compiled as it is.</param>
    /// <param name="qubits">The length of the array that it takes.</param>
    /// <param name="flag">The good states, such as "2=1" or "0=1,3=0".</param>
    /// <param name="compileTime">How long it may take to compile; 15 seconds by default.</param>
    /// <exception cref="InputException">The operation is not found. Errors in the code may show only when it is compiled.</exception>
    public static Problem ReadUnitary(string path, string operation, int qubits, string flag, TimeSpan? compileTime = null) =>
        new QSharpFile(path, operation, qubits) { CompileTime = compileTime }.ReadUnitary(flag);
}
