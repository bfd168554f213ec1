namespace ApproxCounting.Quantum.Formats;

/// <summary>Whose OpenQASM a file is, as far as it tells.</summary>
internal enum Dialect
{
    Unknown,
    Braket,
    Quantinuum,
}

/// <summary>A <c>gate</c> or a <c>def</c>. Its body is run by reading its tokens again.</summary>
internal sealed record QasmDefinition(
    List<(QasmType Type, string Name)> Parameters,
    List<string> Qubits,
    bool IsSubroutine,
    QasmTokens Body
)
{
    public QasmType? Returns { get; init; }

    /// <summary>Whether it is of one of our tables, whose bodies see only those tables, whatever the program has redefined.</summary>
    public bool IsBuiltIn { get; init; }
}

/// <summary>The gates that a program may use without defining them.</summary>
internal static class GateTables
{
    private static readonly Dictionary<string, QasmDefinition> Standard = Load("standard-gates.qasm");
    private static readonly Dictionary<string, QasmDefinition> Common = Load("common-gates.qasm");
    private static readonly Dictionary<string, QasmDefinition> Braket = Load("braket-gates.qasm");
    private static readonly Dictionary<string, QasmDefinition> Qiskit = Load("qiskit-gates.qasm");

    /// <summary>What including a file says of the dialect; null if the file is not known.</summary>
    public static Dialect? OfInclude(string file) =>
        file switch
        {
            "qelib1.inc" or "stdgates.inc" => Dialect.Unknown,
            "hqslib1.inc" or "hqslib1_dev.inc" => Dialect.Quantinuum,
            "braket_gates.inc" => Dialect.Braket,
            _ => null,
        };

    /// <summary>Why a name cannot be taken in one meaning, if it cannot.</summary>
    public static string? Dispute(string gate, Dialect dialect) =>
        Braket.ContainsKey(gate) && dialect != Dialect.Braket
            ? $"vendors disagree on '{gate}', and the file does not tell whose it is: define the gate, or for Braket's add include \"braket_gates.inc\";"
        : gate is "cu3" or "c3sqrtx" && dialect == Dialect.Quantinuum
            ? $"hqslib1.inc and pytket itself give '{gate}' different phases: define the gate in the file"
        : null;

    public static QasmDefinition? Find(string gate) =>
        Standard.GetValueOrDefault(gate) ?? Common.GetValueOrDefault(gate) ?? Braket.GetValueOrDefault(gate);

    /// <summary>A gate as Qiskit means it, if that differs from OpenQASM 3 in its global phase.</summary>
    public static QasmDefinition? WithQiskitsPhase(string gate) => Qiskit.GetValueOrDefault(gate);

    /// <summary>For a name that takes any number of controls, the gate under them.</summary>
    public static string? UnderControls(string gate) =>
        gate switch
        {
            "mcx" or "mcx_gray" => "x",
            "mcz" => "z",
            "mcphase" or "mcp" or "mcu1" => "p",
            _ => null,
        };

    private static Dictionary<string, QasmDefinition> Load(string file) =>
        QasmReader
            .DefinitionsIn(EmbeddedFiles.Text(file), file)
            .ToDictionary(pair => pair.Key, pair => pair.Value with { IsBuiltIn = true });
}
