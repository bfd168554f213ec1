using System.Text.Json.Nodes;
using ApproxCounting.Core;

namespace ApproxCounting.Cli;

/// <summary>What <c>analyse</c> found, in labelled lines or as JSON.</summary>
internal sealed record AnalysisOutput(Analysis Analysis, Quantity Quantity, Assumption? Assumption, double Delta)
{
    private const int MostShownRanges = 8;

    public string Noun => RunSummary.NounOf(Quantity);

    /// <summary>Why there is no answer, if there is none.</summary>
    public string? Contradiction =>
        Analysis.Ranges is []
            ? $"the counts contradict the assumption '{Assume}': no {Noun} explains them. "
                + Assumption switch
                {
                    null => "On a device, give a column fidelity, or try --assume decay",
                    Core.Assumption.Faults => "The fidelities may be too high",
                    _ => "With a column fidelity, --assume faults allows more",
                }
            : null;

    private string Assume => Assumption is { } assumption ? JsonOutput.NameOf(assumption) : "none";

    private string InWords =>
        Assumption switch
        {
            null => "there is no noise, so a shot is good with probability sin²(rθ)",
            Core.Assumption.Faults => "a shot has no fault with at least its row's fidelity; a faulty shot may say anything",
            var other => other.Value.InWords(),
        };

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
            yield return (
                "guarantee",
                $"{(ranges.Count == 1 ? "the interval" : "one of the ranges")} holds the true {Noun} with probability at least {RunSummary.ChanceOf(Delta)} (proved under this assumption)"
            );
        }
        yield return ("assumes", $"{Assume}: {InWords}");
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
            ["assumption"] = InWords,
            ["delta"] = Delta,
            ["status"] = JsonOutput.NameOf(ranges is [] ? RunStatus.Inconsistent : RunStatus.Complete),
            ["reason"] = Contradiction,
            ["proved"] = ranges is not [],
            ["estimate"] = Analysis.Value,
            ["lower"] = lower,
            ["upper"] = upper,
        };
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
}
