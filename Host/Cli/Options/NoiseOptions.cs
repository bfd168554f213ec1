using System.CommandLine;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary>The device that a run is for: <c>--target</c>, and <c>--noise</c> with its error rates, by its name or one by one.</summary>
internal static class NoiseOptions
{
    public static Flag<string?> Noise { get; } =
        Flags.Text("--noise", "RATES", "A target's error rates, or one=…,two=…,readout=…: simulated, or taken for the target's own.");

    public static Flag<string?> TargetId { get; } = Flags.Text("--target", "ID", "The target, such as ionq.simulator.");

    /// <summary>The device that the option describes, if it is given.</summary>
    public static Target? Device(ParseResult parsed)
    {
        if (parsed.Get(Noise) is not { } text)
            return null;
        if (text.Contains('=', StringComparison.Ordinal))
            return Target.WithRates(ErrorRates.Parse(text));
        return Target.Of(text) is { IsNoisy: true, Rates: not null } device
            ? device
            : throw new InputException(
                $"--noise: no error rates are known for '{text}'. Name a target such as quantinuum.qpu.h2-1 or ionq.qpu.forte-1, "
                    + "or give rates such as one=4e-5,two=1.4e-3,readout=1.5e-3"
            );
    }

    /// <summary>A target with the option's rates in place of its own.</summary>
    public static Target Apply(ParseResult parsed, Target target) => target with { Rates = Device(parsed)?.Rates ?? target.Rates };
}
