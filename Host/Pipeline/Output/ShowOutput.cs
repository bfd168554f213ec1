using System.Numerics;
using System.Text.Json.Nodes;
using ApproxCounting.Simulator;

namespace ApproxCounting.Pipeline;

/// <summary>What <c>show</c> prints.</summary>
internal static class ShowOutput
{
    public const string Legend =
        "The angle is rθ, from the unmarked items. Marked and unmarked are the amplitudes of those two parts of the state, "
        + "sin rθ and cos rθ, up to a global phase.";

    private const double Negligible = 1e-9;

    public static async Task<List<string>> LinesAsync(GroverTrace trace, CoinCircuits circuits, CancellationToken cancel)
    {
        var isTextbook = circuits.Options.Oracle == OracleStyle.Textbook;
        (string Name, CircuitPart Part)[] parts =
        [
            ("Preparation", CircuitPart.Preparation),
            (isTextbook ? "Textbook oracle" : "Oracle", CircuitPart.PhaseOracle),
            ("Diffusion", CircuitPart.Diffusion),
        ];
        var lines = new List<string>();
        var drawn = circuits.With(circuits.Options with { Gates = GateSet.Toffoli });
        foreach (var (name, part) in parts)
        {
            var circuit = await drawn.PartAsync(part, cancel);
            lines.AddRange([$"{name}, {Numbers.Of(circuit.Gates.Count, "gate")}", .. CircuitText.Lines(circuit, circuits), ""]);
        }
        var device = (await circuits.SizeAsync(isOnDevice: true, cancel)).Iteration;
        if (isTextbook)
        {
            var cheap = (
                await circuits.With(circuits.Options with { Oracle = OracleStyle.Cheap }).SizeAsync(isOnDevice: true, cancel)
            ).Iteration;
            lines.Add($"On a device, an iteration with this oracle takes {Cost(device)}.");
            lines.Add($"With the cheap oracle, which a run uses and --oracle cheap draws, it takes {Cost(cheap)}.");
        }
        else
        {
            lines.Add($"A device gets an equal iteration in cheaper gates: {Cost(device)}.");
        }
        lines.Add("");
        return [.. lines, .. Table.Lines(Header(trace), Cells(trace), textColumns: 0), "", .. Legend.Replace(". ", ".\n").Split('\n')];
    }

    /// <summary>A last column is added if a broken iteration takes the state out of the plane of its two parts.</summary>
    public static string[] Header(GroverTrace trace) =>
        ["iterations", "r", "angle", "marked", "unmarked", "heads", .. LeavesPlane(trace) ? ["outside the plane"] : Array.Empty<string>()];

    public static IEnumerable<string[]> Cells(GroverTrace trace)
    {
        var columns = Header(trace).Length;
        return trace.Steps.Select(step =>
            new[]
            {
                $"{step.Iterations}",
                $"{2 * step.Iterations + 1}",
                Degrees(step),
                Amplitude(step.Marked),
                Amplitude(step.Unmarked),
                Share(step.HeadsProbability),
                Share(Outside(step)),
            }[..columns]
        );
    }

    public static string Degrees(GroverStep step) => $"{Fixed(double.RadiansToDegrees(step.Angle), 2)}°";

    public static string Share(double probability) => $"{Fixed(100 * probability, 2)}%";

    public static JsonObject Json(GroverTrace trace, CoinCircuits circuits)
    {
        static JsonArray Pair(Complex value) => new(value.Real, value.Imaginary);
        var steps = trace.Steps.Select(step => new JsonObject
        {
            ["r"] = 2 * step.Iterations + 1,
            ["angle"] = step.Angle,
            ["marked"] = Pair(step.Marked),
            ["unmarked"] = Pair(step.Unmarked),
            ["headsProbability"] = step.HeadsProbability,
        });
        return new JsonObject
        {
            ["padding"] = circuits.Padding,
            ["caveat"] = trace.Defect,
            ["steps"] = new JsonArray([.. steps]),
        };
    }

    private static string Cost(CircuitSize size) => $"{size.EntanglingGates:N0} two-qubit gates on {size.Qubits:N0} qubits";

    private static bool LeavesPlane(GroverTrace trace) => trace.Steps.Any(step => Outside(step) > Negligible);

    private static double Outside(GroverStep step) => 1 - Math.Pow(step.Marked.Magnitude, 2) - Math.Pow(step.Unmarked.Magnitude, 2);

    private static string Amplitude(Complex value) =>
        Math.Abs(value.Imaginary) < Negligible
            ? Fixed(value.Real, 4)
            : $"{Fixed(value.Real, 4)}{(value.Imaginary < 0 ? "" : "+")}{Fixed(value.Imaginary, 4)}i";

    // So many decimals, or three digits for a value that is small but more than rounding.
    private static string Fixed(double value, int decimals) =>
        Math.Abs(value) < 1e-12 ? 0.0.ToString($"F{decimals}")
        : Math.Abs(value) < Math.Pow(10, 1 - decimals) ? Numbers.Short(value)
        : value.ToString($"F{decimals}");
}
