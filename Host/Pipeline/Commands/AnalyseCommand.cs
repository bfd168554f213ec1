namespace ApproxCounting.Pipeline;

/// <summary><c>analyse</c>: an interval from counts taken anywhere.</summary>
internal sealed class AnalyseCommand : ToolCommand
{
    private static readonly Flag<long?> Items = Flags.Whole(
        "--items",
        "N",
        "Give a count among so many items, in place of an amplitude.",
        least: 1,
        most: 1L << 62
    );
    private static readonly Flag<string?> Assume = Flags.Choice(
        "--assume",
        "What the noise is taken to be. [default: faults with a column fidelity; else none, and no proof is claimed]",
        "none",
        "faults",
        "decay"
    );
    private static readonly Flag<double?> Delta = Flags.Real(
        "--delta",
        "δ",
        "The allowed chance that the interval misses. [default: 0.05]"
    );
    private static readonly Flag<string?> Report = Flags.Text(
        "--report",
        "FILE.html",
        "Write a page that plots the counts against the surviving curves."
    );

    public AnalyseCommand()
        : base(
            "analyse",
            "Give an estimate and an interval from a table of counts, taken on any device at any depths.",
            ("Count the marked items among 16 from the counts of a noisy run.", "analyse examples/tallies.csv --items 16")
        )
    { }

    public override string Files => "A table with the columns k or r, shots and good. '-' is standard input.";

    public override IEnumerable<Flag> Options =>
        [Items, ModelOptions.Probability, Assume, NoiseOptions.AllowDrift, Delta, Flags.Json, Report, .. TableOptions.All];

    private static Quantity QuantityOf(UserRequest asked, TallyTable table)
    {
        if (!asked.Get(ModelOptions.Probability))
            return table.QuantityOf(asked.Get(Items)) ?? Quantity.Amplitude();
        asked.Refuse("does not go with --probability", Items);
        return Quantity.Probability();
    }

    // A table past the limits of this model still has its answer under the other.
    private static Analysis? TryDecay(IEnumerable<TallyRow> rows, Quantity quantity, double delta, CancellationToken cancel)
    {
        try
        {
            return Analysis.Of(rows, quantity, Assumption.Decay, delta, cancel);
        }
        catch (InputException)
        {
            return null;
        }
    }

    public override Task<Result> RunAsync(UserRequest asked, Surroundings around, CancellationToken cancel)
    {
        if (asked.Path is null)
            throw new InputException("name a table of counts, or '-' for standard input");
        var table = TableOptions.FileIn(asked).ReadTallies();
        foreach (var warning in table.Warnings)
            around.Warn(warning);
        Assumption? assumption = (asked.Get(Assume) ?? (table.HasFidelity ? "faults" : "none")) switch
        {
            "faults" => Assumption.Faults,
            "decay" => Assumption.Decay,
            _ => null,
        };
        var rows = table.Rows(assumption == Assumption.Faults);
        var delta = asked.Get(Delta) ?? AccuracyOptions.DefaultDelta;
        var quantity = QuantityOf(asked, table);

        var isStated = asked.Has(Assume) || table.HasFidelity;
        var analysis = Analysis.OfDrifting(rows, quantity, assumption, NoiseOptions.DriftOf(asked), delta, cancel);
        var output = new AnalysisOutput(analysis, quantity, assumption, analysis.ClaimIf(isStated), delta)
        {
            Warnings = table.Warnings,
            Notes = table.Notes,
            UnderDecay =
                !isStated || (analysis.Ranges is [] && assumption == Assumption.Faults) ? TryDecay(rows, quantity, delta, cancel) : null,
        };
        var result = new Result
        {
            Status = output.Contradiction is null ? RunStatus.Complete : RunStatus.Inconsistent,
            Error = output.Contradiction,
            Lines = Table.Labelled(output.Lines()),
            Json = output.Json,
            ReportAsync = () => Task.FromResult(AnalysisReport.Render(output, Path.GetFileName(table.Name))),
        };
        return Task.FromResult(result);
    }
}
