using System.Text;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary>One Grover iteration, drawn from the QIR compiled from the Q#. A large one is folded into its four parts.</summary>
internal static class CircuitFigure
{
    private const int MostWires = 16;
    private const int MostGates = 120;
    private const int Step = 26;
    private const int LabelWidth = 64;

    public static async Task<string> RenderAsync(Circuits circuits, CancellationToken cancel)
    {
        var sections = (await Circuit.CompileAsync(circuits.IterationSections, cancel)).Sections();
        var (prepare, diffusion) = (Math.Min(sections[0].Count, sections[2].Count / 2), sections[2]);
        (string Name, List<Gate> Gates)[] parts =
        [
            ("Oracle: negate the marked items", sections[1]),
            ("Undo the preparation", diffusion[..prepare]),
            ("Negate |0…0⟩", diffusion[prepare..^prepare]),
            ("Prepare again", diffusion[^prepare..]),
        ];
        var whole = CircuitSize.Of([.. sections[1], .. diffusion]);
        var isSmall = whole.Qubits <= MostWires && whole.Gates <= 2 * MostGates;
        return $"<p>{whole.Gates:N0} gates on {whole.Qubits:N0} qubits{(isSmall ? "" : ", folded: open a part to see its first gates")}.</p>"
            + string.Concat(
                parts.Select(part =>
                    $"<details{(isSmall ? " open" : "")}><summary>{Page.Escape(part.Name)} "
                    + $"<small>{Numbers.Of(part.Gates.Count, "gate")}</small></summary>{Draw(part.Name, part.Gates, circuits)}</details>"
                )
            );
    }

    private static string Draw(string name, List<Gate> all, Circuits circuits)
    {
        static IEnumerable<int> Wires(IEnumerable<Gate> gates) => gates.SelectMany(gate => gate.Qubits).Distinct().Order();
        var shown = all.Take(MostGates)
            .TakeWhile((gate, index) => gate.Qubits.Length > 0 && Wires(all.Take(index + 1)).Count() <= MostWires)
            .ToList();
        if (shown.Count == 0)
            return "";
        var rows = Wires(shown).Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var (free, gates) = (new int[rows.Count], new StringBuilder());
        foreach (var gate in shown)
        {
            // A gate takes the first column that is free on every wire that its line crosses.
            var places = Array.ConvertAll(gate.Qubits, qubit => rows[qubit]);
            var span = free.AsSpan(places.Min()..(places.Max() + 1));
            var column = span.ToArray().Max();
            span.Fill(column + 1);
            gates.Append(DrawGate(gate, LabelWidth + Step * column + Step / 2, Array.ConvertAll(places, Height)));
        }
        var (width, height) = (LabelWidth + Step * free.Max() + 8, Step * rows.Count);
        string LabelOf(int qubit) =>
            qubit < circuits.Problem.Qubits ? $"item {qubit}"
            : qubit < circuits.RegisterSize ? "padding"
            : $"work {qubit - circuits.RegisterSize}";
        var lines = rows.Select(row =>
            $"<text class=\"wire\" x=\"0\" y=\"{Height(row.Value) + 4}\">{LabelOf(row.Key)}</text><path d=\"M{LabelWidth - 6} {Height(row.Value)}H{width}\"/>"
        );
        return $"<div class=\"scroll\" tabindex=\"0\"><svg class=\"circuit\" width=\"{width}\" height=\"{height}\" role=\"img\" aria-label=\"{Page.Escape(name)}\">{string.Concat(lines)}{gates}</svg></div>"
            + (shown.Count < all.Count ? $"<p>… and {all.Count - shown.Count:N0} more. 'approxcount export' prints them all.</p>" : "");
    }

    private static int Height(int row) => Step * row + Step / 2;

    private static string DrawGate(Gate gate, int x, int[] heights)
    {
        var controls = gate.Name is "cx" or "cy" or "cz" or "ccx" ? heights.Length - 1 : 0;
        var label = gate.Name[controls..].Replace("__adj", "†") is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : "";
        var shapes = heights.Select(
            (y, index) =>
                index < controls ? $"<circle class=\"control\" cx=\"{x}\" cy=\"{y}\" r=\"4\"/>"
                : controls > 0 && label == "X" ? $"<circle cx=\"{x}\" cy=\"{y}\" r=\"8\"/><path d=\"M{x - 8} {y}h16M{x} {y - 8}v16\"/>"
                : $"<rect x=\"{x - 11}\" y=\"{y - 10}\" width=\"22\" height=\"20\" rx=\"3\"/><text x=\"{x}\" y=\"{y + 4}\">{Page.Escape(label[..Math.Min(3, label.Length)])}</text>"
        );
        return $"<g><title>{Page.Escape(gate.Argument == 0 ? gate.Name : $"{gate.Name}({gate.Argument})")}</title><path d=\"M{x} {heights.Min()}V{heights.Max()}\"/>{string.Concat(shapes)}</g>";
    }
}
