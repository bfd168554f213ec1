using System.CommandLine;
using ApproxCounting.Core;

namespace ApproxCounting.Cli;

/// <summary>One method and one accuracy. They are checked at once, and make a request when the problem has been read.</summary>
internal sealed class RequestOptions
{
    private static readonly Flag<string?> Method = Methods.Chooser("The method; by default the paper's, and for a mean sequential.");

    private readonly ParseResult parsed;
    private readonly long seed;

    public RequestOptions(ParseResult parsed, bool isForDevice, long seed, bool wantsInteger = false)
    {
        this.parsed = parsed;
        this.seed = seed;
        Estimator = Methods.Choose(parsed, parsed.Get(Method)).Create(parsed, parsed.Get(SequentialMethod.MaxDepth), isForDevice);
        var epsilon = parsed.Get(AccuracyOptions.Epsilon) ?? AccuracyOptions.DefaultEpsilon;
        Accuracy = AccuracyOptions.Read(parsed, epsilon) with { WantsInteger = wantsInteger };
    }

    public Estimator Estimator { get; }

    public Accuracy Accuracy { get; }

    public static void AddTo(Command command)
    {
        command.Take(Method);
        AccuracyOptions.AddTo(command);
        Methods.Table.AddOptions(command);
    }

    public Request For(Quantity quantity) => new(Estimator, ModelOptions.AsAsked(parsed, quantity, Accuracy), Accuracy, seed);
}
