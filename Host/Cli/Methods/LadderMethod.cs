using System.CommandLine;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary><c>--method ladder</c>, whose rounds are fixed in advance. It allows for any noise that the options tell of.</summary>
internal sealed class LadderMethod() : MethodEntry(new Ladder())
{
    public static Flag<double?> AtLeast { get; } =
        Flags.Real("--at-least", "VALUE", "Plan only for values from this one up, which is cheaper. The interval holds for any.");

    public override IReadOnlyList<Flag> Takes => [SequentialMethod.MaxDepth, AtLeast];

    // A relative error down to the floor can pass the limits of double precision, and would then end the whole comparison.
    public override bool IsComparedUnasked(ParseResult parsed) => parsed.Get(AccuracyOptions.Absolute) && !parsed.Has(ModelOptions.Decay);

    public override Estimator Create(ParseResult parsed, long? maxDepth, bool isForDevice)
    {
        var isNoisy =
            parsed.Has(NoiseOptions.Noise)
            || parsed.Get(ModelOptions.Decay) > 0
            || (parsed.Get(AzureEntry.TargetId) is { } id && Target.Of(id).IsNoisy);
        return new Ladder(maxDepth, parsed.Get(AtLeast) ?? 0, isNoisy);
    }
}
