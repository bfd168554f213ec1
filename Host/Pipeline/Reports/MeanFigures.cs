using ApproxCounting.Simulator;
using OxyPlot;
using OxyPlot.Series;

namespace ApproxCounting.Pipeline;

/// <summary>What a mean is of: each variable's distribution, and the payoff. They are drawn for the reader, and no estimate uses them.</summary>
internal static class MeanFigures
{
    private const int MostFigures = 17;
    private const int MostBars = 128;
    private const int MostDots = 512;
    private const int MostSimulatedQubits = 18;

    public static async Task<IEnumerable<string>> SectionsAsync(
        RandomValue value,
        double? estimate,
        CircuitCache? cache,
        CancellationToken cancel
    )
    {
        var isSimulated = value.Variables.Any(variable => variable.Probabilities is null);
        var state = isSimulated ? await StartStateAsync(value.Mean(), cache, cancel) : null;
        var figures = value
            .Variables.Take(MostFigures)
            .Select(
                (variable, index) =>
                    (variable.Probabilities ?? Marginal(state, variable)) is { } chances
                        ? Distribution($"distribution{index}", variable, chances)
                        : ""
            );
        var explanation =
            !isSimulated ? "Each variable is prepared on qubits of its own, with the square roots of these probabilities as amplitudes."
            : state is null ? "The circuit prepares it, in part on too many qubits to be drawn."
            : "The circuit prepares it. It is drawn from the simulator's state, which no device could show.";
        return
        [
            Page.Section("distribution", "The distribution", explanation, string.Concat(figures)),
            value.Circuit == ValueCircuit.Arithmetic
                ? Page.Section(
                    "payoff",
                    "The payoff",
                    "The circuit computes the value from the variables. Its points are never listed, so they are not drawn."
                )
                : Page.Section(
                    "payoff",
                    "The payoff",
                    "Each value is scaled to a share f of the range, and one more qubit is turned by exactly 2·asin √f. "
                        + "That qubit is then 1 with the mean share as its probability, which is sin²θ.",
                    Payoff(value, estimate)
                ),
        ];
    }

    private static async Task<double[]?> StartStateAsync(Problem problem, CircuitCache? cache, CancellationToken cancel)
    {
        if (problem.Qubits > MostSimulatedQubits)
            return null;
        try
        {
            var trace = await GroverTrace.OfAsync(new CoinCircuits(problem, options: new CircuitOptions { Cache = cache }), 1, cancel);
            return [.. trace.Steps[0].Amplitudes.Select(amplitude => amplitude.Magnitude * amplitude.Magnitude)];
        }
        catch (InputException)
        {
            return null; // Its work qubits do not fit in memory.
        }
    }

    private static double[]? Marginal(double[]? state, Variable register)
    {
        if (state is null)
            return null;
        var chances = new double[register.Points.Count];
        foreach (var (index, chance) in state.Index())
            chances[register.Qubits.Select((qubit, place) => (index >> qubit & 1) << place).Sum()] += chance;
        return chances;
    }

    private static string Distribution(string id, Variable variable, IReadOnlyList<double> chances)
    {
        var points = variable.Points.Zip(chances).GroupBy(pair => pair.First, pair => pair.Second).OrderBy(same => same.Key).ToList();
        var perBar = (points.Count - 1) / MostBars + 1;
        var margin = 0.4 * points.Zip(points.Skip(1), (left, right) => right.Key - left.Key).DefaultIfEmpty(1).Min();
        var bars = points
            .Chunk(perBar)
            .Select(near => new RectangleBarItem(near[0].Key - margin, 0, near[^1].Key + margin, near.Sum(same => same.Sum())));
        return Plot.Figure(id, $"The distribution of {variable.Name}", () =>
            (
                Plot.Linear(variable.Name),
                Plot.Linear(perBar == 1 ? "probability" : $"probability of {perBar} points together"),
                [Plot.Bars(variable.Description, Plot.Colours[0], bars)]
            )
        );
    }

    // With several variables or many rows, the points have no order that shows anything but that of their values.
    private static string Payoff(RandomValue value, double? estimate)
    {
        var isSorted = value.Variables is not [{ Points.Count: <= MostDots }];
        var all = isSorted
            ? value.Values.Where(double.IsFinite).Order().Select((each, index) => new DataPoint(index + 1, each)).ToList()
            :
            [
                .. value
                    .Variables[0]
                    .Points.Zip(value.Values, (x, y) => new DataPoint(x, y))
                    .Where(dot => double.IsFinite(dot.Y))
                    .OrderBy(dot => dot.X),
            ];
        var dots = all.Where((_, index) => index % ((all.Count - 1) / MostDots + 1) == 0 || index == all.Count - 1).ToList();
        IEnumerable<Series> Draw()
        {
            var payoff = Plot.Line(value.Expression, Plot.Colours[1], dots, LineStyle.None);
            payoff.MarkerType = MarkerType.Circle;
            yield return payoff;
            if (estimate is { } mean)
                yield return Plot.Line("the estimate", Plot.Colours[2], [new(dots[0].X, mean), new(dots[^1].X, mean)], LineStyle.Dash);
        }
        return Plot.Figure("payoff-plot", "The value at each point", () =>
            (Plot.Linear(isSorted ? "points, by ascending value" : value.Variables[0].Name), Plot.Linear("value"), Draw())
        );
    }
}
