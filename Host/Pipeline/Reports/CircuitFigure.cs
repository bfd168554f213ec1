namespace ApproxCounting.Pipeline;

/// <summary>One Grover iteration, drawn from the QIR compiled from the Q#. A large one is folded into its parts.</summary>
internal static class CircuitFigure
{
    private const int MostWires = 16;
    private const int MostGates = 120;
    private const int Step = 26;
    private const int LabelWidth = 64;

    public static async Task<string> SectionAsync(CoinCircuits circuits, CancellationToken cancel)
    {
        circuits = circuits.With(circuits.Options with { Gates = GateSet.Toffoli });
        var oracle = (await circuits.PartAsync(CircuitPart.PhaseOracle, cancel)).Gates;
        var diffusion = (await circuits.PartAsync(CircuitPart.Diffusion, cancel)).Gates.ToArray();
        var prepare = Math.Min((await circuits.PartAsync(CircuitPart.Preparation, cancel)).Gates.Count, diffusion.Length / 2);
        List<(string Name, IReadOnlyList<Gate> Gates)> parts = [("Oracle: negate the marked items", oracle)];
        if (circuits.Options.Library.IsEdited)
        {
            parts.Add(("Diffusion", diffusion));
        }
        else
        {
            parts.Add(("Diffusion: undo the preparation", diffusion[..prepare]));
            parts.Add(("Diffusion: negate |0…0⟩", diffusion[prepare..^prepare]));
            parts.Add(("Diffusion: prepare again", diffusion[^prepare..]));
        }

        var whole = CircuitSize.Of([.. oracle, .. diffusion]);
        var isSmall = whole.Qubits <= MostWires && whole.Gates <= 2 * MostGates;
        var figures = parts.Select(part =>
            $"<details{(isSmall ? " open" : "")}><summary>{Page.Escape(part.Name)} "
            + $"<small>{Numbers.Of(part.Gates.Count, "gate")}</small></summary>{Draw(part.Name, part.Gates, circuits)}</details>"
        );
        return Page.Section(
            "circuit",
            "One Grover iteration",
            $"As compiled from the Q#, with whole Toffoli gates where a device gets cheaper ones: {whole.Gates:N0} gates on {whole.Qubits:N0} qubits{(isSmall ? "" : ", folded: open a part to see its first gates")}.",
            string.Concat(figures)
        );
    }

    private static string Draw(string name, IReadOnlyList<Gate> all, CoinCircuits circuits)
    {
        var layout = new CircuitLayout(all, circuits, MostWires, MostGates);
        if (layout.Gates.Count == 0)
            return "";
        var (width, height) = (LabelWidth + Step * layout.Columns + 8, Step * layout.Wires.Count);
        var lines = layout.Wires.Select(
            (wire, row) =>
                $"<text class=\"wire\" x=\"0\" y=\"{Height(row) + 4}\">{wire}</text><path d=\"M{LabelWidth - 6} {Height(row)}H{width}\"/>"
        );
        return $"<div class=\"scroll\" tabindex=\"0\"><svg class=\"circuit\" width=\"{width}\" height=\"{height}\" role=\"img\" aria-label=\"{Page.Escape(name)}\">"
            + $"{string.Concat(lines)}{string.Concat(layout.Gates.Select(DrawGate))}</svg></div>"
            + (layout.Hidden > 0 ? $"<p>… and {layout.Hidden:N0} more. 'approxcount export' prints them all.</p>" : "");
    }

    private static int Height(int row) => Step * row + Step / 2;

    private static string DrawGate(PlacedGate placed)
    {
        var (gate, controls, label) = (placed.Gate, placed.Controls, placed.Label);
        var (x, heights) = (LabelWidth + Step * placed.Column + Step / 2, Array.ConvertAll(placed.Rows, Height));
        var shapes = heights.Select(
            (y, index) =>
                index < controls ? $"<circle class=\"control\" cx=\"{x}\" cy=\"{y}\" r=\"4\"/>"
                : controls > 0 && label == "X" ? $"<circle cx=\"{x}\" cy=\"{y}\" r=\"8\"/><path d=\"M{x - 8} {y}h16M{x} {y - 8}v16\"/>"
                : $"<rect x=\"{x - 11}\" y=\"{y - 10}\" width=\"22\" height=\"20\" rx=\"3\"/><text x=\"{x}\" y=\"{y + 4}\">{Page.Escape(label[..Math.Min(3, label.Length)])}</text>"
        );
        return $"<g><title>{Page.Escape(gate.Argument == 0 ? gate.Name : $"{gate.Name}({gate.Argument})")}</title><path d=\"M{x} {heights.Min()}V{heights.Max()}\"/>{string.Concat(shapes)}</g>";
    }
}
