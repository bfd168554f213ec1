using System.Text.Json.Nodes;
using ApproxCounting.Simulator;

namespace ApproxCounting.Pipeline;

/// <summary>The page of <c>show --report</c>: a bar for each basis state, beside the state as an arrow. amplitudes.js moves them.</summary>
internal static class ShowReport
{
    private const int MostQubits = 10;
    private const int MostBars = 1 << 18;
    private const double Width = 440;
    private const double Height = 100;

    /// <summary>Refuses, before anything is simulated, what could not be drawn.</summary>
    public static void Require(CoinCircuits circuits, long r)
    {
        if (circuits.RegisterSize > MostQubits)
        {
            throw new InputException(
                $"--report draws a bar for each basis state of up to {MostQubits} qubits, and this problem has {circuits.RegisterSize}"
            );
        }

        if (r / 2 >= MostBars >> circuits.RegisterSize)
        {
            throw new InputException(
                $"--report can step through this problem's states up to --r {2 * (MostBars >> circuits.RegisterSize) - 1}"
            );
        }
    }

    public static async Task<string> RenderAsync(GroverTrace trace, CoinCircuits circuits, CancellationToken cancel)
    {
        Require(circuits, 2 * trace.Steps.Count - 1);
        return Page.Render(
            $"Grover iterations on {circuits.Problem.Title}",
            [
                trace.Defect is null ? "" : Page.Definitions([("warning", trace.Defect)]),
                Page.Section(
                    "amplitudes",
                    "The amplitudes",
                    "Each iteration negates the marked bars, and then reflects all of them about the start state. Together that "
                        + "turns the state by 2θ. Drag the slider, or press ← and →.",
                    Figure(trace)
                ),
                Page.Section("table", "Every iteration", ShowOutput.Legend, Page.Table(ShowOutput.Header(trace), ShowOutput.Cells(trace))),
                await CircuitFigure.SectionAsync(circuits, cancel),
            ]
        );
    }

    public static string SentenceOf(GroverStep step) =>
        $"The state lies at {ShowOutput.Degrees(step)}, and a measurement gives heads with probability {ShowOutput.Share(step.HeadsProbability)}.";

    private static string Figure(GroverTrace trace)
    {
        var all = trace.Steps.SelectMany(step => step.Amplitudes).ToList();
        var (states, tallest) = (trace.Steps[0].Amplitudes.Count, all.Max(amplitude => amplitude.Magnitude) + 1e-12);

        // A complex amplitude gets two bars.
        var parts = all.Exists(amplitude => Math.Abs(amplitude.Imaginary) > 1e-9) ? 2 : 1;
        JsonArray HeightsAt(GroverStep step) =>
            [
                .. step
                    .Amplitudes.SelectMany(each => new[] { each.Real, each.Imaginary }[..parts])
                    .Select(part => (JsonNode)Math.Round(Height * part / tallest, 2)),
            ];
        var frames = trace.Steps.Select(step => new JsonObject
        {
            ["heights"] = HeightsAt(step),
            ["degrees"] = Math.Round(double.RadiansToDegrees(step.Angle), 2),
            ["label"] = $"r = {2 * step.Iterations + 1}, after {Numbers.Of(step.Iterations, "iteration")}",
            ["sentence"] = SentenceOf(step),
        });
        var slot = Width / states;
        var bars =
            from state in Enumerable.Range(0, states)
            from part in Enumerable.Range(0, parts)
            select $"<rect class=\"{(trace.IsMarked(state) ? "fast" : "slow")}{(part == 1 ? " imaginary" : "")}\" "
                + $"x=\"{slot * (state + 0.1 + 0.8 * part / parts):F2}\" width=\"{0.8 * slot / parts:F2}\" height=\"1\"><title>item {state}</title></rect>";
        var ticks = Enumerable
            .Range(0, states)
            .Where(state => state % Math.Max(1, states / (states > 16 ? 8 : 16)) == 0)
            .Select(state => $"<text x=\"{slot * (state + 0.5):F1}\" y=\"{Height + 20}\">{state}</text>");
        var scale = Numbers.Short(tallest, 2);
        return $"""
            <div class="amplitudes">
            <svg viewBox="-52 -112 500 240" role="img" aria-label="A bar for the amplitude of each basis state">
            <path class="track" d="M0 -100V100M0 0H{Width}"/><g id="bars">{string.Concat(bars)}</g>{string.Concat(ticks)}
            <text x="-28" y="-95">{scale}</text><text x="-14" y="5">0</text><text x="-28" y="103">−{scale}</text>
            </svg>
            <svg viewBox="-106 -132 290 250" role="img" aria-label="The state as an arrow between the unmarked and the marked items">
            <circle r="100" class="track"/><path class="track" d="M-100 0H100M0 -100V100"/><path id="arrow" d="M0 0H96M84 -8L98 0L84 8"/>
            <text y="-110">marked</text><text x="143" y="5">unmarked</text>
            </svg>
            </div>
            <figcaption><span><i class="bar fast"></i>marked</span><span><i class="bar slow"></i>unmarked</span>{(
                parts == 2 ? "<span>The paler bars are imaginary parts.</span>" : ""
            )}</figcaption>
            <label for="round" id="round-label"></label>
            <input id="round" type="range" min="0" max="{trace.Steps.Count - 1}" value="0">
            <p id="sentence" aria-live="polite"></p>
            {Page.Slider(frames, "amplitudes.js")}
            """;
    }
}
