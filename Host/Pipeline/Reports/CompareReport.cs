using OxyPlot;
using OxyPlot.Series;

namespace ApproxCounting.Pipeline;

/// <summary>The page of <c>compare --report</c>.</summary>
internal static class CompareReport
{
    public static string Render(Comparison comparison)
    {
        var rows = comparison.Rows.Where(row => row.Trials.MeanQueries > 0).ToList();
        List<string> parts = [$"<p>{Page.Escape(comparison.Caption)}</p>"];
        if (rows.DistinctBy(row => row.Epsilon).Count() > 1)
        {
            parts.Add(
                Page.Section(
                    "epsilon",
                    "Queries against ε",
                    "On these axes a line's slope is the power of 1/ε in its cost. "
                        + "Ten times the accuracy costs a quantum method ten times the queries, and classical sampling a hundred times."
                        + (comparison.IsOfCount ? " A line levels off once its method has found the exact count." : ""),
                    AgainstEpsilon(rows)
                )
            );
        }
        if (rows.Where(row => row.MaxDepth is not null).ToList() is var limited && limited.DistinctBy(row => row.MaxDepth).Count() > 1)
        {
            parts.Add(
                Page.Section(
                    "depth",
                    "Queries against depth",
                    "With at most D Grover iterations a shot, the cost falls as 1/D from "
                        + "that of classical sampling, at D = 0, until the limit no longer binds.",
                    AgainstDepth(limited)
                )
            );
        }
        parts.Add(Page.Section("table", "All figures", comparison.Legend, Page.Table(Comparison.Header, comparison.Cells)));
        return Page.Render("Methods compared", parts);
    }

    private static string AgainstEpsilon(List<ComparisonRow> rows) =>
        Plot.Figure("epsilon", "Mean queries against ε, on logarithmic axes", () =>
        {
            var (axis, coarsest, finest) = (
                Plot.Logarithmic("ε, getting finer to the right"),
                rows.Max(row => row.Epsilon),
                rows.Min(row => row.Epsilon)
            );
            (axis.StartPosition, axis.EndPosition) = (1, 0);
            var start = rows.Min(row => row.Trials.MeanQueries) / 3;
            LineSeries Guide(int slope, LineStyle style) =>
                Plot.Line(
                    $"slope {slope}",
                    OxyColors.Gray,
                    [new(coarsest, start), new(finest, start * Math.Pow(coarsest / finest, slope))],
                    style
                );
            return (
                axis,
                Plot.Logarithmic("mean queries"),
                [.. Curves(rows, row => row.Label, row => row.Epsilon), Guide(1, LineStyle.Dash), Guide(2, LineStyle.Dot)]
            );
        });

    private static string AgainstDepth(List<ComparisonRow> rows) =>
        Plot.Figure("depth", "Mean queries against the depth limit, on logarithmic axes", () =>
            (
                Plot.Logarithmic("D + 1, the queries in the deepest shot allowed"),
                Plot.Logarithmic("mean queries"),
                Curves(rows, row => $"{row.Method}, ε = {row.Epsilon}", row => row.MaxDepth!.Value + 1.0)
            )
        );

    private static IEnumerable<Series> Curves(List<ComparisonRow> rows, Func<ComparisonRow, string> label, Func<ComparisonRow, double> x) =>
        rows.GroupBy(label)
            .Select(
                (curve, index) =>
                {
                    var line = Plot.Line(
                        curve.Key,
                        Plot.Colours[index % Plot.Colours.Length],
                        curve.OrderBy(x).Select(row => new DataPoint(x(row), row.Trials.MeanQueries))
                    );
                    line.MarkerType = MarkerType.Circle;
                    return line;
                }
            );
}
