namespace ApproxCounting.Pipeline;

/// <summary>
/// <c>export --schedule</c>: every circuit of a run of <c>ladder</c>, and the table that <c>analyse</c> reads once it is filled in.
/// </summary>
internal static class ScheduleExport
{
    private const string TableName = "tallies.csv";

    // The shots of one task that IonQ's Forte takes on Braket.
    private const long LeastBraketShots = 100;
    private const long MostBraketShots = 5_000;
    private const long MostRows = 1_000;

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

    public static async Task<Result> RunAsync(UserRequest asked, Surroundings around, CancellationToken cancel)
    {
        var folder = asked.Get(Folder)!;
        var format = CircuitFiles.FormatIn(asked, "qasm3");
        var device = NoiseOptions.Device(asked);
        var terms = new RunTerms(asked, Tasks.All, isForDevice: false) { Seed = asked.Get(Flags.Seed) ?? 0 };
        var plan = await new Planner(asked, Tasks.All, terms.Estimator, Purpose.Describe, around) { Terms = terms, Target = device }.PlanAsync(cancel);
        var request = plan.Request!;
        var circuits = device?.Fit(plan.Circuits) ?? plan.Circuits;

        var size = await circuits.SizeAsync(isOnDevice: false, cancel);
        var schedule = ((Ladder)request.Estimator).ScheduleFor(request.Goal, device?.Rates!.FaultsOf(size), Sampling.Generator(request.Seed));
        var deepest = size.At(schedule[^1].R);
        if (schedule[^1].R == 1 && asked.Get(SequentialMethod.MaxDepth) != 0)
        {
            var cause = device is null
                ? "this accuracy needs none"
                : "at these error rates none pays for its faults. --assume decay plans some, for a fit with no proof";
            around.Warn($"the schedule has no Grover iteration, so it is plain sampling: {cause}");
        }
        if (deepest.Gates > CoinSize.MostGates)
        {
            throw new InputException(
                $"the deepest circuit has {deepest.Gates:N0} gates, past the limit of {CoinSize.MostGates:N0}: raise --epsilon, or give --at-least or --max-depth"
            );
        }

        var isForBraket = format.Name == "braket";
        if (isForBraket)
            schedule = ForBraket(schedule, around);

        var files = new Dictionary<string, string>();
        var rows = new List<(string, long, long, double?)>();
        foreach (var (r, shots) in schedule)
        {
            around.Step = $"circuit {files.Count + 1} of {schedule.Count}";
            var circuit = await circuits.TossAsync(r, cancel);
            var name = $"k{$"{r / 2}".PadLeft($"{schedule[^1].R / 2}".Length, '0')}.{(format.Name == "qir" ? "ll" : "qasm")}";
            files[name] = CircuitFiles.TextOf(circuit, format, plan.Problem, RoundCircuit.Toss(r));
            var fidelity = device?.Rates!.FidelityOf(format.SizeOf(circuit));
            var tasks = isForBraket ? BraketTasksFor(shots) : 1;
            for (var task = 0; task < tasks; task++)
                rows.Add((name, r, (shots + task) / tasks, fidelity));
        }

        string Command(string table) =>
            $"approxcount analyse {(table.Contains(' ', StringComparison.Ordinal) ? $"\"{table}\"" : table)}{AnalyseOptions(asked, request)}";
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
        if (plan.Problem.Assumption is { } assumed)
        {
            files["README.txt"] += $"\nWhatever analyse claims also assumes that {assumed}.\n";
            around.Warn($"whatever analyse claims also assumes that {assumed}");
        }
        var queries = schedule.Sum(rung => (double)rung.Shots * (rung.R / 2 + 1));
        (string, string)[] summary =
        [
            ("circuits", $"{schedule.Count} in {folder}, on {deepest.Qubits} qubits, with up to {deepest.EntanglingGates:N0} two-qubit gates"),
            ("queries", $"{queries:N0} in {Numbers.Of(schedule.Sum(rung => rung.Shots), "shot")}"),
            ("noise", NoiseInWords(device, request.Estimator.Assumes)),
            ("next", $"fill in the column 'good', and run: {Command(Path.Combine(folder, TableName))}"),
        ];
        return new Result { Files = files, Lines = Table.Labelled(summary) };
    }

    private static long BraketTasksFor(long shots) => (shots - 1) / MostBraketShots + 1;

    // Too few shots are raised here. Too many are shared among several rows of the same circuit, which analyse adds up.
    private static List<(long R, long Shots)> ForBraket(IReadOnlyList<(long R, long Shots)> schedule, Surroundings around)
    {
        var range = $"a row for Braket has {LeastBraketShots} to {MostBraketShots:N0} shots";
        if (schedule.Sum(rung => BraketTasksFor(rung.Shots)) is > MostRows and var rows)
            throw new InputException($"{range}, so this schedule would take {rows:N0} rows, past the limit of {MostRows:N0}: raise --epsilon");
        if (schedule.Count(rung => rung.Shots < LeastBraketShots) is > 0 and var raised)
            around.Warn($"{range}, which is more than {raised} of the circuits need");
        return [.. schedule.Select(rung => (rung.R, Math.Max(rung.Shots, LeastBraketShots)))];
    }

    private static string NoiseInWords(Target? device, Assumption? assumption) =>
        device is not null ? $"{device.Rates}, for which the table has each circuit's fidelity"
        : assumption == Assumption.Decay
            ? "a steady decay is planned for, with a fault in about a tenth of the iterations. The result will be a fit"
        : "none is planned for: on a device, give --noise or --assume decay";

    private static string AnalyseOptions(UserRequest asked, Request request) =>
        (request.Quantity.Kind == QuantityKind.Probability ? " --probability" : "")
        + (request.Estimator.Assumes == Assumption.Decay ? " --assume decay" : "")
        + (asked.Get(NoiseOptions.AllowDrift) is { } angles ? $" --allow-drift {string.Join(',', angles)}" : "")
        + (asked.Has(AccuracyOptions.Delta) ? $" --delta {request.Goal.Accuracy.Delta}" : "");
}
