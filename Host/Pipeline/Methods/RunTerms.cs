namespace ApproxCounting.Pipeline;

/// <summary>One method and one accuracy. They are checked at once, and make a run's <see cref="Request"/> when the problem has been read.</summary>
internal sealed class RunTerms
{
    private static readonly Flag<string?> Method = Methods.Chooser("The method; by default the paper's, and for a mean sequential.");

    private readonly UserRequest asked;

    public RunTerms(UserRequest asked, Tasks tasks, bool isForDevice, bool wantsInteger = false)
    {
        this.asked = asked;
        Seed = asked.Get(Flags.Seed) ?? Random.Shared.Next();
        Estimator = Methods.Choose(asked, tasks, asked.Get(Method)).Create(asked, asked.Get(SequentialMethod.MaxDepth), isForDevice);
        var epsilon = asked.Get(AccuracyOptions.Epsilon) ?? AccuracyOptions.DefaultEpsilon;
        Accuracy = AccuracyOptions.Read(asked, epsilon) with { WantsInteger = wantsInteger };
    }

    public static IReadOnlyList<Flag> Options => [Method, .. AccuracyOptions.All, .. Methods.Table.Options];

    public Estimator Estimator { get; }

    public Accuracy Accuracy { get; }

    public long Seed { get; init; }

    public Request For(Quantity quantity) => new(Estimator, ModelOptions.AsAsked(asked, quantity, Accuracy), Accuracy, Seed);
}
