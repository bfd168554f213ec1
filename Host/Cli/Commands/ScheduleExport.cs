using System.CommandLine;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary>
/// <c>export --schedule</c>: every circuit of a run of <c>ladder</c>, and the table that <c>analyse</c> reads once it is filled in.
/// </summary>
internal static class ScheduleExport
{
    private const string TableName = "tallies.csv";

    public static Flag<string?> Folder { get; } =
        Flags.Text("--schedule", "FOLDER", $"With --method ladder: write every circuit of a run, and a {TableName} to fill in.");

    /// <summary>The options that only a schedule takes.</summary>
    public static IReadOnlyList<Flag> Options =>
        [
            AccuracyOptions.Epsilon,
            AccuracyOptions.Delta,
            AccuracyOptions.Absolute,
            AccuracyOptions.Exact,
            ModelOptions.Probability,
            ModelOptions.Floor,
            LadderMethod.AtLeast,
            SequentialMethod.MaxDepth,
            NoiseOptions.Noise,
            RobustMethod.Assume,
            NoiseOptions.AllowDrift,
            Flags.Seed,
        ];

    public static void AddTo(Command command) => command.Take([Folder, .. Options]);

    public static async Task WriteAsync(ParseResult parsed, string? method, Terminal terminal, CancellationToken cancel)
    {
        if (method != "ladder")
            throw new InputException("--schedule needs --method ladder, whose rounds are all fixed in advance");
        var (folder, format, device) = (parsed.Get(Folder)!, CircuitFiles.FormatIn(parsed, "qasm3"), NoiseOptions.Device(parsed));
        OutputFile.RequireEmpty(folder);
        var requests = new RequestOptions(parsed, isForDevice: false, seed: 0);
        var problem = await Formats.ReadAsync(parsed, Tasks.All, terminal, CircuitNeeds.Of(requests.Estimator, requests.Accuracy), cancel);
        var request = requests.For(problem.Quantity);
        var circuits = await CircuitFlags.BuildAsync(parsed, problem, request.Estimator, terminal, cancel);
        await CircuitFlags.WarnAsync(circuits, request.Estimator, device, terminal, cancel);
        circuits = device?.Fit(circuits) ?? circuits;

        var size = await circuits.SizeAsync(isOnDevice: false, cancel);
        var schedule = ((Ladder)request.Estimator).ScheduleFor(
            request.Goal,
            device?.Rates!.FaultsOf(size),
            Sampling.Generator(parsed.Get(Flags.Seed) ?? 0)
        );
        if (schedule[^1].R == 1 && parsed.Get(SequentialMethod.MaxDepth) != 0)
        {
            var cause = device is null
                ? "this accuracy needs none"
                : "at these error rates none pays for its faults. --assume decay plans some, for a fit with no proof";
            terminal.Note($"warning: the schedule has no Grover iteration, so it is plain sampling: {cause}");
        }
        if (size.At(schedule[^1].R).Gates is var gates && gates > CoinSize.MostGates)
        {
            throw new InputException(
                $"the deepest circuit has {gates:N0} gates, past the limit of {CoinSize.MostGates:N0}: raise --epsilon, or give --at-least or --max-depth"
            );
        }

        var (files, rows) = (new Dictionary<string, string>(), new List<(string, long, long, double?)>());
        foreach (var (r, shots) in schedule)
        {
            terminal.Step = $"circuit {rows.Count + 1} of {schedule.Count}";
            var circuit = await circuits.TossAsync(r, cancel);
            var name = $"k{$"{r / 2}".PadLeft($"{schedule[^1].R / 2}".Length, '0')}.{(format.Name == "qir" ? "ll" : "qasm")}";
            files[name] = CircuitFiles.TextOf(circuit, format, problem, RoundCircuit.Toss(r));
            rows.Add((name, r, shots, device?.Rates!.FidelityOf(format.SizeOf(circuit))));
        }

        string Command(string table) =>
            $"approxcount analyse {(table.Contains(' ', StringComparison.Ordinal) ? $"\"{table}\"" : table)}{AnalyseOptions(parsed, request)}";
        files[TableName] = TallyTable.Blank(request.Quantity, rows);
        files["README.txt"] = $"""
            Run each circuit in {TableName} for its number of shots. Each measures one bit, which is 1 for a good shot (heads).
            Write the number of good shots in the column 'good'. Give raw counts, without error mitigation.
            If a device takes only more shots or fewer, change 'shots' too. Then:

                {Command(TableName)}

            These circuits are not routed. A device whose qubits are not all connected needs up to five times as many two-qubit gates.
            A column 'fidelity' does not count those, nor idle time: work it out again from each circuit as it ran.
            With fidelities that are too high, the interval can miss. 'approxcount count --backend external' can do all this for you.

            """;
        if (problem.Assumption is { } assumed)
        {
            files["README.txt"] += $"\nWhatever analyse claims also assumes that {assumed}.\n";
            terminal.Note($"warning: whatever analyse claims also assumes that {assumed}");
        }
        OutputFile.WriteFolder(folder, files);
        terminal.Print(
            Table.Labelled([
                (
                    "circuits",
                    $"{schedule.Count} in {folder}, on {size.At(schedule[^1].R).Qubits} qubits, with up to {size.At(schedule[^1].R).EntanglingGates:N0} two-qubit gates"
                ),
                (
                    "queries",
                    $"{schedule.Sum(rung => (double)rung.Shots * (rung.R / 2 + 1)):N0} in {Numbers.Of(schedule.Sum(rung => rung.Shots), "shot")}"
                ),
                ("noise", NoiseInWords(device, request.Estimator.Assumes)),
                ("next", $"fill in the column 'good', and run: {Command(Path.Combine(folder, TableName))}"),
            ])
        );
    }

    private static string NoiseInWords(Target? device, Assumption? assumption) =>
        device is not null ? $"{device.Rates}, for which the table has each circuit's fidelity"
        : assumption == Assumption.Decay
            ? "a steady decay is planned for, with a fault in about a tenth of the iterations. The result will be a fit"
        : "none is planned for: on a device, give --noise or --assume decay";

    private static string AnalyseOptions(ParseResult parsed, Request request) =>
        (request.Quantity.Kind == QuantityKind.Probability ? " --probability" : "")
        + (request.Estimator.Assumes == Assumption.Decay ? " --assume decay" : "")
        + (parsed.Get(NoiseOptions.AllowDrift) is { } angles ? $" --allow-drift {string.Join(',', angles)}" : "")
        + (parsed.Has(AccuracyOptions.Delta) ? $" --delta {request.Goal.Accuracy.Delta}" : "");
}
