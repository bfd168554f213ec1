namespace ApproxCounting.Lab;

/// <summary>A run of the paper's method, as frames to step through: one for each round.</summary>
internal static class PaperLesson
{
    public static async Task<JsonObject> StepsAsync(Question question)
    {
        var result = await question.Command.RunAsync(question.Request(), question, default);
        var run = result.Run!;
        var constants = ((AaronsonRall)run.Request.Estimator).Constants;
        var rounds = run.Estimate.Rounds;
        var searches = rounds.Where(round => round.Stage == "search").Select((round, k) => SearchFrame(k, round, constants.SearchThreshold));
        List<JsonObject> frames = [.. searches, .. RunnersFigure.FramesOf(run, constants.RefineThreshold)];

        Int128 queries = 0;
        foreach (var (frame, round) in frames.Zip(rounds))
        {
            queries += round.Queries;
            frame["r"] = round.R;
            frame["rate"] = (double)round.Marked / round.Shots;
            frame["queries"] = $"{queries:N0}";
            if (round.Bounds is { } bounds)
                frame["counts"] = new JsonArray(run.ValueAt(bounds.Min), run.ValueAt(bounds.Max));
        }

        var answer = Answers.Printed(result, question);
        answer["frames"] = new JsonArray([.. frames]);
        answer["searchThreshold"] = constants.SearchThreshold;
        answer["refineThreshold"] = constants.RefineThreshold;
        return answer;
    }

    private static JsonObject SearchFrame(int k, Round round, double threshold)
    {
        var verdict =
            round.Bounds is null
                ? $"under {Numbers.Percent(threshold)}, so r grows."
                : $"at least {Numbers.Percent(threshold)}, so rθ is taken to be near a right angle. That gives the first interval.";
        return new JsonObject
        {
            ["label"] = $"k = {k}, r = {round.R:N0}",
            ["sentence"] = $"{100.0 * round.Marked / round.Shots:F1}% of {round.Shots:N0} shots were heads, {verdict}",
        };
    }
}
