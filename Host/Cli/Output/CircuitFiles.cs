using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary>A round's circuit in the formats of <c>export</c>.</summary>
internal static class CircuitFiles
{
    public static Flag<string?> Format { get; } =
        Flags.Choice("--format", "The circuits' language. [default: qir; with --schedule, qasm3]", "qir", "qasm2", "qasm3");

    public static string TextOf(Circuit circuit, string format, Problem problem, long r, bool isPhase = false)
    {
        if (format == "qir")
            return circuit.Qir;
        string[] comments = isPhase
            ? [$"Phase estimation, with r = {r}.", "The register 'turn' holds the phase, lowest bit first."]
            :
            [
                $"r = {r}: {Numbers.Of(r / 2, "Grover iteration")}, and a last query.",
                "A shot is good (heads) when the bit heads[0] is 1.",
            ];
        var title = string.Concat(Terminal.Harmless(problem.Title).Select(letter => char.IsAscii(letter) ? letter : '?'));
        return QasmWriter.Write(
            circuit,
            format == "qasm2" ? 2 : 3,
            isPhase ? "turn" : "heads",
            [$"Written by approxcount for {title}", .. comments]
        );
    }
}
