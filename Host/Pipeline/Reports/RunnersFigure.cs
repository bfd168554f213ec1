using System.Text.Json.Nodes;

namespace ApproxCounting.Pipeline;

/// <summary>The Rotation Lemma as two runners on a circle, one frame for each round of step 2. runners.js moves them.</summary>
internal static class RunnersFigure
{
    /// <summary>For each round of step 2: where the slow runner is, the fast one's lead, and what the shots decide.</summary>
    public static List<JsonObject> FramesOf(FinishedRun run, double threshold)
    {
        JsonObject FrameOf(int t, AngleBounds before, Round round) =>
            new()
            {
                ["slow"] = round.R * before.Min % Math.Tau,
                ["lead"] = round.R * before.Width,
                ["label"] = $"t = {t}, r = {round.R:N0}, after {round.R * before.Min / Math.Tau:N1} slow laps",
                ["sentence"] = Sentence(run, threshold, before, round),
            };
        var bounded = run.Estimate.Rounds.Where(round => round.Bounds is not null).ToList();
        return [.. bounded.Skip(1).Select((round, t) => FrameOf(t, bounded[t].Bounds!.Value, round))];
    }

    public static string Render(FinishedRun run, double threshold)
    {
        var frames = FramesOf(run, threshold);
        return $"""
            <div class="runners" data-threshold="{threshold}">
            <svg viewBox="-175 -135 350 270" role="img" aria-label="Two runners on a circular track">
            <path id="rare"/><circle r="100" class="track"/><path id="between"/>
            <text y="-116">heads</text><text y="126">heads</text><text x="138" y="5">tails</text><text x="-138" y="5">tails</text>
            <circle id="slow" r="9"/><circle id="fast" r="9"/>
            </svg>
            <div>
            <figcaption><span><i class="dot slow"></i>r·θ_min</span><span><i class="dot fast"></i>r·θ_max</span><span><i class="bar between"></i>where r·θ may be</span><span><i class="bar rare"></i>under {Numbers.Percent(
                threshold
            )} heads</span></figcaption>
            <label for="round" id="round-label"></label>
            <input id="round" type="range" min="0" max="{frames.Count - 1}" value="0">
            <p id="sentence" aria-live="polite"></p>
            </div>
            </div>
            {Page.Slider(frames, "runners.js")}
            """;
    }

    private static string Sentence(FinishedRun run, double threshold, AngleBounds before, Round round)
    {
        var after = round.Bounds!.Value;
        var (low, high) = (run.ValueAt(after.Min), run.ValueAt(after.Max));
        var (verdict, runner, move) = after.Min > before.Min ? ("at least", "slow", "θ_min rises") : ("under", "fast", "θ_max falls");
        return $"{100.0 * round.Marked / round.Shots:F1}% of {round.Shots:N0} shots were heads, {verdict} {Numbers.Percent(threshold)}, so θ is not beside the {runner} runner: "
            + $"{move}, and the {run.Noun} lies between {Numbers.Within(low, high - low)} and {Numbers.Within(high, high - low)}.";
    }
}
