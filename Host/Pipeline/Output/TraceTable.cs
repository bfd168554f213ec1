namespace ApproxCounting.Pipeline;

/// <summary>The rounds in the paper's symbols: k counts step 1's rounds, t step 2's, and γ = θ_max / θ_min − 1.</summary>
internal static class TraceTable
{
    public static IEnumerable<string> Lines(FinishedRun run)
    {
        var (rounds, isPaper) = (run.Estimate.Rounds, run.Request.Estimator is AaronsonRall);
        var searches = rounds.Count(round => round.Stage == "search");
        var symbol = run.Quantity.Kind switch
        {
            QuantityKind.Count => "K",
            QuantityKind.Amplitude => "a",
            QuantityKind.Probability => "a²",
            QuantityKind.Mean => "μ",
            _ => "W",
        };
        return Table.Lines(
            ["stage", "round", "r", "shots", "marked", "rate", "θ_min", "θ_max", "γ", $"{symbol}_min", $"{symbol}_max"],
            rounds.Select(
                (round, index) =>
                    (string[])
                        [
                            round.Stage,
                            !isPaper ? $"t={index}"
                            : index < searches ? $"k={index}"
                            : $"t={index - searches}",
                            $"{round.R:N0}",
                            $"{round.Shots:N0}",
                            round.Phases is null ? $"{round.Marked:N0}" : "",
                            round.Phases is null ? $"{100.0 * round.Marked / round.Shots:F1}%" : "",
                            .. round.Bounds is { } bounds ? Bounds(run, bounds) : ["", "", "", "", ""],
                        ]
            ),
            textColumns: 2
        );
    }

    private static string[] Bounds(FinishedRun run, AngleBounds bounds)
    {
        var (low, high) = (run.ValueAt(bounds.Min), run.ValueAt(bounds.Max));

        // Bounds that have closed on one count would show every digit of their rounding.
        string Shown(double value, double width) => width > 0 ? Numbers.Within(value, width) : Numbers.Short(value, 12);
        return
        [
            Shown(bounds.Min, bounds.Width),
            Shown(bounds.Max, bounds.Width),
            bounds.Min > 0 ? Numbers.Short(bounds.Width / bounds.Min) : "∞",
            Shown(low, high - low),
            Shown(high, high - low),
        ];
    }
}
