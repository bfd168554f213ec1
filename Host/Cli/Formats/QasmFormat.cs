using System.CommandLine;
using System.Text.RegularExpressions;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary>OpenQASM 2 and 3. For a command that does both tasks, --flag without --qubits means an amplitude.</summary>
internal sealed partial class QasmFormat : CircuitFormat
{
    private static readonly Flag<bool> Phase = Flags.Switch("--phase", "The circuit negates the marked items, and has no flag.");

    public static Flag<string[]?> Set { get; } = new("--set", () =>
        new("--set")
        {
            HelpName = "NAME=VALUE",
            Description = "The value of an input, or of a parameter of --operation. Repeat it for several.",
        }
    );

    public override string Name => "qasm";

    public override string Noun => "OpenQASM";

    public override IReadOnlyList<string> Extensions => [".qasm", ".qasm2", ".qasm3"];

    public override IReadOnlyList<Flag> Takes => [Operation, Qubits, Pattern, Phase, Unmarked, Set];

    public static QasmFile FileIn(ParseResult parsed, string path) =>
        new(path) { Operation = parsed.Get(Operation), Values = ValuesOf(parsed), UnmarkedItem = parsed.Get(Unmarked) };

    public override bool IsImplied(ParseResult parsed, Tasks tasks) =>
        tasks == Tasks.Amplitude || parsed.Has(Qubits) || parsed.Has(Pattern);

    public override Problem Read(ParseResult parsed, string path, Tasks tasks)
    {
        var file = FileIn(parsed, path);
        if (tasks == Tasks.Amplitude || (tasks != Tasks.Count && parsed.Has(Pattern) && !parsed.Has(Qubits)))
        {
            parsed.Refuse("does not apply to an OpenQASM circuit, which declares its own qubits", Qubits);
            parsed.Refuse("is for counting", Phase, Unmarked);
            return file.ReadUnitary(RequirePattern(parsed));
        }
        var inputs = RequireQubits(
            parsed,
            "an OpenQASM oracle needs --qubits n: its first n qubits are the input, and the next is the flag"
        );
        if (!parsed.Get(Phase))
        {
            parsed.Refuse("needs --phase", Unmarked);
            return file.ReadOracle(inputs, parsed.Get(Pattern));
        }
        parsed.Refuse("does not go with --phase: a phase oracle has no flag", Pattern);
        return file.ReadPhaseOracle(inputs);
    }

    // A comma starts the next value only before a name and '=', since an array has commas too.
    private static Dictionary<string, string> ValuesOf(ParseResult parsed)
    {
        var values = new Dictionary<string, string>();
        foreach (var entry in NextValue().Split(string.Join(',', parsed.Get(Set) ?? [])).Where(entry => entry != ""))
        {
            if (entry.Split('=', 2, StringSplitOptions.TrimEntries) is not [not "" and var name, not "" and var value])
                throw new InputException($"--set: '{entry}' is not NAME=VALUE");
            if (!values.TryAdd(name, value))
                throw new InputException($"--set: {name} is given twice");
        }
        return values;
    }

    [GeneratedRegex(@",(?=\s*\w+\s*=)")]
    private static partial Regex NextValue();
}
