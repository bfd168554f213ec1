using System.CommandLine;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary>The options that define variables, a condition to count among them, and how a value of them is computed.</summary>
internal static class VariableOptions
{
    public static Flag<string[]?> Variable { get; } =
        Flags.Texts(
            "--variable",
            "DEFINITION",
            "\"s ~ normal(0, 1) on 16 points in [-3, 3]\", lognormal, uniform, integers(a, b), bernoulli(p) or list(v: w, …). "
                + "Repeat it for several, or give @FILE with one a line."
        );

    public static Flag<string?> Where { get; } =
        Flags.Text("--where", "CONDITION", "Count the points of --variable \"x ~ integers(a, b)\" … where this holds.");

    public static Flag<string?> Circuit { get; } =
        Flags.Choice(
            "--circuit",
            "For variables: how the circuit finds the value. [default: for a mean the way with fewer gates, for a count arithmetic if it serves]",
            "table",
            "arithmetic"
        );

    /// <summary>The variables, with all that the command line says of the circuit that will suit.</summary>
    public static VariableModel ModelIn(ParseResult parsed, string[] definitions, CircuitNeeds needs)
    {
        var target = parsed.Get(NoiseOptions.TargetId) is { } id ? Target.Of(id) : null;
        var isRehearsal = parsed.Has(NoiseOptions.Noise) && target is null && !parsed.Has(NoiseOptions.Runner);
        int?[] widths =
        [
            (int?)parsed.Get(CircuitFlags.MaxQubits),
            target?.Qubits,
            isRehearsal ? new Simulator.StateVectorBackend { Device = NoiseOptions.Device(parsed) }.MostQubits : null,
        ];
        return new VariableModel(definitions)
        {
            Circuit = CircuitIn(parsed) ?? (needs.NeedsArithmetic ? ValueCircuit.Arithmetic : null),
            PrefersTable = needs.PrefersTable || parsed.Has(CircuitFlags.FewQubits) || parsed.Has(CircuitFlags.QSharp),
            MostQubits = widths.Min(),
            Accuracy = needs.Accuracy,
            IsForQuantile = needs.IsForQuantile,
        };
    }

    public static Problem ReadCount(ParseResult parsed)
    {
        var (definitions, condition) = (parsed.Get(Variable), parsed.Get(Where));
        if (definitions is null || condition is null)
            throw new InputException("a count of points needs both --variable \"x ~ integers(a, b)\" and --where CONDITION");
        if (FileArgument.PathIn(parsed) is { } path)
        {
            throw new InputException(
                $"--where does not go with a file, and '{path}' is taken for one: a condition with blanks needs quotes"
            );
        }

        parsed.Refuse("does not go with --where", Formats.AllFlags.Except([Variable, Where, Circuit]));
        return new VariableModel(definitions) { Circuit = CircuitIn(parsed) }.ReadCount(condition);
    }

    private static ValueCircuit? CircuitIn(ParseResult parsed) =>
        parsed.Get(Circuit) is { } name ? Enum.Parse<ValueCircuit>(name, ignoreCase: true) : null;
}

/// <summary>What a command will do with a mean's circuit, which decides between a table and arithmetic.</summary>
/// <param name="Accuracy">The guarantee that it will ask for, if any.</param>
/// <param name="PrefersTable">Whether only a table serves it well.</param>
/// <param name="IsForQuantile">Whether it seeks a quantile.</param>
/// <param name="NeedsArithmetic">Whether it resumes a run that began with arithmetic.</param>
internal readonly record struct CircuitNeeds(
    Accuracy? Accuracy = null,
    bool PrefersTable = false,
    bool IsForQuantile = false,
    bool NeedsArithmetic = false
)
{
    public static CircuitNeeds Of(Estimator method, Accuracy? accuracy) =>
        new(accuracy, PrefersTable: method.RoundKind == RoundKind.Difference);
}
