using System.CommandLine;
using ApproxCounting.Core;
using ApproxCounting.Quantum;
using ApproxCounting.Simulator;

namespace ApproxCounting.Cli;

/// <summary>The options that say how circuits are built, and the steps from a problem to circuits that every command takes.</summary>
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

    public static Flag<bool> NoCache { get; } = Flags.Switch("--no-cache", "Neither read nor write the cache of compiled circuits.");

    public static IReadOnlyList<Flag> All => [MaxQubits, FewQubits, QSharp, NoCache];

    public static CircuitCache? CacheOf(ParseResult parsed) => parsed.Get(NoCache) ? null : CircuitCache.Default;

    /// <summary>The problem's circuits for a method. What the user's Q# prints is shown here, and so only once.</summary>
    public static async Task<CoinCircuits> BuildAsync(
        ParseResult parsed,
        Problem problem,
        Estimator method,
        Terminal terminal,
        CancellationToken cancel
    )
    {
        var options = new CircuitOptions
        {
            FewQubits = parsed.Get(FewQubits),
            MaxQubits = (int?)parsed.Get(MaxQubits),
            Cache = CacheOf(parsed),
            OtherPadding = new AaronsonRall().PaddingFor(problem.Quantity),
        };
        if (parsed.Get(QSharp) is { } folder)
        {
            options = options with { Library = QSharpLibrary.Read(folder) };
            var library = Path.Combine(folder, "src", "ApproxCounting");
            terminal.Note(
                $"note: {(options.Library.IsEdited ? $"using the edited Q# in {library}" : $"the Q# in {library} is the same as the built-in library")}"
                    + "; the project's other files are not used"
            );
        }
        var circuits = new CoinCircuits(problem.For(method), method.PaddingFor(problem.Quantity), options);
        foreach (var line in await circuits.MessagesAsync(cancel))
            terminal.Note(line);
        return circuits;
    }

    /// <summary>Lets the simulator look at circuits that are to go elsewhere. The defect of an edited library then names its folder.</summary>
    public static async Task<CircuitCheck> CheckAsync(
        CoinCircuits circuits,
        Estimator method,
        Target? target,
        Terminal terminal,
        CancellationToken cancel
    )
    {
        var check = await StateVectorBackend.CheckAsync(target?.Fit(circuits) ?? circuits, method, cancel);

        // A workspace has the last word on its target's width, so an edited library's narrow circuits must be sound too.
        if (check == default && target is not null && circuits.Options.Library.IsEdited)
            check = await StateVectorBackend.CheckAsync(circuits.With(circuits.Options with { FewQubits = true }), method, cancel);
        if (check.IsTooLarge)
        {
            terminal.Note(
                $"warning: {circuits.Problem.Name}: the circuit is too large to simulate here, so "
                    + (
                        circuits.Options.Library.IsEdited
                            ? "the edited Q# is not checked"
                            : "it is trusted to keep its input and to clean its work qubits"
                    )
            );
        }
        return check.Defect is null ? check : check with { Defect = $"{circuits.Options.Library.Folder}: {check.Defect}" };
    }

    /// <summary>The same for a command that only describes circuits, and may describe broken ones.</summary>
    public static async Task WarnAsync(CoinCircuits circuits, Estimator method, Target? target, Terminal terminal, CancellationToken cancel)
    {
        if (await CheckAsync(circuits, method, target, terminal, cancel) is { Defect: { } defect })
            terminal.Note($"warning: {defect}");
    }
}
