namespace ApproxCounting.Pipeline;

/// <summary>The options that say how circuits are built.</summary>
internal static class CircuitFlags
{
    public static Flag<string?> QSharp { get; } =
        Flags.Text("--qsharp", "FOLDER", "Use this copy of the Q# library, or that of an exported project, in place of the built-in one.");

    public static Flag<bool> FewQubits { get; } =
        Flags.Switch("--few-qubits", "Use as few qubits as possible, whatever that costs in gates.");

    public static Flag<long?> MaxQubits { get; } =
        Flags.Whole(
            "--max-qubits",
            "Q",
            "Use the cheapest circuit that fits so many qubits. [default: the target's]",
            least: 1,
            most: 1_000_000
        );

    public static Flag<string?> Oracle { get; } =
        Flags.Choice(
            "--oracle",
            "For a list, an expression or a formula: the readable oracle, or the one with the fewest gates. "
                + "[default: cheap; for a small problem in show and export --project, textbook]",
            "textbook",
            "cheap"
        );

    public static Flag<bool> NoCache { get; } = Flags.Switch("--no-cache", "Neither read nor write the cache of compiled circuits.");

    public static IReadOnlyList<Flag> All => [Oracle, MaxQubits, FewQubits, QSharp, NoCache];

    public static CircuitCache? CacheOf(UserRequest asked) => asked.Get(NoCache) ? null : CircuitCache.Default;
}
