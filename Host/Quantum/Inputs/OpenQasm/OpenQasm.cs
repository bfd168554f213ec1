using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>Problems given by an OpenQASM 2 or 3 circuit. Qubits are numbered from 0 in order of declaration.</summary>
public static class OpenQasm
{
    /// <summary>Counts the inputs on which the circuit flips a flag qubit. Its other qubits are work qubits, which start and end as |0⟩.</summary>
    /// <param name="path">The file, or "-" for standard input.</param>
    /// <param name="qubits">How many qubits, from the first, are the input.</param>
    /// <param name="flag">The flag, such as "out[0]=1", if it is not the qubit after the input.</param>
    /// <param name="gate">A gate of the file to use in place of its whole program.</param>
    /// <exception cref="InputException">The file is malformed or past a limit.</exception>
    public static Problem ReadOracle(string path, int qubits, string? flag = null, string? gate = null)
    {
        var (name, quantity) = (TextInput.NameOf(path), Problem.CountOf(qubits, "--qubits"));
        var circuit = QasmReader.Read(TextInput.Read(path), name, gate);
        if (circuit.FirstIrreversibleLine is { } line)
        {
            throw new InputException(
                $"{name}:{line}: the oracle measures or resets, and an oracle must only flip its flag: remove this line"
            );
        }

        if (circuit.Qubits <= qubits)
            throw new InputException($"{name}: the circuit has {circuit.Qubits} qubits, too few for {qubits} input qubits and a flag");
        var flagQubit =
            flag is null ? qubits
            : FlagPattern.Parse(flag, circuit.Qubits, circuit.Registers).ToList() is [(var only, true)] ? only
            : throw new InputException("--flag: an oracle has one flag qubit, which it sets to 1 on marked items: give QUBIT=1");

        var others = Enumerable.Range(0, circuit.Qubits).Where(qubit => qubit != flagQubit).ToList();
        var work = others.Skip(qubits).Where(circuit.IsUsed).ToList();
        var oracle = new GateOracle(circuit.GatesOn([.. others.Take(qubits), flagQubit, .. work]), work.Count);
        return new Problem(name, quantity, qubits, oracle)
        {
            OracleAdvice =
                $"Qubit {flagQubit} was taken for the flag, and the first {qubits} others for the input: "
                + "see --flag and --qubits. Angles must be exact, like pi/4",
            Warnings = circuit.WarningsWithFlags([flagQubit]),
        };
    }

    /// <summary>Estimates the amplitude of the good states that the circuit prepares from |0…0⟩. Final measurements are left out.</summary>
    /// <param name="path">The file, or "-" for standard input.</param>
    /// <param name="flag">The good states, such as "2=1" or "q[0]=1,anc[1]=0".</param>
    /// <param name="gate">A gate of the file to use in place of its whole program.</param>
    /// <exception cref="InputException">The file is malformed or past a limit.</exception>
    public static Problem ReadUnitary(string path, string flag, string? gate = null)
    {
        var name = TextInput.NameOf(path);
        var circuit = QasmReader.Read(TextInput.Read(path), name, gate);
        var pattern = FlagPattern.Parse(flag, circuit.Qubits, circuit.Registers);

        // Idle qubits would double the simulator's memory each, and change nothing.
        var kept = Enumerable.Range(0, circuit.Qubits).Where(qubit => circuit.IsUsed(qubit) || pattern.ContainsKey(qubit)).ToList();
        if (kept.Count > Problem.MostAmplitudeQubits)
            throw new InputException($"{name}: the circuit uses {kept.Count} qubits, past the limit of {Problem.MostAmplitudeQubits}");
        var oracle = new PatternOracle([.. pattern.Select(pair => (kept.IndexOf(pair.Key), pair.Value))]);
        return new Problem(name, Quantity.Amplitude(), kept.Count, oracle)
        {
            Preparation = new GatePreparation(circuit.GatesOn(kept)),
            Warnings = circuit.WarningsWithFlags(pattern.Keys),
        };
    }
}
