namespace ApproxCounting.Pipeline;

/// <summary>The device that a run is for: <c>--target</c>, and <c>--noise</c> with its error rates, by its name or one by one.</summary>
internal static class NoiseOptions
{
    public static Flag<string?> Noise { get; } =
        Flags.Text("--noise", "RATES", "A target's error rates, or one=…,two=…,readout=…: simulated, or taken for the target's own.");

    public static Flag<string?> TargetId { get; } = Flags.Text("--target", "ID", "The target, such as ionq.simulator.");

    public static Flag<string?> Runner { get; } =
        Flags.Text("--run", "COMMAND", "The runner: a program that talks to the device. It is started without a shell.");

    public static Flag<double[]?> AllowDrift { get; } =
        new(
            "--allow-drift",
            "ANGLE[,START]",
            "Allow for steady errors, such as over-rotation: up to 2·ANGLE radians in each iteration, and START in preparation and measurement. "
                + "[default START: ANGLE; with a true value, 0]",
            // "0,012" may be one angle with a decimal comma, so it is refused.
            texts =>
                texts[0].Split(',') is var parts and ([_] or [_, "0"] or [not "0", _] or ["0", ['0', '.', ..]])
                    ? Array.ConvertAll(parts, Flags.ParseReal)
                    : throw new FormatException($"'{texts[0]}' is not one angle such as 0.01, or two such as 0.01,0")
        );

    /// <summary>The steady errors to allow for. The ideal coin's preparation is exact, and a device's is not.</summary>
    public static DriftAllowance DriftOf(UserRequest asked) =>
        asked.Get(AllowDrift) switch
        {
            [var angle, var start] => new(angle, start),
            [var angle] => new(angle, ModelOptions.HasTruth(asked) ? 0 : angle),
            _ => DriftAllowance.None,
        };

    /// <summary>The device that the option describes, if it is given.</summary>
    public static Target? Device(UserRequest asked)
    {
        if (asked.Get(Noise) is not { } text)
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
    public static Target Apply(UserRequest asked, Target target) => target with { Rates = Device(asked)?.Rates ?? target.Rates };
}
