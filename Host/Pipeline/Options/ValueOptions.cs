namespace ApproxCounting.Pipeline;

/// <summary>The options that define variables, a value or a condition of them, and how the circuit finds it.</summary>
internal static class ValueOptions
{
    public static Flag<string[]?> Variable { get; } =
        Flags.Texts(
            "--variable",
            "DEFINITION",
            "\"s ~ normal(0, 1) on 16 points in [-3, 3]\", lognormal, uniform, integers(a, b), bernoulli(p) or list(v: w, …). "
                + "Repeat it for several, or give @FILE with one a line."
        );

    public static Flag<string?> Value { get; } =
        Flags.Text(
            "--value",
            "EXPRESSION",
            "For a mean: a column, or an expression over columns, variables or registers. A condition gives its probability."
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
}
