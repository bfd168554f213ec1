using ApproxCounting.Quantum.Qdk;

namespace ApproxCounting.Pipeline;

/// <summary><c>export</c>: one round's circuit, as QIR, OpenQASM or a Q# project; or those of a whole schedule.</summary>
internal sealed class ExportCommand : ToolCommand
{
    private static readonly Flag<long?> R = Flags.Whole(
        "--r",
        "R",
        "The round's odd r: it has (r − 1) / 2 Grover iterations. For bhmt, 2^(bits + 1) − 1.",
        least: 1,
        most: 1L << 53
    );
    private static readonly Flag<string?> Method = Methods.Chooser(
        "Whose circuit: aaronson-rall, the default but for a mean, pads it; bhmt and wie control the iterations."
    );

    public ExportCommand()
        : base(
            "export",
            "Print one round's circuit as base-profile QIR or OpenQASM, or write it as a Q# project; or write every circuit of a run. Each returns 1 for heads.",
            (
                "The QIR of two Grover iterations, without the paper's padding.",
                "export --expression \"a & (b | !c)\" --method sequential --r 5"
            ),
            (
                "The same round as a project to step through.",
                "export --expression \"a & (b | !c)\" --method sequential --r 5 --project round"
            ),
            (
                "Every circuit of an exact count on a noisy device, and a table for its counts.",
                "export --expression \"a & (b | !c)\" --method ladder --exact --noise quantinuum.qpu.h2-1 --format qasm2 --schedule run"
            )
        )
    { }

    public static Flag<string?> Project { get; } =
        Flags.Text("--project", "FOLDER", "Write a Q# project that opens in VS Code, rather than print QIR.");

    public override string Files => Formats.FilesFor(Tasks.All);

    public override IEnumerable<Flag> Options =>
        [.. Formats.OptionsFor(Tasks.All), R, Method, .. RoundOptions.All, Project, CircuitFiles.Format, ScheduleExport.Folder, .. ScheduleExport.Options];

    public override async Task<Result> RunAsync(UserRequest asked, Surroundings around, CancellationToken cancel)
    {
        if (asked.Has(ScheduleExport.Folder))
        {
            asked.Refuse("does not go with --schedule, which chooses the rounds and writes circuits", R, Project);
            return asked.Get(Method) == "ladder"
                ? await ScheduleExport.RunAsync(asked, around, cancel)
                : throw new InputException("--schedule needs --method ladder, whose rounds are all fixed in advance");
        }
        asked.Refuse("needs --schedule FOLDER", ScheduleExport.Options);
        if (asked.Has(Project))
            asked.Refuse("does not go with --project, which is Q#", CircuitFiles.Format);

        var r = asked.Get(R)
            ?? throw new InputException("export needs --r R, for a round of (r − 1) / 2 Grover iterations, or --schedule FOLDER");
        var method = Methods.Choose(asked, Tasks.All, asked.Get(Method));
        var estimator = RoundOptions.Read(asked, r, method);
        var round = method.RoundAt(r);
        var isForReading = asked.Has(Project) && round.IsToss && !asked.Has(CircuitFlags.QSharp);
        var planner = new Planner(asked, Tasks.All, estimator, isForReading ? Purpose.Read : Purpose.Describe, around);
        var (problem, circuits, _) = await planner.PlanAsync(cancel);

        // Compiling the parts also finds any error in a user's Q# before a project is written.
        var gates = (await circuits.SizeAsync(isOnDevice: false, cancel)).At(r).Gates;
        if (asked.Get(Project) is { } folder)
            return ProjectIn(folder, round.Project(circuits), isPadded: circuits.Padding < 1 && !asked.Has(PaperMethod.Constants));
        if (gates > CoinSize.MostGates)
        {
            throw new InputException(
                $"this round has {gates:N0} gates, past the limit of {CoinSize.MostGates:N0} for one circuit: lower --r, or use --project"
            );
        }

        around.Step = $"compiling {gates:N0} gates";
        var circuit = await round.CompileAsync(circuits, cancel);
        return new Result { Circuit = CircuitFiles.TextOf(circuit, CircuitFiles.FormatIn(asked, "qir"), problem, round) };
    }

    private static Result ProjectIn(string folder, IReadOnlyDictionary<string, string> files, bool isPadded)
    {
        const string Padding = "this coin has the paper's padding, so heads is rare at a small r; --constant padding=1 leaves it out";
        var howToRun = !files.ContainsKey(ProjectFiles.EntryFile)
            ? $"open {folder} in VS Code, read src/Oracle.qs, and run src/Main.qs; 'approxcount count {folder}' counts with your edits"
            : $"open {folder} in VS Code, and run {ProjectFiles.EntryFile}; --qsharp {folder} runs your edits to src/ApproxCounting";
        return new Result { Files = files, Notices = isPadded ? [howToRun, Padding] : [howToRun] };
    }
}
