using System.Text.Json.Nodes;

namespace ApproxCounting.Pipeline;

/// <summary>What <c>--dry-run</c> and <c>resources</c> print.</summary>
internal sealed class PreviewOutput(CostPreview preview, Estimator method, Problem problem)
{
    public FaultTolerantCost? Machine { get; init; }

    public BreakEven? Classical { get; init; }

    public Supposition? Supposed { get; init; }

    private string? Obstacle => preview.Target is null ? null : preview.Obstacle;

    public Result Result() => new() { Lines = Table.Labelled(Lines()), Json = Json };

    private JsonObject Json()
    {
        var result = new JsonObject
        {
            ["method"] = method.Name,
            ["target"] = preview.Target?.Id,
            ["fewQubits"] = preview.IsNarrowed,
            ["gatesPerIteration"] = preview.Size.Iteration.Gates,
            ["twoQubitGatesPerIteration"] = preview.Size.Iteration.EntanglingGates,
            ["qubits"] = Of(preview.Qubits),
            ["gates"] = Of(preview.Gates),
            ["twoQubitGates"] = Of(preview.EntanglingGates),
            ["depth"] = Of(preview.Depth),
            ["maxR"] = Of(preview.MaxR),
            ["shots"] = Of(preview.Shots),
            ["queries"] = Of(preview.Queries),
            ["jobs"] = Of(preview.Target is null ? null : preview.Jobs),
            ["price"] = Of(preview.Price),
            ["priceUnit"] = preview.Target?.PriceUnit,
            ["qubitModel"] = Machine?.QubitModel,
            ["physicalQubits"] = Of(Machine?.PhysicalQubits),
            ["runtimeSeconds"] = Of(Machine?.Seconds),
            ["classical"] = Classical?.Json(),
            ["caveat"] = preview.Caveat,
            ["obstacle"] = Obstacle,
            ["noise"] = new JsonArray([.. preview.NoiseLines().Select(line => line.Text)]),
        };
        if (Machine is { Logical: var logical })
        {
            result["logicalQubits"] = logical.Qubits;
            result["logicalQubitsLaidOut"] = logical.LaidOutQubits;
            result["toffoliCount"] = logical.Toffolis;
            result["tCount"] = logical.TGates;
            result["tDepth"] = logical.TDepth;
            result["codeDistance"] = logical.CodeDistance;
            result["errorBudget"] = Machine.ErrorBudget;
        }
        if (Supposed is var (value, deviation, source))
            result["supposed"] = new JsonObject { ["value"] = value, ["deviation"] = deviation, ["source"] = source };
        if (problem.Quantity.Kind == QuantityKind.Mean)
            (result["leastValue"], result["mostValue"]) = problem.Quantity.Range;
        result["warnings"] = new JsonArray([.. problem.Warnings]);
        JsonOutput.AddNoise(result, method, preview.Faults);
        return result;
    }

    private IEnumerable<(string Label, string Text)> Lines()
    {
        List<(string Label, string? Text)> lines =
        [
            ("method", Supposed is null ? $"{method.Name}; a range spans the values that the answer might have" : method.Name),
            ("supposed", SupposedInWords()),
            .. preview.Lines(),
            .. MachineLines(),
            .. Classical?.Lines() ?? [],
            .. problem.Notes.Where(note => note.Label is "circuit" or "rounding" or "between" or "sheet")!,
            .. RunSummary.RangeOf(problem)!,
        ];
        lines.Add(("assumes", problem.Assumption));
        lines.AddRange(("caveat", preview.Caveat), ("obstacle", Obstacle));
        return lines.Where(line => line.Text is not null)!;
    }

    private string? SupposedInWords() =>
        Supposed is var (value, deviation, source)
            ? $"{Numbers.Short(value, 4)}{(deviation is { } known ? $", with a standard deviation of {Numbers.Short(known)}" : "")}: {source}"
            : null;

    private IEnumerable<(string Label, string? Text)> MachineLines()
    {
        if (Machine is not { Logical: var logical, Seconds: var seconds })
            yield break;
        var times = new[] { seconds.Least, seconds.Most }.Select(TimeBudget.InWords).Distinct();
        var toffolis = Spread.Format(logical.Toffolis);
        yield return (
            "logical",
            $"{Spread.Format(logical.Qubits)} qubits in the largest circuit, and {Spread.Format(logical.LaidOutQubits)} once laid out"
        );
        yield return (
            "",
            $"{toffolis} Toffoli gates; {Spread.Format(logical.TGates)} T gates in all, at a T depth of at most {Spread.Format(logical.TDepth)}"
        );
        yield return (
            "code",
            $"distance {logical.CodeDistance}, for an error budget of {Numbers.Short(Machine.ErrorBudget)} in that circuit"
        );
        yield return ("machine", $"{Machine.PhysicalQubits} physical qubits, fault-tolerant, of the kind {Machine.QubitModel}");
        yield return ("run time", $"{string.Join(" to ", times)} on that machine");
    }

    private static JsonObject? Of(Spread? spread) =>
        spread is var (least, most) ? new JsonObject { ["min"] = least, ["max"] = most } : null;
}
