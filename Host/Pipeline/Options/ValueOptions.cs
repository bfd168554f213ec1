using ApproxCounting.Quantum.Formats;

namespace ApproxCounting.Pipeline;

/// <summary>The options that define variables, a value or a condition of them, and how the circuit finds it.</summary>
internal static class ValueOptions
{
    public static Flag<string[]?> Variable { get; } =
        Flags.Texts(
            "--variable",
            "DEFINITION",
            "\"z ~ normal(0, 1) on 32 quantiles\" or \"… on 16 points in [-3, 3]\"; likewise lognormal, uniform, student, exponential, beta and "
                + "triangular; integers(a, b), bernoulli(p), binomial(n, p), poisson(λ) or list(v: w, …); or a named value, \"s = 100*exp(z)\". "
                + "Repeat it for several, or give @FILE with one a line."
        );

    public static Flag<string?> Value { get; } =
        Flags.Text(
            "--value",
            "EXPRESSION",
            "For a mean: a column, or an expression over columns, variables or registers. A condition gives its probability. "
                + "@FILE reads it from a file."
        );

    public static Flag<string?> Where { get; } =
        Flags.Text("--where", "CONDITION", "Count the points of --variable \"x ~ integers(a, b)\" … where this holds. It may be @FILE.");

    public static Flag<string?> Circuit { get; } =
        Flags.Choice(
            "--circuit",
            "For variables: how the circuit finds the value. "
                + "[default: for a mean the way with fewer gates in a run, for a count arithmetic if it serves]",
            "table",
            "arithmetic"
        );

    public static Flag<double[]?> Between { get; } =
        Flags.List(
            "--between",
            "LOW,HIGH",
            "Clamp a value of variables to this range: the narrower, the fewer the queries. With --true-mean it is the range, by default 0,1.",
            Flags.ParseReal
        );

    public static (double Low, double High)? RangeIn(UserRequest asked) =>
        asked.Get(Between) switch
        {
            null => null,
            [var low, var high] when low < high => (low, high),
            _ => throw new InputException("--between takes two different numbers, the lower first, such as -1,2.5"),
        };

    /// <summary>An option's expression, which "@FILE" reads from a file.</summary>
    public static string? ExpressionIn(UserRequest asked, Flag<string?> flag) =>
        asked.Get(flag) is { } text ? ModelLines.ExpressionIn(text) : null;
}
