namespace ApproxCounting.Pipeline;

/// <summary>What the formats of users' own circuits share. A circuit is an oracle for a count, or a preparation for an amplitude.</summary>
internal abstract class CircuitFormat : FormatEntry
{
    public override Tasks Gives => Tasks.Count | Tasks.Amplitude;

    public static Flag<string?> Operation { get; } =
        Flags.Text("--operation", "NAME", "The Q# operation, as a name or any expression; or a gate or def of the OpenQASM file.");

    public static Flag<long?> Qubits { get; } =
        Flags.Whole("--qubits", "n", "The length of the Q# operation's array, or the OpenQASM oracle's input qubits.", most: int.MaxValue);

    protected static Flag<string?> Pattern { get; } =
        Flags.Text("--flag", "QUBIT=BIT", "The good states, such as 2=1 or q[0]=1,q[3]=0. For an OpenQASM oracle, its flag qubit.");

    protected static Flag<long?> Unmarked { get; } =
        Flags.Whole("--unmarked", "ITEM", "An item that a phase oracle does not mark, which settles its sign. Qubit 0 is its lowest bit.");

    protected static int RequireQubits(UserRequest asked, string ifMissing) =>
        (int)(asked.Get(Qubits) ?? throw new InputException(ifMissing));

    protected static string RequirePattern(UserRequest asked) =>
        asked.Get(Pattern)
        ?? throw new InputException(
            "--flag QUBIT=BIT is needed, and has no default: "
                + "the paper's good states have flag 0, Qiskit's have flag 1, and a wrong guess would give √(1 − a²)"
        );
}
