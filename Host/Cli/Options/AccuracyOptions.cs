using System.CommandLine;
using ApproxCounting.Core;

namespace ApproxCounting.Cli;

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

    public static void AddTo(Command command) => command.Take(Epsilon, Delta, Absolute, Exact, ModelOptions.Floor);

    public static Accuracy Read(ParseResult parsed, double epsilon)
    {
        var delta = parsed.Get(Delta) ?? DefaultDelta;
        if (!parsed.Get(Exact))
            return parsed.Get(Absolute) ? Accuracy.Absolute(epsilon, delta) : Accuracy.Relative(epsilon, delta);
        parsed.Refuse("does not go with --exact", Absolute, Epsilon);
        return Accuracy.Exact(delta);
    }
}
