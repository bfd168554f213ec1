using OxyPlot;
using OxyPlot.Series;

namespace ApproxCounting.Pipeline;

/// <summary>The page of <c>quantile --report</c>: the tests of the bisection against the level, and what each run cost.</summary>
internal static class QuantileReport
{
    public static string Render(
        IEnumerable<(string Label, string Text)> summary,
        QuantileSearch search,
        QuantileEstimate result,
        string title
    )
    {
        List<string> parts = [Page.Definitions(summary)];
        var tests = result.Steps.Where(step => step is { Stage: "search", Estimate.Lower: not null }).ToList();
        if (tests is not [])
        {
            parts.Add(
                Page.Section(
                    "bisection",
                    "The bisection",
                    "Each test estimates P(value ≤ v) for one v, and ends as soon as its interval is clear of the level. "
                        + "The quantile is the least v whose interval lies above the level.",
                    Plot.Figure("bisection-plot", "Each test's interval against the level", () =>
                        (Plot.Linear("v"), Plot.Linear("P(value ≤ v)"), Draw(tests, search.Level))
                    )
                )
            );
        }
        parts.Add(
            Page.Section(
                "runs",
                "The runs",
                "The tail mean is a ratio of two estimates: the mean distance from one end of the tail, and the chance of lying in it.",
                Page.Table(
                    ["run", "estimates", "interval", "δ", "rounds", "queries"],
                    result.Steps.Select((step, index) => RowOf(step, index + 1, search.Tail))
                )
            )
        );
        return Page.Render($"A quantile of {title}", parts);
    }

    private static Series[] Draw(List<QuantileStep> tests, double level)
    {
        var ends = tests.SelectMany(test =>
            new DataPoint[]
            {
                new(test.Bound, 1 - test.Estimate.Upper!.Value),
                new(test.Bound, 1 - test.Estimate.Lower!.Value),
                DataPoint.Undefined,
            }
        );
        var intervals = Plot.Line("a test's interval", Plot.Colours[1], ends);
        intervals.MarkerType = MarkerType.Circle;

        var (least, most) = (tests.Min(test => test.Bound), tests.Max(test => test.Bound));
        var margin = least < most ? (most - least) / 20 : Math.Max(1, Math.Abs(most) / 20);
        return
        [
            Plot.Line("the level", Plot.Colours[2], [new(least - margin, level), new(most + margin, level)], LineStyle.Dash),
            intervals,
        ];
    }

    private static string[] RowOf(QuantileStep step, int number, TailSide side)
    {
        var (bound, isBelow) = (Numbers.Exact(step.Bound), side == TailSide.Lower && step.Stage != "search");
        var estimated =
            step.Stage == "gap" ? $"the mean distance from the tail's far end, where value {(isBelow ? '<' : '>')} {bound}"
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
