using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>One of the gates x, z, h, rx, ry, rz and p, under any number of controls.</summary>
internal sealed record QasmGate(string Name, double Angle, int[] Controls, int Target);

/// <summary>What an OpenQASM program comes to: qubits in order of declaration, gates, and final measurements.</summary>
internal sealed class QasmCircuit(string name)
{
    public const int MostQubits = 100_000;

    /// <summary>The compiler holds a whole circuit in its 4 GiB, and the circuit occurs three times in it.</summary>
    public const int MostGates = 100_000;

    private readonly Dictionary<int, int> measuredOn = [];
    private readonly HashSet<int> used = [];
    private bool hasDeclaredQubits;

    public List<QasmGate> Gates { get; } = [];

    public Dictionary<string, int[]> Registers { get; } = [];

    public List<string> Warnings { get; } = [];

    public int Qubits { get; private set; }

    /// <summary>The line of the first measurement or reset, if there is one.</summary>
    public int? FirstIrreversibleLine { get; private set; }

    public int[] Declare(string register, long size, int line)
    {
        if (size < 1 || Qubits + size > MostQubits)
            throw Error(line, $"a register of {size} qubits is outside the limits: at least 1, and {MostQubits:N0} in all");
        Registers[register] = [.. Enumerable.Range(Qubits, (int)size)];
        (Qubits, hasDeclaredQubits) = (Qubits + (int)size, true);
        return Registers[register];
    }

    /// <summary>A hardware qubit such as $3, which needs no declaration.</summary>
    public int Physical(long index, int line)
    {
        if (hasDeclaredQubits || index >= MostQubits)
            throw Error(line, $"hardware qubits such as $0 cannot be mixed with declared ones, and go up to {MostQubits - 1}");
        Qubits = Math.Max(Qubits, (int)index + 1);
        return (int)index;
    }

    public void Add(QasmGate gate, int line)
    {
        if (Gates.Count >= MostGates)
            throw Error(line, $"the circuit unrolls past the limit of {MostGates:N0} gates");
        foreach (var qubit in gate.Controls.Append(gate.Target))
        {
            if (measuredOn.TryGetValue(qubit, out var measured))
            {
                throw Error(
                    measured,
                    $"this measurement is in mid-circuit, as line {line} uses the qubit again: "
                        + "the circuit is also run backwards, so it can only measure at its end"
                );
            }

            used.Add(qubit);
        }
        Gates.Add(gate);
    }

    public void Measure(int qubit, int line)
    {
        FirstIrreversibleLine ??= line;
        measuredOn.TryAdd(qubit, line);
    }

    /// <summary>A qubit that no gate has touched is still |0⟩, so resetting it does nothing.</summary>
    public void Reset(int qubit, int line)
    {
        FirstIrreversibleLine ??= line;
        if (used.Contains(qubit))
            throw Error(line, "a reset in mid-circuit cannot be run backwards: use a fresh qubit");
    }

    public bool IsUsed(int qubit) => used.Contains(qubit);

    /// <summary>The reader's warnings, and one if a flag is idle: a transpiler may have moved the qubit that was meant.</summary>
    public List<string> WarningsWithFlags(IEnumerable<int> flags) =>
        [
            .. Warnings,
            .. flags
                .Where(flag => !IsUsed(flag))
                .Take(1)
                .Select(flag =>
                    $"{name}: no gate touches qubit {flag}, which is taken for a flag; "
                    + $"gates touch {string.Join(", ", used.Order().Take(12))}{(used.Count > 12 ? " and more" : "")}"
                ),
        ];

    /// <summary>The gates, with each qubit replaced by its place in <paramref name="order"/>.</summary>
    public List<QasmGate> GatesOn(IEnumerable<int> order)
    {
        var places = order.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        return Gates.ConvertAll(gate =>
            gate with { Controls = Array.ConvertAll(gate.Controls, qubit => places[qubit]), Target = places[gate.Target] }
        );
    }

    private InputException Error(int line, string cause) => new($"{name}:{line}: {cause}");
}
