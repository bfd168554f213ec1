using static System.FormattableString;

namespace ApproxCounting.Core;

/// <summary>What a device asks of every round: enough shots to be worth a job, and a circuit that is not too deep.</summary>
internal sealed class RoundLimits(int batch, long? maxDepth)
{
    public int Batch { get; } =
        batch >= 1 ? batch : throw new InputException(Invariant($"a batch must hold at least one shot, not {batch}"));

    public double LargestR { get; } =
        maxDepth is not < 0
            ? 2.0 * maxDepth + 1 ?? double.PositiveInfinity
            : throw new InputException(Invariant($"the depth must be 0 or more, not {maxDepth}"));

    /// <summary>Journals are known by these words.</summary>
    public override string ToString() => Invariant($"batch {Batch}, largest r {LargestR}");
}
