namespace ApproxCounting.Pipeline;

/// <summary>A round's circuit in the formats of <c>export</c>.</summary>
internal static class CircuitFiles
{
    public static Flag<string?> Format { get; } =
        Flags.Choice(
            "--format",
            "The circuits' language. [default: qir; with --schedule, qasm3]",
            [.. CircuitLanguage.All.Select(format => format.Name)]
        );

    public static CircuitLanguage FormatIn(UserRequest asked, string byDefault) =>
        CircuitLanguage.All.Single(format => format.Name == (asked.Get(Format) ?? byDefault));

    public static string TextOf(Circuit circuit, CircuitLanguage format, Problem problem, RoundCircuit round)
    {
        var title = string.Concat(SafeText.Of(problem.Title).Select(letter => char.IsAscii(letter) ? letter : '?'));
        return format.Write(circuit, round.Register, [$"Written by approxcount for {title}", .. round.Comments]);
    }
}
