using OxyPlot;
using OxyPlot.Series;

namespace ApproxCounting.Pipeline;

/// <summary>The page of <c>analyse --report</c>: the counts, against what the surviving values predict.</summary>
internal static class AnalysisReport
{
    private const int MostCurves = 4;

    public static string Render(AnalysisOutput result, string name)
    {
        var (rows, ranges) = (result.Analysis.Rows, result.Analysis.Ranges);
        var curves = ranges is []
            ? "No value survives, so there is no curve."
            : $"Each pair of curves spans what one surviving range allows at the table's depths{(ranges.Count > MostCurves ? $"; these are the {MostCurves} likeliest" : "")}.";
        IEnumerable<Series> Curves() =>
            from each in ranges.OrderByDescending(range => range.Share).Take(MostCurves).Index()
            let lows = rows.Zip(each.Item.Bands, (row, band) => new DataPoint(row.R, band.Low))
            let highs = rows.Zip(each.Item.Bands, (row, band) => new DataPoint(row.R, band.High))
            select Plot.Line(
                $"{result.Noun} {AnalysisOutput.Span(each.Item)}",
                Plot.Colours[each.Index == 0 ? 0 : each.Index + 1],
                [.. lows, DataPoint.Undefined, .. highs],
                LineStyle.Dash
            );
        var figure = Plot.Figure("counts", "The rate of good shots against r, and the surviving curves", () =>
        {
            var depth = rows[^1].R > 20 * rows[0].R ? Plot.Logarithmic("r") : Plot.Linear("r");
            (depth.MinimumPadding, depth.MaximumPadding) = (0.03, 0.03);
            return (
                depth,
                NoiseFigure.RateAxis(),
                [.. Curves(), .. NoiseFigure.Measured([.. rows.Select(row => ((double)row.R, row.Tally))])]
            );
        });
        return Page.Render(
            $"The {result.Noun} from {name}",
            [
                Page.Definitions(result.Lines()),
                Page.Section(
                    "counts",
                    "The counts against the surviving curves",
                    $"A dot is a circuit's rate of good shots, and its line a 95% interval. {curves}",
                    figure
                ),
            ]
        );
    }
}
