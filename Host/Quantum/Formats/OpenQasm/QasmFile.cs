using System.Numerics;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>An OpenQASM 2 or 3 file, and how to take it. Qubits are numbered from 0 in order of declaration.</summary>
/// <param name="path">The file, or "-" for standard input.</param>
public sealed class QasmFile(string path)
{
    /// <summary>A gate or a def of the file, to use in place of its whole program.</summary>
    public string? Operation { get; init; }

    /// <summary>The values of its inputs, or of the operation's parameters, as expressions such as "pi / 4".</summary>
    public IReadOnlyDictionary<string, string>? Values { get; init; }

    /// <summary>An item that a phase oracle does not mark, with qubit 0 as its lowest bit. It settles the oracle's sign.</summary>
    public long? UnmarkedItem { get; init; }

    /// <summary>The file itself, if it is not on a disk.</summary>
    internal byte[]? Content { get; init; }

    private string Name => TextInput.NameOf(path);

    /// <inheritdoc cref="OpenQasm.ReadOracle"/>
    public Problem ReadOracle(int qubits, string? flag)
    {
        PhaseOracles.RefuseUnmarked(UnmarkedItem, Name);
        var (quantity, circuit) = (Problem.CountOf(qubits, $"{Name}: {Setting.Qubits}"), Read());
        if (circuit.Qubits <= qubits)
        {
            throw new InputException(
                $"{Name}: the circuit has {circuit.Qubits} qubits, too few for {qubits} input qubits and a flag; if it negates the marked items, give {Setting.PhaseOracle}"
            );
        }
        var flagQubit =
            flag is null ? qubits
            : Pattern(circuit, flag).ToList() is [(var only, true)] ? only
            : throw new InputException($"{Name}: {Setting.Flag}: an oracle has one flag qubit, which it sets to 1 on marked items: give QUBIT=1");

        // A flag that is named by its bit shows that the measurements only read the answer.
        if (flag is null || !circuit.Bits.ContainsKey(flag.Split('[', '=')[0].Trim()))
            RefuseMeasurements(circuit, $"flip its flag: remove this line, or give {Setting.Flag} by the bit that it is measured into");
        var others = Enumerable.Range(0, circuit.Qubits).Where(qubit => qubit != flagQubit).ToList();
        CleanResets.Check(circuit, [.. others.Take(qubits), flagQubit]);

        var work = others.Skip(qubits).Where(circuit.IsUsed).ToList();
        var oracle = new GateOracle(circuit.GatesOn([.. others.Take(qubits), flagQubit, .. work]), work.Count);
        var roles = $"Qubit {flagQubit} was taken for the flag, and the first {qubits} others for the input: see {Setting.Flag} and {Setting.Qubits}";
        if (Garbage.Wrapped(oracle, qubits) is { } wrapped)
        {
            oracle = wrapped;
            circuit.Warnings.Add(
                $"{Name}: the circuit leaves garbage or changes its input, so each query runs it, copies the flag and undoes it, at twice the gates. {roles}"
            );
        }
        return new Problem(Name, quantity, qubits, oracle)
        {
            OracleAdvice = $"{roles}. Angles must be exact, like pi/4",
            Warnings = circuit.WarningsWithFlags([flagQubit]),
        };
    }

    /// <summary>Counts the inputs that the circuit negates. Its other qubits are work qubits, which start and end as |0⟩.</summary>
    /// <param name="qubits">How many qubits, from the first, are the input.</param>
    /// <exception cref="InputException">The file is malformed or past a limit.</exception>
    public Problem ReadPhaseOracle(int qubits)
    {
        var text = TextInput.Read(path, Content);
        var reading = new QasmReading();
        var circuit = Read(text, reading);
        if (qubits < 0 || circuit.Qubits < qubits)
            throw new InputException($"{Name}: the circuit has {circuit.Qubits} qubits, and so not {qubits} input qubits");
        RefuseMeasurements(circuit, "negate the marked items: remove this line");
        CleanResets.Check(circuit, [.. Enumerable.Range(0, qubits)]);
        List<Gate> GatesOf(QasmCircuit read) =>
            read.GatesOn(Enumerable.Range(0, read.Qubits).Where(qubit => qubit < qubits || read.IsUsed(qubit)));
        Complex FactorOfZero(QasmCircuit read) =>
            PhaseOracles.FactorOf(0, GatesOf(read), Name) * Complex.FromPolarCoordinates(1, read.GlobalPhase);

        var sign = new OracleSign(() => FactorOfZero(circuit), UnmarkedItem);
        if (reading.HasMetDisputedPhase)
            sign.Add("if U, u2 and u3 have Qiskit's phases", () => FactorOfZero(Read(text, new QasmReading { HasQiskitsPhases = true })));
        if (reading.LineOfOuterAngle is not null)
            sign.Add("if angles are brought between 0 and 2π", () => FactorOfZero(Read(text, new QasmReading { WrapsAngles = true })));
        return PhaseOracles.Of(Name, GatesOf(circuit), qubits, sign, circuit.Warnings, Path.GetFileName(Name));
    }

    /// <inheritdoc cref="OpenQasm.ReadUnitary"/>
    public Problem ReadUnitary(string flag)
    {
        var circuit = Read();
        var pattern = Pattern(circuit, flag);
        CleanResets.Check(circuit, []);
        var kept = Kept(circuit, pattern.ContainsKey);
        var oracle = new PatternOracle([.. pattern.Select(pair => (kept.IndexOf(pair.Key), pair.Value))]);
        return new Problem(Name, Quantity.Amplitude(), kept.Count, oracle)
        {
            Preparation = new GatePreparation(circuit.GatesOn(kept)),
            Warnings = circuit.WarningsWithFlags(pattern.Keys),
        };
    }

    /// <summary>A register of bits stands for the qubits that are measured into it.</summary>
    internal RandomValue ReadValue(string? value)
    {
        var circuit = Read();
        CleanResets.Check(circuit, []);
        var registers = new Dictionary<string, int[]>(circuit.Registers);
        registers.TryAdd(ValueGrid.AllQubits, [.. Enumerable.Range(0, circuit.Qubits)]);
        var named = ValueSyntax.NamesIn(value ?? "").ToList();
        foreach (var (name, bits) in circuit.Bits.Where(register => value is not null && !registers.ContainsKey(register.Key)))
        {
            if (named.Contains(name) || Array.TrueForAll(bits, bit => bit.Qubit is not null))
                registers[name] = circuit.QubitsBehind(name);
        }
        return ValueGrid.OfRegisters(Name, registers, value, read =>
        {
            var kept = Kept(circuit, read.Contains);
            return (new GatePreparation(circuit.GatesOn(kept)), kept.Count, circuit.WarningsWithFlags([]), kept);
        });
    }

    private static void RefuseMeasurements(QasmCircuit circuit, string duty)
    {
        if (circuit.FirstMeasurementLine is { } line)
            throw circuit.Error(line, $"the oracle measures, and an oracle must only {duty}");
    }

    // Idle qubits would double the simulator's memory each, and change nothing.
    private List<int> Kept(QasmCircuit circuit, Func<int, bool> isRead)
    {
        var kept = Enumerable.Range(0, circuit.Qubits).Where(qubit => circuit.IsUsed(qubit) || isRead(qubit)).ToList();
        return kept.Count <= Problem.MostAmplitudeQubits
            ? kept
            : throw new InputException($"{Name}: the circuit uses {kept.Count} qubits, past the limit of {Problem.MostAmplitudeQubits}");
    }

    private QasmCircuit Read() => Read(TextInput.Read(path, Content), new QasmReading());

    private QasmCircuit Read(string text, QasmReading reading)
    {
        ForeignFormats.RefuseJson(text, Name, "Export the circuit as OpenQASM");
        var circuit = QasmReader.Read(text, Name, Operation, Values, reading);
        if (reading is { WrapsAngles: false, LineOfOuterAngle: { } line })
        {
            var wrapped = Read(text, new QasmReading { WrapsAngles = true, HasQiskitsPhases = reading.HasQiskitsPhases });
            if (!QasmReading.AreAlike(circuit.Gates, wrapped.Gates))
            {
                throw circuit.Error(
                    line,
                    "OpenQASM 3 brings this angle between 0 and 2π and some tools do not, which here gives another circuit: "
                        + "declare it as float to keep it as it is written"
                );
            }
        }
        return circuit;
    }

    private SortedDictionary<int, bool> Pattern(QasmCircuit circuit, string flag)
    {
        var registers = new Dictionary<string, int[]>(circuit.Registers);
        foreach (var (name, bits) in circuit.Bits)
            registers.TryAdd(name, Array.ConvertAll(bits, bit => bit.Qubit ?? -1));
        return FlagPattern.Parse(flag, Name, circuit.Qubits, registers);
    }
}
