using System.Text.RegularExpressions;

namespace ApproxCounting.Pipeline;

/// <summary>OpenQASM 2 and 3. For a command that does both tasks, --flag without --qubits means an amplitude.</summary>
internal sealed partial class QasmFormat : CircuitFormat
{
    private static readonly Flag<bool> Phase = Flags.Switch("--phase", "The circuit negates the marked items, and has no flag.");

    public static Flag<string[]?> Set { get; } =
        Flags.Texts("--set", "NAME=VALUE", "The value of an input, or of a parameter of --operation. Repeat it for several.");

    public override string Name => "qasm";

    public override string Noun => "OpenQASM";

    public override IReadOnlyList<string> Extensions => [".qasm", ".qasm2", ".qasm3"];

    public override IReadOnlyList<Flag> Takes => [Operation, Qubits, Pattern, Phase, Unmarked, Set];

    public static QasmFile FileIn(UserRequest asked) =>
        new(asked.Path!)
        {
            Content = asked.Content,
            Operation = asked.Get(Operation),
            Values = ValuesOf(asked),
            UnmarkedItem = asked.Get(Unmarked),
        };

    public override bool IsImplied(UserRequest asked, Tasks tasks) =>
        tasks == Tasks.Amplitude || asked.Has(Qubits) || asked.Has(Pattern);

    public override Statement Read(UserRequest asked, Tasks tasks, CancellationToken cancel)
    {
        var file = FileIn(asked);
        if (tasks == Tasks.Amplitude || (tasks != Tasks.Count && asked.Has(Pattern) && !asked.Has(Qubits)))
        {
            asked.Refuse("does not apply to an OpenQASM circuit, which declares its own qubits", Qubits);
            asked.Refuse("is for counting", Phase, Unmarked);
            return file.ReadUnitary(RequirePattern(asked));
        }
        var inputs = RequireQubits(
            asked,
            "an OpenQASM oracle needs --qubits n: its first n qubits are the input, and the next is the flag"
        );
        if (!asked.Get(Phase))
        {
            asked.Refuse("needs --phase", Unmarked);
            return file.ReadOracle(inputs, asked.Get(Pattern));
        }
        asked.Refuse("does not go with --phase: a phase oracle has no flag", Pattern);
        return file.ReadPhaseOracle(inputs);
    }

    // A comma starts the next value only before a name and '=', since an array has commas too.
    private static Dictionary<string, string> ValuesOf(UserRequest asked)
    {
        var values = new Dictionary<string, string>();
        foreach (var entry in NextValue().Split(string.Join(',', asked.Get(Set) ?? [])).Where(entry => entry != ""))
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
