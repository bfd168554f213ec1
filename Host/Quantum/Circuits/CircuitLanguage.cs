namespace ApproxCounting.Quantum;

/// <summary>A language in which a circuit can be handed to a device.</summary>
public sealed class CircuitLanguage
{
    // That of OpenQASM, or null for QIR.
    private readonly int? version;
    private readonly bool isForBraket;

    private CircuitLanguage(string name, int? version, bool isForBraket = false)
    {
        Name = name;
        this.version = version;
        this.isForBraket = isForBraket;
    }

    /// <summary>QIR, OpenQASM 2 and 3, and OpenQASM as Amazon Braket takes it: without an include, and with cnot as its only two-qubit gate.</summary>
    public static IReadOnlyList<CircuitLanguage> All { get; } =
    [new("qir", null), new("qasm2", 2), new("qasm3", 3), new("braket", 3, isForBraket: true)];

    /// <summary>"qir", "qasm2", "qasm3" or "braket".</summary>
    public string Name { get; }

    /// <summary>The program. OpenQASM measures the circuit's outputs, in order, into a register of this name, and has the comments at its top.</summary>
    public string Write(Circuit circuit, string register, params IEnumerable<string> comments) =>
        version is { } number ? QasmWriter.Write(circuit, number, isForBraket, register, comments) : circuit.Qir;

    /// <summary>The size of the circuit as it is written, in which a few gates may become several.</summary>
    public CircuitSize SizeOf(Circuit circuit) => version is null ? circuit.Size : QasmWriter.SizeOf(circuit, isForBraket);
}
