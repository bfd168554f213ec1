using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace ApproxCounting.Pipeline;

/// <summary>The look of every plot, and its way into a page: OxyPlot's SVG, once for wide screens and once for narrow ones.</summary>
internal static partial class Plot
{
    /// <summary>Okabe and Ito's colours, which stay apart for colour-blind readers.</summary>
    public static readonly OxyColor[] Colours =
    [
        .. new[] { "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#333333" }.Select(OxyColor.Parse),
    ];

    public static Axis Linear(string title, Func<double, string>? format = null) =>
        Styled(new LinearAxis { LabelFormatter = format ?? Tick }, title);

    public static Axis Logarithmic(string title) =>
        Styled(
            new LogarithmicAxis
            {
                LabelFormatter = Tick,
                MinimumPadding = 0.03,
                MaximumPadding = 0.03,
            },
            title
        );

    public static LineSeries Line(string? title, OxyColor colour, IEnumerable<DataPoint> points, LineStyle style = LineStyle.Solid) =>
        new()
        {
            Title = title,
            Color = colour,
            MarkerFill = colour,
            MarkerSize = 2.5,
            LineStyle = style,
            ItemsSource = points.ToList(),
        };

    public static RectangleBarSeries Bars(string? title, OxyColor colour, IEnumerable<RectangleBarItem> bars)
    {
        var series = new RectangleBarSeries
        {
            Title = title,
            FillColor = colour,
            StrokeThickness = 0,
        };
        foreach (var bar in bars)
            series.Items.Add(bar);
        return series;
    }

    /// <summary>A figure. <paramref name="draw"/> is called for each size, since a model can be rendered only once.</summary>
    public static string Figure(string id, string description, Func<(Axis X, Axis Y, IEnumerable<Series> Series)> draw)
    {
        string Svg(string size, int width, int height)
        {
            var (x, y, series) = draw();
            (x.Position, y.Position, y.Title, y.IntervalLength) = (AxisPosition.Bottom, AxisPosition.Left, null, 34);

            // OxyPlot can only guess how wide a browser sets text, so the margins are fixed and the y title stands above the plot.
            var model = new PlotModel
            {
                Axes = { x, y },
                DefaultFont = "Helvetica, Arial, sans-serif",
                DefaultFontSize = 13,
                PlotAreaBorderColor = OxyColors.Gray,
                PlotMargins = new OxyThickness(60, 0, 14, 44),
            };
            foreach (var each in series)
                model.Series.Add(each);

            // All figures share one page, so their clipping paths need names of their own.
            var svg = ClipName().Replace(SvgExporter.ExportToString(model, width, height, isDocument: false), $"{id}-{size}-$0");
            return $"<svg class=\"{size}\" viewBox=\"0 0 {width} {height}\" role=\"img\" aria-label=\"{Page.Escape(description)}\">{svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..]}";
        }
        var (_, vertical, all) = draw();
        return $"<figure><div class=\"axis\">{Page.Escape(vertical.Title)}</div>{Svg("wide", 760, 340)}{Svg("narrow", 360, 300)}{Legend(all)}</figure>";
    }

    // In HTML rather than in the picture, so that it wraps on a narrow screen.
    private static string Legend(IEnumerable<Series> all) =>
        "<figcaption>"
        + string.Concat(
            all.Where(series => series.Title is not null)
                .Select(series =>
                {
                    var (colour, shape) = series is LineSeries line
                        ? (
                            line.Color,
                            line.LineStyle switch
                            {
                                LineStyle.None => "dot",
                                LineStyle.Solid => "solid",
                                LineStyle.Dot => "dotted",
                                _ => "dashed",
                            }
                        )
                        : (((RectangleBarSeries)series).FillColor, "bar");
                    return $"<span><i class=\"{shape}\" style=\"color:rgb({colour.R},{colour.G},{colour.B})\"></i>{Page.Escape(series.Title)}</span>";
                })
        )
        + "</figcaption>";

    private static string Tick(double value) =>
        Math.Abs(value) is (>= 1e-3 and < 1e5) or 0 ? Numbers.Short(value, 6) : value.ToString("0.#####e0");

    private static Axis Styled(Axis axis, string title)
    {
        (axis.Title, axis.MajorGridlineStyle, axis.MajorGridlineColor, axis.MinorTickSize, axis.AxisTitleDistance) = (
            title,
            LineStyle.Solid,
            OxyColor.Parse("#E8E8E8"),
            0,
            10
        );
        return axis;
    }

    [GeneratedRegex(@"(?<=id=""|url\(#)clipPath\d+")]
    private static partial Regex ClipName();
}
