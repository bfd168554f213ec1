using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

/// <summary>What an OpenQASM program comes to: qubits in order of declaration, gates, and final measurements.</summary>
internal sealed class QasmCircuit(string name)
{
    public const int MostQubits = 100_000;

    private const int MostWarnings = 10;

    private readonly Dictionary<int, int> measuredOn = [];
    private readonly HashSet<int> used = [];
    private bool hasDeclaredQubits;

    public List<Gate> Gates { get; } = [];

    public Dictionary<string, int[]> Registers { get; } = [];

    /// <summary>The registers of bits, as the program leaves them.</summary>
    public Dictionary<string, QasmBit[]> Bits { get; } = [];

    /// <summary>The resets, with how many gates came before. Each must be shown to do nothing.</summary>
    public List<(int GatesBefore, int Qubit, int Line)> Resets { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>Whether its gates are of no interest, since only a definition of the program is wanted.</summary>
    public bool IsDiscarded { get; set; }

    public double GlobalPhase => Gates.Where(gate => gate.IsGlobalPhase).Sum(gate => gate.Argument);

    /// <summary>How many gates it has been given, whether or not they were kept.</summary>
    public long GatesAdded { get; private set; }

    public int Qubits { get; private set; }

    /// <summary>The line of the first measurement, if there is one.</summary>
    public int? FirstMeasurementLine { get; private set; }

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

    public void Add(Gate gate, int line)
    {
        GatesAdded++;
        if (IsDiscarded)
            return;

        // Global phases are dropped later, and have an allowance of their own.
        if (Gates.Count >= 2 * Circuit.MostUsersGates)
            throw Error(line, $"the circuit unrolls past the limit of {Circuit.MostUsersGates:N0} gates");
        foreach (var qubit in gate.Qubits)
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

    public QasmBit Measure(int qubit, int line)
    {
        FirstMeasurementLine ??= line;
        measuredOn.TryAdd(qubit, line);
        return new QasmBit(null, qubit);
    }

    public void Reset(int qubit, int line)
    {
        if (!IsDiscarded)
            Resets.Add((Gates.Count, qubit, line));
    }

    public void Warn(string warning)
    {
        if (Warnings.Count < MostWarnings && !Warnings.Contains(warning))
            Warnings.Add(warning);
    }

    public void NameBits(QasmScope scope)
    {
        foreach (var (register, variable) in scope.Own)
        {
            if (variable.Value is QasmBits(var bits))
                Bits[register] = bits;
        }
    }

    /// <summary>The qubits that a register of bits stands for. A bit that is never measured gets a new qubit that has its value.</summary>
    public int[] QubitsBehind(string register)
    {
        var bits = Bits[register];
        if (Array.Exists(bits, bit => bit is (null, null)))
            throw new InputException($"{name}: a bit of {register} is computed from a measurement: compute it in {Setting.ValueExpression}");
        if (Array.TrueForAll(bits, bit => bit.Qubit is null))
            throw new InputException($"{name}: no qubit is measured into {register}: name a register of qubits in {Setting.Value}");

        int QubitOf(QasmBit bit)
        {
            if (bit.Qubit is { } measured)
                return measured;
            var fresh = Qubits++;
            if (bit.Value == true)
                Add(new Gate("x", 0, [], fresh), line: 0);
            return fresh;
        }
        var withoutLeadingZeros = bits[..(Array.FindLastIndex(bits, bit => bit.Value != false) + 1)];
        return Array.ConvertAll(withoutLeadingZeros, QubitOf);
    }

    public bool IsUsed(int qubit) => used.Contains(qubit);

    /// <summary>The reader's warnings, and one if a flag is idle: a transpiler may have moved the qubit that was meant.</summary>
    public List<string> WarningsWithFlags(IEnumerable<int> flags)
    {
        if (flags.Except(used).ToList() is not [var idle, ..])
            return [.. Warnings];
        var touched = string.Join(", ", used.Order().Take(12)) + (used.Count > 12 ? " and more" : "");
        return [.. Warnings, $"{name}: no gate touches qubit {idle}, which is taken for a flag; gates touch {touched}"];
    }

    /// <summary>The gates, with each qubit replaced by its place in <paramref name="order"/>.</summary>
    public List<Gate> GatesOn(IEnumerable<int> order)
    {
        if (Gates.Count(gate => !gate.IsGlobalPhase) > Circuit.MostUsersGates)
            throw new InputException($"{name}: the circuit unrolls past the limit of {Circuit.MostUsersGates:N0} gates");
        var places = order.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        return Gates.FindAll(gate => !gate.IsGlobalPhase).ConvertAll(gate => gate.Renumbered(qubit => places[qubit]));
    }

    public InputException Error(int line, string cause) => new($"{name}:{line}: {cause}");
}
