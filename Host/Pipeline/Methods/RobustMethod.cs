namespace ApproxCounting.Pipeline;

/// <summary><c>--method robust</c>, which allows for noise.</summary>
internal sealed class RobustMethod() : MethodEntry(new Robust())
{
    public static Flag<string?> Assume { get; } = Flags.Choice(
        "--assume",
        "What the noise is taken to be: faults at known rates, or a steady decay, which on a device is a fit and no proof. [default: faults]",
        "faults",
        "decay"
    );

    public override IReadOnlyList<Flag> Takes => [Assume, NoiseOptions.AllowDrift, SequentialMethod.Batch, SequentialMethod.MaxDepth];

    public override bool IsComparedUnasked(UserRequest asked) => asked.Has(Assume) || asked.Has(NoiseOptions.AllowDrift);

    public override Estimator Create(UserRequest asked, long? maxDepth, bool isForDevice) =>
        new Robust(
            asked.Get(Assume) == "decay" ? Assumption.Decay : Assumption.Faults,
            SequentialMethod.BatchOf(asked, isForDevice),
            maxDepth
        )
        {
            Drift = NoiseOptions.DriftOf(asked),
        };
}
