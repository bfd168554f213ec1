using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>Problems given by an OpenQASM 2 or 3 circuit. <see cref="QasmFile"/> also takes inputs and phase oracles.</summary>
public static class OpenQasm
{
    /// <summary>Counts the inputs on which the circuit flips a flag qubit. Its other qubits are work qubits, which start as |0⟩.</summary>
    /// <param name="path">The file, or "-" for standard input.</param>
    /// <param name="qubits">How many qubits, from the first, are the input.</param>
    /// <param name="flag">The flag, such as "out[0]=1", if it is not the qubit after the input.</param>
    /// <param name="gate">A gate of the file to use in place of its whole program.</param>
    /// <exception cref="InputException">The file is malformed or past a limit.</exception>
    public static Problem ReadOracle(string path, int qubits, string? flag = null, string? gate = null) =>
        new QasmFile(path) { Operation = gate }.ReadOracle(qubits, flag);

    /// <summary>Estimates the amplitude of the good states that the circuit prepares from |0…0⟩. Final measurements are left out.</summary>
    /// <param name="path">The file, or "-" for standard input.</param>
    /// <param name="flag">The good states, such as "2=1" or "q[0]=1,anc[1]=0".</param>
    /// <param name="gate">A gate of the file to use in place of its whole program.</param>
    /// <exception cref="InputException">The file is malformed or past a limit.</exception>
    public static Problem ReadUnitary(string path, string flag, string? gate = null) =>
        new QasmFile(path) { Operation = gate }.ReadUnitary(flag);
}
