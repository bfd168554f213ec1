using System.Text.Json.Nodes;

namespace ApproxCounting.Pipeline;

/// <summary>What <c>analyse</c> found, in labelled lines or as JSON.</summary>
internal sealed record AnalysisOutput(Analysis Analysis, Quantity Quantity, Assumption? Assumption, Claim Claim, double Delta)
{
    private const int MostShownRanges = 8;

    /// <summary>What the same counts give under a steady decay, where that is worth showing beside an assumption that nobody stated or that fails.</summary>
    public Analysis? UnderDecay { get; init; }

    /// <summary>What the reader left out of the table, or found doubtful.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What the reader made of the file, such as which sheet it read.</summary>
    public IReadOnlyList<(string Label, string Text)> Notes { get; init; } = [];

    public string Noun => RunSummary.NounOf(Quantity);

    /// <summary>Why there is no answer, if there is none.</summary>
    public string? Contradiction =>
        Analysis.Ranges is []
            ? $"the counts contradict the assumption '{Assume}': no {Noun} explains them. "
                + Assumption switch
                {
                    null => "On a device, give a column fidelity, or for a fit with no proof try --assume decay",
                    Core.Assumption.Faults =>
                        "The fidelities are likely too high: routing adds gates that an exported table does not count, and idle qubits decay. "
                            + "Work them out from the circuits as they ran, or for a fit with no proof use --assume decay. "
                            + "If the device over-rotates, give --allow-drift",
                    _ => "With a column fidelity, --assume faults allows more",
                }
            : null;

    private string Assume => Assumption is { } assumption ? JsonOutput.NameOf(assumption) : "none";

    private string? Caveat =>
        Assumption is null && Claim.Kind == ClaimKind.Fit
            ? "for a proof, give a column fidelity, or --assume none if the counts are of a noiseless simulator"
            : null;

    private string? NoGain => Analysis.Value is null ? null : QuantumGain.Lack(Analysis.Rows[^1].R);

    private long Shots => Analysis.Rows.Sum(row => row.Tally.Shots);

    private Int128 Queries => Analysis.Rows.Aggregate(Int128.Zero, (sum, row) => sum + (Int128)row.Tally.Shots * (row.R / 2 + 1));

    public static string Span(SurvivingRange range) => Numbers.Span(range.Lower, range.Upper);

    public IEnumerable<(string Label, string Text)> Lines()
    {
        var ranges = Analysis.Ranges;
        if (Analysis.Value is not { } value)
        {
            yield return (Noun, "none: the counts contradict the assumption");
        }
        else
        {
            var likeliest = ranges.OrderByDescending(range => range.Share).Take(MostShownRanges).ToList();
            var estimate = RunSummary.ValueOf(Quantity, value, likeliest[0].Upper - likeliest[0].Lower);
            yield return (Noun, ranges.Count == 1 ? estimate : $"{estimate}, in the likeliest of {ranges.Count:N0} separate ranges");
            yield return ("interval", RunSummary.IntervalOf(Quantity, ranges[0].Lower, ranges[^1].Upper));
            foreach (var (index, range) in (ranges.Count == 1 ? [] : likeliest).OrderBy(range => range.Lower).Index())
                yield return (index == 0 ? "ranges" : "", RunSummary.IntervalOf(Quantity, range.Lower, range.Upper));
            if (ranges.Count > MostShownRanges)
            {
                yield return (
                    "",
                    $"and {ranges.Count - MostShownRanges:N0} less likely ones, which --json lists; shallower circuits would tell them apart"
                );
            }
        }
        var statement = $"{(ranges.Count == 1 ? "the interval" : "one of the ranges")} holds the true {Noun}";
        yield return ("guarantee", ClaimOutput.Guarantee(Claim, statement, Delta));
        yield return ("assumes", $"{Assume}: {Claim.Assumption}");
        if (UnderDecay is not null)
            yield return ("decay", $"--assume decay, a fit that allows for noise, {DecayInWords(UnderDecay.Ranges)}");
        if (Caveat is not null)
            yield return ("caveat", Caveat);
        if (NoGain is not null)
            yield return ("note", NoGain);
        foreach (var note in Notes)
            yield return note;
        yield return (
            "queries",
            $"{Queries:N0} in {Numbers.Of(Shots, "shot")} of {Numbers.Of(Analysis.Rows.Count, "circuit")}, with r up to {Analysis.Rows[^1].R:N0}"
        );
    }

    public JsonObject Json()
    {
        var ranges = Analysis.Ranges;
        var (lower, upper) = ranges is [] ? (default(double?), default(double?)) : (ranges[0].Lower, ranges[^1].Upper);
        var result = new JsonObject
        {
            ["quantity"] = JsonOutput.NameOf(Quantity.Kind),
            ["assume"] = Assume,
            ["assumption"] = Claim.Assumption,
            ["delta"] = Delta,
            ["status"] = JsonOutput.NameOf(ranges is [] ? RunStatus.Inconsistent : RunStatus.Complete),
            ["reason"] = Contradiction,
            ["caveat"] = Caveat,
            ["note"] = NoGain,
            ["warnings"] = new JsonArray([.. Warnings]),
            ["estimate"] = Analysis.Value,
            ["lower"] = lower,
            ["upper"] = upper,
        };
        ClaimOutput.AddTo(result, Claim);
        JsonOutput.AddSheet(result, Notes);
        if (UnderDecay is { Ranges: var others })
        {
            result["decay"] = new JsonObject
            {
                ["estimate"] = UnderDecay.Value,
                ["lower"] = others is [] ? null : others[0].Lower,
                ["upper"] = others is [] ? null : others[^1].Upper,
            };
        }
        JsonOutput.AddProbability(result, Quantity, Analysis.Value, lower, upper);
        result["ranges"] = new JsonArray([
            .. ranges.Select(range => new JsonObject
            {
                ["lower"] = range.Lower,
                ["upper"] = range.Upper,
                ["share"] = range.Share,
            }),
        ]);
        (result["shots"], result["queries"], result["maxR"]) = (Shots, JsonOutput.Whole(Queries), Analysis.Rows[^1].R);
        return result;
    }

    private string DecayInWords(IReadOnlyList<SurvivingRange> ranges) =>
        ranges is []
            ? "is contradicted by the counts"
            : $"gives {RunSummary.IntervalOf(Quantity, ranges[0].Lower, ranges[^1].Upper)}{(ranges.Count == 1 ? "" : $", in {ranges.Count:N0} separate ranges")}";
}
