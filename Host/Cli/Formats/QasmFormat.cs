using System.CommandLine;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary>OpenQASM 2 and 3. For a command that does both tasks, --flag without --qubits means an amplitude.</summary>
internal sealed class QasmFormat : CircuitFormat
{
    public override string Name => "qasm";

    public override string Noun => "OpenQASM";

    public override IReadOnlyList<string> Extensions => [".qasm", ".qasm2", ".qasm3"];

    public override IReadOnlyList<Flag> Takes => [Operation, Qubits, Pattern];

    public override bool IsImplied(ParseResult parsed, Tasks tasks) =>
        tasks == Tasks.Amplitude || parsed.Has(Qubits) || parsed.Has(Pattern);

    public override Problem Read(ParseResult parsed, string path, Tasks tasks)
    {
        if (tasks == Tasks.Amplitude || (tasks != Tasks.Count && parsed.Has(Pattern) && !parsed.Has(Qubits)))
        {
            parsed.Refuse("does not apply to an OpenQASM circuit, which declares its own qubits", Qubits);
            return OpenQasm.ReadUnitary(path, RequirePattern(parsed), parsed.Get(Operation));
        }
        var inputs = RequireQubits(
            parsed,
            "an OpenQASM oracle needs --qubits n: its first n qubits are the input, and the next is the flag"
        );
        return OpenQasm.ReadOracle(path, inputs, parsed.Get(Pattern), parsed.Get(Operation));
    }
}
