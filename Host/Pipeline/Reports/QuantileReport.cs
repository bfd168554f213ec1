using OxyPlot;
using OxyPlot.Series;

namespace ApproxCounting.Pipeline;

/// <summary>The page of <c>quantile --report</c>: the tests of the bisection against the level, and what each run cost.</summary>
internal static class QuantileReport
{
    // An interval that reaches 0 is drawn down to this share of the level's line.
    private const double LowestShare = 0.01;
    private const int LeastDigits = 6;

    public static string Render(
        IEnumerable<(string Label, string Text)> summary,
        QuantileSearch search,
        QuantileEstimate result,
        string title
    )
    {
        List<string> parts = [Page.Definitions(summary)];
        var tests = result.Steps.Where(step => step is { Stage: "search", Estimate.Lower: not null }).ToList();
        var chance = search.Level < 0.5 ? "P(value ≤ v)" : "P(value > v)";
        if (tests is not [])
        {
            parts.Add(
                Page.Section(
                    "bisection",
                    "The bisection",
                    $"Each test estimates {chance} for one v, and ends as soon as its interval is clear of the level's line. "
                        + "The quantile is where the intervals cross that line.",
                    Plot.Figure("bisection-plot", "Each test's interval against the level", () =>
                        (Plot.Linear("v"), Plot.Logarithmic(chance), Draw(tests, search.Level))
                    )
                )
            );
        }

        // Bounds get only the digits that tell them apart.
        var bounds = result.Steps.Select(step => step.Bound).Distinct().ToList();
        bool AreEnough(int digits) => bounds.DistinctBy(bound => Numbers.Short(bound, digits)).Count() == bounds.Count;
        var digits = Enumerable.Range(LeastDigits, 17).First(AreEnough);
        parts.Add(
            Page.Section(
                "runs",
                "The runs",
                "The tail mean is a ratio of two estimates: the mean distance from one end of the tail, and the chance of lying in it.",
                Page.Table(
                    ["run", "estimates", "interval", "δ", "rounds", "queries"],
                    result.Steps.Select((step, index) => RowOf(step, index + 1, search.Tail, digits))
                )
            )
        );
        return Page.Render($"The {Numbers.Percent(search.Level)} quantile of {title}", parts);
    }

    // The smaller side of the level is drawn, on a logarithmic scale, so that a level such as 0.999 stands clear of the edge.
    private static Series[] Draw(List<QuantileStep> tests, double level)
    {
        var line = Math.Min(level, 1 - level);
        DataPoint At(QuantileStep test, double? above) =>
            new(test.Bound, Math.Max(LowestShare * line, level < 0.5 ? 1 - above!.Value : above!.Value));
        var ends = tests.SelectMany(test => new[] { At(test, test.Estimate.Lower), At(test, test.Estimate.Upper), DataPoint.Undefined });
        var intervals = Plot.Line("a test's interval", Plot.Colours[1], ends);
        intervals.MarkerType = MarkerType.Circle;

        var (least, most) = (tests.Min(test => test.Bound), tests.Max(test => test.Bound));
        var margin = least < most ? (most - least) / 20 : Math.Max(1, Math.Abs(most) / 20);
        return
        [
            Plot.Line("the level", Plot.Colours[2], [new(least - margin, line), new(most + margin, line)], LineStyle.Dash),
            intervals,
        ];
    }

    private static string[] RowOf(QuantileStep step, int number, TailSide side, int digits)
    {
        var bound = double.IsInteger(step.Bound) ? Numbers.Exact(step.Bound) : Numbers.Short(step.Bound, digits);
        var isBelow = side == TailSide.Lower && step.Stage != "search";
        var estimated =
            step.Stage == "gap" ? $"the mean gap to the far end, where value {(isBelow ? '<' : '>')} {bound}"
            : step.Stage != "excess" ? $"P(value {(isBelow ? '<' : '>')} {bound})"
            : isBelow ? $"the mean of max({bound} − value, 0)"
            : $"the mean of max(value − {bound}, 0)";
        var interval = step.Estimate is { Lower: { } lower, Upper: { } upper } ? Numbers.Span(lower, upper) : "none";
        return
        [
            $"{number}",
            estimated,
            interval,
            Numbers.Short(step.Accuracy.Delta),
            $"{step.Estimate.Rounds.Count:N0}",
            $"{step.Estimate.Queries:N0}",
        ];
    }
}
