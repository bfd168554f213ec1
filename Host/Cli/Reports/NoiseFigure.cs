using ApproxCounting.Core;
using OxyPlot;
using OxyPlot.Series;

namespace ApproxCounting.Cli;

/// <summary>Each round's rate of heads, against the band that the noise allows.</summary>
internal static class NoiseFigure
{
    /// <summary>The section of a report; none if the run had no noise, or nothing is known of it.</summary>
    public static IEnumerable<string> Sections(FinishedRun run)
    {
        var isOfDecay = run.Request.Estimator is Robust { Assumption: Assumption.Decay };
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
                var (number, rate) = (Plot.Linear("round"), Plot.Linear("heads rate", Numbers.Percent));
                (number.MinimumMajorStep, rate.Minimum, rate.Maximum, rate.MajorStep) = (1, -0.03, 1.03, 0.25);
                var bands = rounds.Select(each => new RectangleBarItem(
                    each.Number - 0.4,
                    each.Band!.Value.Low - 0.002,
                    each.Number + 0.4,
                    each.Band.Value.High + 0.002
                ));
                var lines = rounds.SelectMany(each =>
                {
                    var (low, high) = new Tally(each.Round.Shots, each.Round.Marked).Interval(0.05);
                    return new DataPoint[] { new(each.Number, low), new(each.Number, high), DataPoint.Undefined };
                });
                var rates = rounds.Select(each => new DataPoint(each.Number, (double)each.Round.Marked / each.Round.Shots));
                var measured = Plot.Line("measured", Plot.Colours[1], rates, LineStyle.None);
                measured.MarkerType = MarkerType.Circle;
                return (
                    number,
                    rate,
                    [Plot.Bars("allowed by the noise", Plot.Colours[5], bands), Plot.Line(null, Plot.Colours[1], lines), measured]
                );
            })
        );
    }

    private static (double Low, double High)? BandOf(FinishedRun run, Round round)
    {
        double AngleOf(double value) => run.Quantity.AngleOf(value, run.Request.Padding);
        var bounds = run.Estimate is { Lower: { } lower, Upper: { } upper } ? new(AngleOf(lower), AngleOf(upper)) : run.FinalBounds;
        return round.Band ?? (round.Phases is null && bounds is { } last ? run.Estimate.Faults?.HeadsAt(round.R, last) : null);
    }
}
