using System.CommandLine;
using ApproxCounting.AzureQuantum;
using ApproxCounting.Core;

namespace ApproxCounting.Cli;

/// <summary>The options that choose one method and one accuracy.</summary>
internal sealed class RequestOptions
{
    private readonly Option<string?> method = MethodOption("The method; by default the paper's.");
    private readonly Option<double?> epsilon = Flags.Real("--epsilon", "ε", "The allowed relative error. [default: 0.1]");
    private readonly Option<long?> maxDepth = Flags.Whole(
        "--max-depth",
        "D",
        "For sequential: at most this many Grover iterations a shot."
    );
    private readonly Methods methods;
    private readonly ModelOptions model;

    public RequestOptions(Command command, ModelOptions model)
    {
        command.AddAll(method, epsilon);
        (methods, this.model) = (new Methods(command), model);
        command.AddAll(maxDepth, model.Floor);
    }

    public static Option<string?> MethodOption(string description)
    {
        var option = Flags.Choice("--method", $"{description} One of {string.Join(", ", Methods.Names)}.", Methods.Names);
        option.HelpName = "NAME";
        return option;
    }

    /// <summary>Checks the options at once, and returns what makes the request when the problem has been read.</summary>
    public Func<Quantity, long, Request> Read(ParseResult parsed, bool isForAzure)
    {
        var name = parsed.GetValue(method) ?? Methods.Names[0];
        methods.Check(parsed, [name], maxDepth);
        var estimator = methods.Create(parsed, name, parsed.GetValue(maxDepth), isForAzure ? AzureBackend.SuggestedBatch : 1);
        var accuracy = methods.AccuracyOf(parsed, parsed.GetValue(epsilon) ?? Methods.DefaultEpsilon, epsilon);
        return (quantity, seed) => new Request(estimator, model.WithFloor(parsed, quantity, accuracy), accuracy, seed);
    }
}
