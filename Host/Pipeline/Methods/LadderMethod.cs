namespace ApproxCounting.Pipeline;

/// <summary><c>--method ladder</c>, whose rounds are fixed in advance. It allows for any noise that the options tell of.</summary>
internal sealed class LadderMethod() : MethodEntry(new Ladder())
{
    public static Flag<double?> AtLeast { get; } =
        Flags.Real("--at-least", "VALUE", "Plan only for values from this one up, which is cheaper. The interval holds for any.");

    public override IReadOnlyList<Flag> Takes => [SequentialMethod.MaxDepth, AtLeast, RobustMethod.Assume, NoiseOptions.AllowDrift];

    public override bool IsComparedUnasked(UserRequest asked) => asked.Has(AtLeast);

    public override Estimator Create(UserRequest asked, long? maxDepth, bool isForDevice)
    {
        var isNoisy =
            asked.Has(NoiseOptions.Noise)
            || asked.Has(NoiseOptions.Runner)
            || asked.Has(RobustMethod.Assume)
            || asked.Get(ModelOptions.Decay) > 0
            || (asked.Get(NoiseOptions.TargetId) is { } id && Target.Of(id).IsNoisy);
        return new Ladder(maxDepth, asked.Get(AtLeast) ?? 0, isNoisy)
        {
            Drift = NoiseOptions.DriftOf(asked),
            FitsDecay = asked.Get(RobustMethod.Assume) == "decay",
        };
    }
}
