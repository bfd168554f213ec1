using System.Text;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>Writes a circuit as OpenQASM, in the gates that the first qelib1.inc and stdgates.inc both have.</summary>
public static class QasmWriter
{
    /// <summary>The program. It measures the circuit's outputs, in order, into one register.</summary>
    /// <param name="circuit">The circuit.</param>
    /// <param name="version">2 or 3.</param>
    /// <param name="register">The name of that register.</param>
    /// <param name="comments">Lines to put at the top.</param>
    /// <exception cref="InputException">The circuit has a gate that OpenQASM does not, or resets a qubit and goes on with it.</exception>
    public static string Write(Circuit circuit, int version, string register, params IEnumerable<string> comments)
    {
        if (version is not (2 or 3))
            throw new InputException($"OpenQASM has the versions 2 and 3, not {version}");
        return Write(circuit, version, isForBraket: false, register, comments);
    }

    /// <summary>The size of the circuit as it is written, in which a few gates become several.</summary>
    public static CircuitSize SizeOf(Circuit circuit) => SizeOf(circuit, isForBraket: false);

    internal static string Write(Circuit circuit, int version, bool isForBraket, string register, IEnumerable<string> comments)
    {
        var qubits = Math.Max(1, circuit.Size.Qubits);
        var bits = circuit.Outputs.Count;
        var text = new StringBuilder();
        void Add(params IEnumerable<string> lines) => text.AppendJoin("", lines.Select(line => $"{line}\n"));

        Add(version == 2 ? "OPENQASM 2.0;" : "OPENQASM 3.0;");
        Add(comments.Select(comment => $"// {comment.ReplaceLineEndings(" ")}"));
        Add(isForBraket ? [] : [version == 2 ? "include \"qelib1.inc\";" : "include \"stdgates.inc\";"]);
        Add(version == 2 ? [$"qreg q[{qubits}];", $"creg {register}[{bits}];"] : [$"qubit[{qubits}] q;", $"bit[{bits}] {register};"]);
        var measured = new HashSet<int>();
        foreach (var gate in circuit.Gates)
        {
            if (gate.IsMeasurement)
                measured.Add(gate.Qubits[0]);
            else if (gate.Qubits.Any(measured.Contains))
                throw new InputException("the circuit goes on with a qubit that it has measured, and so is not written as OpenQASM");
            else
                Add(Written(gate, isForBraket).Select(each => Statement(each, isForBraket)));
        }
        foreach (var (bit, qubit) in circuit.Outputs.Index())
            Add(version == 2 ? $"measure q[{qubit}] -> {register}[{bit}];" : $"{register}[{bit}] = measure q[{qubit}];");
        return text.ToString();
    }

    internal static CircuitSize SizeOf(Circuit circuit, bool isForBraket) =>
        Circuit.Measuring(circuit.Unitary.SelectMany(gate => Written(gate, isForBraket)), [.. circuit.Outputs]).Size;

    /// <summary>A gate in the standard ones, up to a global phase.</summary>
    internal static Gate[] Standard(Gate gate) =>
        Lowering.ToStandard(gate) ?? throw new InputException($"the circuit calls the intrinsic '{gate.Name}', which OpenQASM does not have");

    private static IEnumerable<Gate> Written(Gate gate, bool isForBraket) =>
        isForBraket ? Lowering.ForBraket(gate).SelectMany(Standard) : Standard(gate);

    private static string Statement(Gate gate, bool isForBraket)
    {
        var kind = GateKind.Named(gate.Name)!;
        var argument = kind.HasAngle ? $"({gate.ArgumentWithPoint})" : "";
        return $"{(isForBraket ? kind.Braket : kind.Qasm)}{argument} {string.Join(", ", gate.Qubits.Select(qubit => $"q[{qubit}]"))};";
    }
}
