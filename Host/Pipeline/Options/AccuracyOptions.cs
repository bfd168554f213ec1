namespace ApproxCounting.Pipeline;

/// <summary>The options that say how good an answer must be.</summary>
internal static class AccuracyOptions
{
    public const double DefaultEpsilon = 0.1;
    public const double DefaultDelta = 0.05;

    public static Flag<double?> Epsilon { get; } = Flags.Real("--epsilon", "ε", $"The allowed relative error. [default: {DefaultEpsilon}]");

    public static Flag<double?> Delta { get; } =
        Flags.Real("--delta", "δ", $"The allowed chance of a larger error. [default: {DefaultDelta}]");

    public static Flag<bool> Absolute { get; } =
        Flags.Switch("--absolute", "Take ε as an additive error, in items for a count. Not for aaronson-rall.");

    public static Flag<bool> Exact { get; } =
        Flags.Switch("--exact", "For sequential, robust and ladder: the exact count, with probability 1 − δ.");

    public static IReadOnlyList<Flag> All => [Epsilon, Delta, Absolute, Exact, ModelOptions.Floor];

    public static Accuracy Read(UserRequest asked, double epsilon)
    {
        var delta = asked.Get(Delta) ?? DefaultDelta;
        if (!asked.Get(Exact))
            return asked.Get(Absolute) ? Accuracy.Absolute(epsilon, delta) : Accuracy.Relative(epsilon, delta);
        asked.Refuse("does not go with --exact", Absolute, Epsilon);
        return Accuracy.Exact(delta);
    }
}
