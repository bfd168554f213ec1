namespace ApproxCounting.Pipeline;

/// <summary>The page of <c>--report</c>: which figures a run gets, and the words around them.</summary>
internal static class RunReport
{
    public static async Task<string> RenderAsync(FinishedRun run, CancellationToken cancel)
    {
        var rounds = run.Estimate.Rounds;
        List<string> parts = [Page.Definitions(RunSummary.Lines(run))];
        if (run.Problem?.RandomValue is { } value && !cancel.IsCancellationRequested)
            parts.AddRange(await MeanFigures.SectionsAsync(value, run.Estimate.Value, run.Circuits?.Options.Cache, cancel));
        if (rounds.Count > 0)
        {
            parts.AddRange(run.Request.Estimator is AaronsonRall paper ? PaperSections(run, paper.Constants) : OtherSections(run));
            parts.AddRange(NoiseFigure.Sections(run));
            parts.Add(
                Page.Section(
                    "queries",
                    "Where the queries went",
                    "A shot costs (r − 1) / 2 Grover iterations, and one more query to check its outcome. "
                        + "Where r grows geometrically, the last few rounds cost the most.",
                    RunPlots.Queries(rounds, (double)run.Estimate.Queries)
                )
            );
        }
        if (run.Circuits is { } circuits && !cancel.IsCancellationRequested)
        {
            parts.Add(await CircuitFigure.SectionAsync(circuits, cancel));
        }
        return Page.Render($"The {run.Noun} of {run.Problem?.Title ?? "an ideal coin"}", parts);
    }

    private static IEnumerable<string> PaperSections(FinishedRun run, PaperConstants constants)
    {
        var (search, bounded) = (
            run.Estimate.Rounds.Where(round => round.Stage == "search").ToList(),
            run.Estimate.Rounds.Where(round => round.Bounds is not null).ToList()
        );
        yield return Page.Section(
            "search",
            "Step 1: find the scale of θ",
            $"A shot at r lands heads with probability sin²(rθ), where padding has made sin θ {Numbers.Short(1 / run.Request.Padding, 4)} times smaller. "
                + $"r grows by {Numbers.Percent(constants.Growth - 1)} a round until {Numbers.Percent(constants.SearchThreshold)} of the shots are heads. "
                + (
                    bounded.Count > 0
                        ? "Then rθ is near a right angle, which gives θ within a factor 1.65."
                        : "That did not happen in this run."
                ),
            RunPlots.Search(search, run.FinalBounds?.Middle, constants.SearchThreshold)
        );
        if (bounded.Count < 2)
            yield break;
        yield return Page.Section(
            "lemma",
            "Step 2: the Rotation Lemma",
            "Two runners circle a track at speeds θ_min and θ_max, and the true θ runs between them. "
                + "Each round picks the time r at which the slow one is at tails "
                + "and the fast one about a quarter lap ahead, at heads. "
                + "The coin then tells which of them θ is not beside. Drag the slider, or press ← and →.",
            RunnersFigure.Render(run, constants.RefineThreshold)
        );
        yield return Page.Section(
            "interval",
            "The interval closes on θ",
            $"Every round of step 2 cuts about {Numbers.Percent(1 - constants.Shrink)} off one end. Step 3 turns the last θ_max into the estimate.",
            RunPlots.Interval([.. bounded.Select(round => round.Bounds!.Value)])
        );
    }

    private static IEnumerable<string> OtherSections(FinishedRun run)
    {
        const string Axis = "The axis is logarithmic on both sides of the θ found, so that early and late rounds both show.";
        if (run.FinalBounds is not { } last)
            yield break;
        yield return run.Request.Estimator is Sequential or Robust or Ladder
            ? Page.Section(
                "survivors",
                "The surviving values close on θ",
                "A value is dropped for good once its rivals explain the shots 1/δ times better. "
                    + $"A large r cannot tell some far values from near ones, so islands survive until another r removes them. {Axis}",
                RunPlots.Survivors(run.Estimate.Rounds, last)
            )
            : Page.Section("interval", "The interval closes on θ", Axis, RunPlots.Survivors(run.Estimate.Rounds, last));
    }
}
