namespace ApproxCounting.Pipeline;

/// <summary>Something that can be asked: its help with worked examples, its options, and the way from a request to the result.</summary>
internal abstract class ToolCommand(string name, string description, params (string Purpose, string Arguments)[] examples)
{
    public static IReadOnlyList<ToolCommand> All =>
        [
            EstimateCommand.Count,
            EstimateCommand.Amplitude,
            EstimateCommand.Mean,
            new QuantileCommand(),
            new CompareCommand(),
            new ShowCommand(),
            new ExportCommand(),
            new AnalyseCommand(),
            new ResourcesCommand(),
        ];

    public string Name => name;

    public string Description => description;

    public IReadOnlyList<(string Purpose, string Arguments)> Examples => examples;

    /// <summary>The help for its FILE, if it takes one.</summary>
    public abstract string? Files { get; }

    /// <summary>The options that it takes. Where two have one name, the first counts.</summary>
    public abstract IEnumerable<Flag> Options { get; }

    public abstract Task<Result> RunAsync(UserRequest asked, Surroundings around, CancellationToken cancel);
}
