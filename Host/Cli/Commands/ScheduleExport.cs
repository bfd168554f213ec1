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
            Flags.Seed,
        ];

    public static void AddTo(Command command) => command.Take([Folder, .. Options]);

    public static async Task WriteAsync(ParseResult parsed, string? method, Terminal terminal, CancellationToken cancel)
    {
        if (method != "ladder")
            throw new InputException("--schedule needs --method ladder, whose rounds are all fixed in advance");
        var (folder, format, device) = (parsed.Get(Folder)!, parsed.Get(CircuitFiles.Format) ?? "qasm3", NoiseOptions.Device(parsed));
        OutputFile.RequireEmpty(folder);
        var requests = new RequestOptions(parsed, isForDevice: false, seed: 0);
        var problem = await Formats.ReadAsync(parsed, Tasks.All, terminal, cancel);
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
            var name = $"k{$"{r / 2}".PadLeft($"{schedule[^1].R / 2}".Length, '0')}.{(format == "qir" ? "ll" : "qasm")}";
            files[name] = CircuitFiles.TextOf(circuit, format, problem, RoundCircuit.Toss(r));
            rows.Add((name, r, shots, device?.Rates!.FidelityOf(format == "qir" ? circuit.Size : QasmWriter.SizeOf(circuit))));
        }

        string Command(string table) =>
            $"approxcount analyse {(table.Contains(' ', StringComparison.Ordinal) ? $"\"{table}\"" : table)}{AnalyseOptions(parsed, request)}";
        files[TableName] = TallyTable.Blank(request.Quantity, rows);
        files["README.txt"] =
            $"Run each circuit in {TableName} for its number of shots. Each measures one bit, which is 1 for a good shot (heads).\n"
            + "Write the number of good shots in the column 'good'. If you took another number of shots, change 'shots' too. Then:\n\n"
            + $"    {Command(TableName)}\n";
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
                (
                    "noise",
                    device is null
                        ? "none is planned for: on a device, give --noise"
                        : $"{device.Rates}, for which the table has each circuit's fidelity"
                ),
                ("next", $"fill in the column 'good', and run: {Command(Path.Combine(folder, TableName))}"),
            ])
        );
    }

    private static string AnalyseOptions(ParseResult parsed, Request request) =>
        (request.Quantity.Kind == QuantityKind.Probability ? " --probability" : "")
        + (parsed.Has(AccuracyOptions.Delta) ? $" --delta {request.Goal.Accuracy.Delta}" : "");
}
