namespace ApproxCounting.Pipeline;

/// <summary>The options that say which quantile is wanted, and how closely.</summary>
internal static class QuantileOptions
{
    private static readonly Flag<string?> Tail = Flags.Choice(
        "--tail",
        "Give the mean of the values above the quantile, as for losses, or below it, as for returns. [default: upper]",
        "upper",
        "lower"
    );
    private static readonly Flag<double?> Within = Flags.Real(
        "--within",
        "AMOUNT",
        "The quantile is wanted only to ± this much, in the value's own units, which takes far fewer queries."
    );
    private static readonly Flag<double?> Resolution = Flags.Real(
        "--resolution",
        "P",
        "A probability this near to the level may be left undecided. [default: 1e-4 of the level's smaller side]"
    );

    public static Flag<double?> Level { get; } =
        Flags.Real("--level", "P", "Find the least value v with P(value ≤ v) ≥ P. [default: 0.95, or 0.05 with --tail lower]");

    public static IReadOnlyList<Flag> BesideLevel => [Tail, Within, Resolution];

    // Every test needs an additive error, and the mean beyond needs relative ones of values that are not known in advance.
    public static bool Suits(Estimator method) => method.Offers(ErrorKind.Absolute) && method is not Ladder;

    public static QuantileSearch Read(UserRequest asked, Accuracy accuracy)
    {
        var side = asked.Get(Tail) == "lower" ? TailSide.Lower : TailSide.Upper;
        var level = asked.Get(Level) ?? (side == TailSide.Lower ? 0.05 : 0.95);
        return new QuantileSearch(level, accuracy, asked.Get(Resolution)) { Tail = side, Within = asked.Get(Within) };
    }
}
