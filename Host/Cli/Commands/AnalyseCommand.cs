using System.CommandLine;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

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

    private readonly Terminal terminal;
    private readonly Argument<string> file = new("FILE") { Description = "A table with the columns k or r, shots and good; - for stdin." };

    public AnalyseCommand(Terminal terminal)
        : base(
            "analyse",
            "Give an estimate and an interval from a table of counts, taken on any device at any depths.",
            ("Count the marked items among 16 from the counts of a noisy run.", "analyse examples/tallies.csv --items 16")
        )
    {
        this.terminal = terminal;
        Aliases.Add("analyze");
        Add(file);
        this.Take(Items, ModelOptions.Probability, Assume, NoiseOptions.AllowDrift, Delta, Flags.Json, Report);
        this.Take(TableOptions.All);
        Run(RunAsync);
    }

    private static Quantity QuantityOf(ParseResult parsed, TallyTable table)
    {
        if (!parsed.Get(ModelOptions.Probability))
            return table.QuantityOf(parsed.Get(Items)) ?? Quantity.Amplitude();
        parsed.Refuse("does not go with --probability", Items);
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

    private Task<ExitCode> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var path = parsed.GetRequiredValue(file);
        var page = OutputFile.Checked(parsed.Get(Report), path);
        var table = TableOptions.FileIn(parsed, path).ReadTallies();
        foreach (var warning in table.Warnings)
            terminal.Note($"warning: {warning}");
        Assumption? assumption = (parsed.Get(Assume) ?? (table.HasFidelity ? "faults" : "none")) switch
        {
            "faults" => Assumption.Faults,
            "decay" => Assumption.Decay,
            _ => null,
        };
        var (rows, delta) = (table.Rows(assumption == Assumption.Faults), parsed.Get(Delta) ?? AccuracyOptions.DefaultDelta);
        var quantity = QuantityOf(parsed, table);

        var isStated = parsed.Has(Assume) || table.HasFidelity;
        var analysis = Analysis.OfDrifting(rows, quantity, assumption, NoiseOptions.DriftOf(parsed), delta, cancel);
        var result = new AnalysisOutput(analysis, quantity, assumption, analysis.ClaimIf(isStated), delta)
        {
            Warnings = table.Warnings,
            Notes = table.Notes,
            UnderDecay =
                !isStated || (analysis.Ranges is [] && assumption == Assumption.Faults) ? TryDecay(rows, quantity, delta, cancel) : null,
        };
        if (parsed.Get(Flags.Json))
            JsonOutput.Print(terminal, result.Json());
        else
            terminal.Print(Table.Labelled(result.Lines()));
        page?.Write(AnalysisReport.Render(result, Path.GetFileName(table.Name)));
        if (result.Contradiction is not { } reason)
            return Task.FromResult(ExitCode.Done);
        terminal.Note($"error: {reason}");
        return Task.FromResult(ExitCode.BackendFailed);
    }
}
