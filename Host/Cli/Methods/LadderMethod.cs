using System.CommandLine;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary><c>--method ladder</c>, whose rounds are fixed in advance. It allows for any noise that the options tell of.</summary>
internal sealed class LadderMethod() : MethodEntry(new Ladder())
{
    public static Flag<double?> AtLeast { get; } =
        Flags.Real("--at-least", "VALUE", "Plan only for values from this one up, which is cheaper. The interval holds for any.");

    public override IReadOnlyList<Flag> Takes => [SequentialMethod.MaxDepth, AtLeast, RobustMethod.Assume, NoiseOptions.AllowDrift];

    public override bool IsComparedUnasked(ParseResult parsed) => parsed.Has(AtLeast);

    public override Estimator Create(ParseResult parsed, long? maxDepth, bool isForDevice)
    {
        var isNoisy =
            parsed.Has(NoiseOptions.Noise)
            || parsed.Has(NoiseOptions.Runner)
            || parsed.Has(RobustMethod.Assume)
            || parsed.Get(ModelOptions.Decay) > 0
            || (parsed.Get(NoiseOptions.TargetId) is { } id && Target.Of(id).IsNoisy);
        return new Ladder(maxDepth, parsed.Get(AtLeast) ?? 0, isNoisy)
        {
            Drift = NoiseOptions.DriftOf(parsed),
            FitsDecay = parsed.Get(RobustMethod.Assume) == "decay",
        };
    }
}
