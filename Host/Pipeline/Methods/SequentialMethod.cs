using ApproxCounting.AzureQuantum;

namespace ApproxCounting.Pipeline;

/// <summary><c>--method sequential</c>, whose rounds can be shaped to suit a device.</summary>
internal sealed class SequentialMethod() : MethodEntry(new Sequential())
{
    public static Flag<long?> Batch { get; } =
        Flags.Whole(
            "--batch",
            "B",
            $"At least this many shots a round. [default: 1, on a device or with --noise {AzureBackend.SuggestedBatch}]",
            1,
            int.MaxValue
        );

    public static Flag<long?> MaxDepth { get; } = Flags.Whole("--max-depth", "D", "At most this many Grover iterations a shot.");

    public override IReadOnlyList<Flag> Takes => [Batch, MaxDepth];

    public static int BatchOf(UserRequest asked, bool isForDevice) =>
        (int)(asked.Get(Batch) ?? (isForDevice ? AzureBackend.SuggestedBatch : 1));

    public override Estimator Create(UserRequest asked, long? maxDepth, bool isForDevice) =>
        new Sequential(BatchOf(asked, isForDevice), maxDepth);
}
