using OxyPlot;
using OxyPlot.Series;

namespace ApproxCounting.Pipeline;

/// <summary>The plots of one run.</summary>
internal static class RunPlots
{
    private const int CurvePoints = 200;

    /// <summary>Step 1's heads rate against r, with the curve of the θ that the run found.</summary>
    public static string Search(IReadOnlyList<Round> rounds, double? theta, double exit) =>
        Plot.Figure(
            "search",
            "Heads rate against r",
            () =>
            {
                var lastR = Math.Max(3, rounds[^1].R);
                var rate = Plot.Linear("heads rate", Numbers.Percent);
                (rate.Minimum, rate.Maximum, rate.MajorStep) = (-0.03, 1.03, 0.25);
                var measured = Plot.Line(
                    "measured",
                    Plot.Colours[0],
                    rounds.Select(round => new DataPoint(round.R, (double)round.Marked / round.Shots)),
                    LineStyle.None
                );
                measured.MarkerType = MarkerType.Circle;
                var curve = Enumerable
                    .Range(0, CurvePoints + 1)
                    .Select(step => Math.Pow(lastR, (double)step / CurvePoints))
                    .Select(r => new DataPoint(r, Math.Pow(Math.Sin(r * theta!.Value), 2)));
                return (
                    Plot.Logarithmic("r"),
                    rate,
                    [
                        measured,
                        .. theta is null ? [] : new[] { Plot.Line("sin²(rθ) for the θ found", Plot.Colours[1], curve) },
                        Plot.Line(
                            $"{Numbers.Percent(exit)}: step 1 ends",
                            Plot.Colours[6],
                            [new(1, exit), new(lastR, exit)],
                            LineStyle.Dash
                        ),
                    ]
                );
            }
        );

    /// <summary>The paper's interval, which starts within a factor 1.65 and so fits a linear axis.</summary>
    public static string Interval(IReadOnlyList<AngleBounds> bounds) =>
        Plot.Figure(
            "interval",
            "The bounds on θ after each round",
            () =>
                (
                    Rounds("rounds of step 2 done"),
                    Plot.Linear("θ, of the padded problem"),
                    [
                        Plot.Bars(
                            "from θ_min to θ_max",
                            Plot.Colours[0],
                            bounds.Select((each, round) => new RectangleBarItem(round - 0.3, each.Min, round + 0.3, each.Max))
                        ),
                    ]
                )
        );

    /// <summary>What is left after each round, on an axis that is logarithmic on both sides of the final interval's middle.</summary>
    public static string Survivors(IReadOnlyList<Round> rounds, AngleBounds last) =>
        Plot.Figure(
            "survivors",
            "The values of θ left after each round",
            () =>
            {
                // Whole steps of the axis are powers of ten, and 1 is about the last interval that still had a width.
                var width = rounds.Select(round => round.Bounds?.Width ?? 0).LastOrDefault(each => each > 0, 1);
                var unit = Math.Pow(10, Math.Floor(Math.Log10(width / 2)));
                double Height(double theta) =>
                    (theta - last.Middle) / unit is var distance && Math.Abs(distance) <= 1
                        ? distance
                        : Math.CopySign(1 + Math.Log10(Math.Abs(distance)), distance);
                var bars = rounds.SelectMany(
                    (round, index) =>
                        (round.Survivors ?? (round.Bounds is { } bounds ? [bounds] : [])).Select(stretch => new RectangleBarItem(
                            index + 0.6,
                            Height(stretch.Min) - 0.015,
                            index + 1.4,
                            Height(stretch.Max) + 0.015
                        ))
                );
                var axis = Plot.Linear(
                    "θ minus the θ found",
                    height =>
                        Math.Round(height) == 0
                            ? "0"
                            : $"{(height < 0 ? "−" : "+")}{Numbers.Short(unit * Math.Pow(10, Math.Abs(Math.Round(height)) - 1))}"
                );
                axis.MinimumMajorStep = 1;
                return (Rounds("round"), axis, [Plot.Bars("not yet ruled out", Plot.Colours[0], bars)]);
            }
        );

    public static string Queries(IReadOnlyList<Round> rounds, double total) =>
        Plot.Figure(
            "queries",
            "The queries of each round",
            () =>
                (
                    Rounds("round"),
                    Plot.Linear("queries"),
                    rounds
                        .Index()
                        .GroupBy(pair => pair.Item.Stage)
                        .Select(
                            (stage, index) =>
                                (Series)
                                    Plot.Bars(
                                        $"{stage.Key}: {100 * stage.Sum(pair => (double)pair.Item.Queries) / total:0.#}% of all queries",
                                        Plot.Colours[index],
                                        stage.Select(pair => new RectangleBarItem(
                                            pair.Index + 0.55,
                                            0,
                                            pair.Index + 1.45,
                                            (double)pair.Item.Queries
                                        ))
                                    )
                        )
                )
        );

    private static OxyPlot.Axes.Axis Rounds(string title)
    {
        var axis = Plot.Linear(title);
        axis.MinimumMajorStep = 1;
        return axis;
    }
}
