using System.CommandLine;
using ApproxCounting.Core;

namespace ApproxCounting.Cli;

/// <summary>The methods by name, and the options that every command which runs one has in common.</summary>
internal sealed class Methods
{
    public const double DefaultEpsilon = 0.1;

    private readonly Option<double?> delta = Flags.Real("--delta", "δ", "The allowed chance of a larger error. [default: 0.05]");
    private readonly Option<bool> absolute = Flags.Switch(
        "--absolute",
        "Take ε as an additive error, in items for a count. Not for aaronson-rall."
    );
    private readonly Option<bool> exact = Flags.Switch("--exact", "For sequential: the exact count, with probability 1 − δ.");
    private readonly Option<long?> batch = Flags.Whole(
        "--batch",
        "B",
        "For sequential: at least this many shots a round. [default: 1, on Azure 100]",
        least: 1,
        most: int.MaxValue
    );

    public Methods(Command command) => command.AddAll(delta, absolute, exact, batch);

    public static IReadOnlyList<Estimator> All { get; } =
    [new AaronsonRall(), new Sequential(), new Iqae(), new ChebAe(), new Mlae(), new Bhmt(), new Classical()];

    public static string[] Names => [.. All.Select(method => method.Name)];

    public static string Known(string name) =>
        Names.Contains(name) ? name : throw new FormatException($"'{name}' is none of {string.Join(", ", Names)}");

    public Accuracy AccuracyOf(ParseResult parsed, double epsilon, Option epsilonOption)
    {
        var chance = parsed.GetValue(delta) ?? 0.05;
        if (!parsed.GetValue(exact))
            return parsed.GetValue(absolute) ? Accuracy.Absolute(epsilon, chance) : Accuracy.Relative(epsilon, chance);
        parsed.Refuse("does not go with --exact", absolute, epsilonOption);
        return Accuracy.Exact(chance);
    }

    /// <summary>Refuses the options of <c>sequential</c> unless it is among the methods.</summary>
    public void Check(ParseResult parsed, IEnumerable<string> names, Option depthOption)
    {
        if (!names.Contains("sequential"))
            parsed.Refuse("needs --method sequential", exact, batch, depthOption);
    }

    public Estimator Create(ParseResult parsed, string name, long? maxDepth, int defaultBatch = 1) =>
        name == "sequential"
            ? new Sequential((int)(parsed.GetValue(batch) ?? defaultBatch), maxDepth)
            : All.Single(method => method.Name == name);
}
