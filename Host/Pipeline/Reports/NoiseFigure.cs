using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace ApproxCounting.Pipeline;

/// <summary>Each round's rate of heads, against the band that the noise allows.</summary>
internal static class NoiseFigure
{
    /// <summary>The section of a report; none if the run had no noise, or nothing is known of it.</summary>
    public static IEnumerable<string> Sections(FinishedRun run)
    {
        var isOfDecay = run.Request.Estimator.Assumes == Assumption.Decay;
        var rounds = run
            .Estimate.Rounds.Select((round, index) => (Number: index + 1, Round: round, Band: BandOf(run, round)))
            .Where(each => each.Band is not null)
            .ToList();
        if (rounds is [] || !(run.Estimate.IsNoisy || isOfDecay))
            yield break;

        var band = isOfDecay
            ? "A band spans what the last surviving values predict, each with the decay that fits it best. "
            : "If a share F of the shots has no fault, the chance of heads lies between F·sin²(rθ) and that plus 1 − F. "
                + "A band spans this for every θ in the last bounds, and widens with depth. ";
        yield return Page.Section(
            "noise",
            "The rounds against the noise",
            $"{band}A line is the 95% interval of a round's rate. Lines that miss their bands speak against the assumption.",
            Plot.Figure("noise", "The rate of heads in each round, and the band that the noise allows", () =>
            {
                var number = Plot.Linear("round");
                number.MinimumMajorStep = 1;
                var bands = rounds.Select(each => new RectangleBarItem(
                    each.Number - 0.4,
                    each.Band!.Value.Low - 0.002,
                    each.Number + 0.4,
                    each.Band.Value.High + 0.002
                ));
                var measured = Measured(rounds.ConvertAll(each => ((double)each.Number, new Tally(each.Round.Shots, each.Round.Marked))));
                return (number, RateAxis(), [Plot.Bars("allowed by the noise", Plot.Colours[5], bands), .. measured]);
            })
        );
    }

    public static Axis RateAxis()
    {
        var rate = Plot.Linear("heads rate", Numbers.Percent);
        (rate.Minimum, rate.Maximum, rate.MajorStep) = (-0.03, 1.03, 0.25);
        return rate;
    }

    /// <summary>A dot for each tally's rate, on a line for its 95% interval.</summary>
    public static Series[] Measured(List<(double X, Tally Tally)> tallies)
    {
        var lines = tallies.SelectMany(each =>
        {
            var (low, high) = each.Tally.Interval(0.05);
            return new DataPoint[] { new(each.X, low), new(each.X, high), DataPoint.Undefined };
        });
        var dots = Plot.Line(
            "measured",
            Plot.Colours[1],
            tallies.Select(each => new DataPoint(each.X, (double)each.Tally.Marked / each.Tally.Shots)),
            LineStyle.None
        );
        dots.MarkerType = MarkerType.Circle;
        return [Plot.Line(null, Plot.Colours[1], lines), dots];
    }

    private static (double Low, double High)? BandOf(FinishedRun run, Round round)
    {
        double AngleOf(double value) => run.Quantity.AngleOf(value, run.Request.Padding);
        var bounds = run.Estimate is { Lower: { } lower, Upper: { } upper } ? new(AngleOf(lower), AngleOf(upper)) : run.FinalBounds;
        return round.Band ?? (round.Phases is null && bounds is { } last ? run.Estimate.Faults?.HeadsAt(round.R, last) : null);
    }
}
