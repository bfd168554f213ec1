using System.Text;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>Writes a circuit as OpenQASM, in the gates that the first qelib1.inc and stdgates.inc both have.</summary>
public static class QasmWriter
{
    private static readonly Dictionary<string, string> BraketNames = new()
    {
        ["cx"] = "cnot",
        ["sdg"] = "si",
        ["tdg"] = "ti",
    };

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
        var (qubits, bits, text) = (Math.Max(1, circuit.Size.Qubits), circuit.Outputs.Count, new StringBuilder());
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
                Add(Written(gate, isForBraket).Select(Statement));
        }
        Add(
            circuit.Outputs.Select(
                (qubit, bit) => version == 2 ? $"measure q[{qubit}] -> {register}[{bit}];" : $"{register}[{bit}] = measure q[{qubit}];"
            )
        );
        return text.ToString();
    }

    internal static CircuitSize SizeOf(Circuit circuit, bool isForBraket) =>
        CircuitSize.Of([
            .. circuit.Gates.Where(gate => !gate.IsMeasurement).SelectMany(gate => Written(gate, isForBraket)),
            .. circuit.Outputs.Select(qubit => new Gate("m", [qubit])),
        ]);

    private static IEnumerable<Gate> Written(Gate gate, bool isForBraket) =>
        isForBraket
            ? Lowering
                .ForBraket(gate)
                .SelectMany(Standard)
                .Select(each => each with { Name = BraketNames.GetValueOrDefault(each.Name, each.Name) })
            : Standard(gate);

    /// <summary>A gate in the standard ones, up to a global phase.</summary>
    internal static Gate[] Standard(Gate gate)
    {
        Gate[] Conjugated(string outer, string turn, int place) =>
            [new(outer, gate.Qubits), new(turn, [gate.Qubits[place]], gate.Argument), new(outer, gate.Qubits)];
        return gate.Name switch
        {
            "x" or "y" or "z" or "h" or "s" or "t" or "rx" or "ry" or "rz" or "cx" or "cy" or "cz" or "ccx" => [gate],
            "s__adj" or "t__adj" => [gate with { Name = $"{gate.Name[0]}dg" }],
            "cnot" or "sx" or "swap" => Lowering.ForDevices(gate),
            "rzz" => Conjugated("cx", "rz", 1),
            "rxx" => Conjugated("cx", "rx", 0),
            "ryy" => Conjugated("cy", "ry", 0),
            _ => throw new InputException($"the circuit calls the intrinsic '{gate.Name}', which OpenQASM does not have"),
        };
    }

    private static string Statement(Gate gate)
    {
        var argument = gate.Name is "rx" or "ry" or "rz" ? $"({gate.ArgumentWithPoint})" : "";
        return $"{gate.Name}{argument} {string.Join(", ", gate.Qubits.Select(qubit => $"q[{qubit}]"))};";
    }
}
