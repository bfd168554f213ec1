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

    public static CircuitCache? CacheOf(ParseResult parsed) => parsed.Get(NoCache) ? null : CircuitCache.Default;

    /// <summary>The problem's circuits for a method. What the user's Q# prints is shown here, and so only once.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="problem">The problem.</param>
    /// <param name="method">The method.</param>
    /// <param name="terminal">Where notes go.</param>
    /// <param name="cancel">Stops the work.</param>
    /// <param name="isForReading">Whether a small problem gets the textbook oracle unless the options say otherwise.</param>
    public static async Task<CoinCircuits> BuildAsync(
        ParseResult parsed,
        Problem problem,
        Estimator method,
        Terminal terminal,
        CancellationToken cancel,
        bool isForReading = false
    )
    {
        var prefersTextbook = isForReading && !parsed.Has(FewQubits) && !parsed.Has(MaxQubits) && TextbookProject.Suits(problem);
        var options = new CircuitOptions
        {
            Oracle =
                parsed.Get(Oracle) == "textbook" || (!parsed.Has(Oracle) && prefersTextbook) ? OracleStyle.Textbook : OracleStyle.Cheap,
            Library = LibraryIn(parsed, terminal),
            FewQubits = parsed.Get(FewQubits),
            MaxQubits = (int?)parsed.Get(MaxQubits),
            Cache = CacheOf(parsed),
            OtherPadding = new AaronsonRall().PaddingFor(problem.Quantity),
        };
        if (problem.HasUsersOracle)
            parsed.Refuse("is for a list, an expression or a formula, and this oracle is your own", Oracle);
        var circuits = new CoinCircuits(problem.For(method), method.PaddingFor(problem.Quantity), options);
        var printed = await circuits.MessagesAsync(cancel);
        foreach (var line in printed)
            terminal.Note(line);
        if (method.RoundKind is not (RoundKind.Phase or RoundKind.HadamardTest) && await circuits.IsEditIdleAsync(cancel))
        {
            var finding = $"{options.Library.Folder}: your edit to the library changes no gate here";
            terminal.Note(
                printed.Count > 0
                    ? $"note: {finding}, which is right if it only prints"
                    : $"warning: {finding}: it only prints, or is in code that this problem never calls"
            );
        }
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

    // An exported project that is named as the problem brings its own library.
    private static QSharpLibrary LibraryIn(ParseResult parsed, Terminal terminal)
    {
        var project = FileArgument.PathIn(parsed) is { } path && TextbookProject.IsIn(path) ? path : null;
        if ((project ?? parsed.Get(QSharp)) is not { } folder)
            return QSharpLibrary.BuiltIn;
        var library = QSharpLibrary.Read(folder);
        var place = Path.Combine(folder, "src", "ApproxCounting");
        var state = library.IsEdited ? $"using the edited Q# in {place}" : $"the Q# in {place} is the same as the built-in library";
        var others =
            project is not null ? $"the oracle is that of {Path.Combine(folder, "src", "Oracle.qs")}, and Main.qs is run only by VS Code"
            : TextbookProject.IsIn(folder) ? $"the project's other files are not used: for its oracle too, run 'approxcount count {folder}'"
            : "the project's other files are not used";
        terminal.Note($"note: {state}; {others}");
        return library;
    }
}
