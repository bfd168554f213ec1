namespace ApproxCounting.Quantum.Circuits;

/// <summary>The table of gates. Any other name is that of a custom intrinsic, of which nothing is known.</summary>
/// <param name="Name">Its name in QIR, and in a <see cref="Gate"/>.</param>
/// <param name="Qubits">How many qubits it takes.</param>
/// <param name="Inverse">The gate that undoes it, with the opposite angle if it has one.</param>
/// <param name="Qasm">Its name in OpenQASM, if the first qelib1.inc and stdgates.inc both have it. <see cref="Lowering"/> spells the rest.</param>
internal sealed record GateKind(string Name, int Qubits, string? Inverse, string? Qasm)
{
    /// <summary>What a Toffoli gate costs, in its usual decomposition.</summary>
    public const int OneQubitGatesOfToffoli = 9;
    public const int TwoQubitGatesOfToffoli = 6;

    private static readonly Dictionary<string, GateKind> Table = new GateKind[]
    {
        new("x", 1, "x", "x") { IsPrimitive = true },
        new("y", 1, "y", "y"),
        new("z", 1, "z", "z") { IsPrimitive = true, IsDiagonal = true },
        new("h", 1, "h", "h") { IsPrimitive = true },
        new("s", 1, "s__adj", "s") { IsDiagonal = true, Eighths = 2 },
        new("s__adj", 1, "s", "sdg") { IsDiagonal = true, Eighths = -2, Braket = "si" },
        new("t", 1, "t__adj", "t") { IsDiagonal = true, Eighths = 1 },
        new("t__adj", 1, "t", "tdg") { IsDiagonal = true, Eighths = -1, Braket = "ti" },
        new("sx", 1, null, null),
        new("rx", 1, "rx", "rx") { IsPrimitive = true, HasAngle = true },
        new("ry", 1, "ry", "ry") { IsPrimitive = true, HasAngle = true },
        new("rz", 1, "rz", "rz") { IsPrimitive = true, HasAngle = true, IsDiagonal = true },
        new("cx", 2, "cx", "cx") { Braket = "cnot" },
        new("cy", 2, "cy", "cy"),
        new("cz", 2, "cz", "cz") { IsDiagonal = true },
        new("ccx", 3, "ccx", "ccx"),
        new("swap", 2, "swap", null),
        new("rxx", 2, "rxx", null) { HasAngle = true },
        new("ryy", 2, "ryy", null) { HasAngle = true },
        new("rzz", 2, "rzz", null) { HasAngle = true, IsDiagonal = true },
        new("m", 1, null, null) { IsMeasurement = true },
        new("mz", 1, null, null) { IsMeasurement = true },
        new("mresetz", 1, null, null) { IsMeasurement = true },
        new("reset", 1, null, null) { IsMeasurement = true },

        // Only readers make these two.
        new("p", 1, "p", null) { IsPrimitive = true, HasAngle = true, IsDiagonal = true },
        new("gphase", 0, "gphase", null) { IsPrimitive = true, HasAngle = true },
    }.ToDictionary(kind => kind.Name);

    /// <summary>Its name on Amazon Braket.</summary>
    public string? Braket { get; private init; } = Qasm;

    /// <summary>Whether it is one of the few in which readers spell all others, under any number of controls.</summary>
    public bool IsPrimitive { get; private init; }

    public bool HasAngle { get; private init; }

    /// <summary>Whether it changes the phases of basis states, and nothing else.</summary>
    public bool IsDiagonal { get; private init; }

    /// <summary>Whether it measures or resets its qubit.</summary>
    public bool IsMeasurement { get; private init; }

    /// <summary>If it is the primitive p at a fixed angle, that angle in eighths of a turn.</summary>
    public int? Eighths { get; private init; }

    public static GateKind? Named(string name) => Table.GetValueOrDefault(name);
}
