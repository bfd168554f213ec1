using System.Text.Json.Nodes;

namespace ApproxCounting.Pipeline;

/// <summary>What <c>--dry-run</c> and <c>resources</c> print.</summary>
internal sealed class PreviewOutput(CostPreview preview, Estimator method, FaultTolerantCost? machine = null, BreakEven? classical = null)
{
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
            ["qubitModel"] = machine?.QubitModel,
            ["physicalQubits"] = Of(machine?.PhysicalQubits),
            ["runtimeSeconds"] = Of(machine?.Seconds),
            ["classical"] = classical?.Json(),
            ["caveat"] = preview.Caveat,
            ["obstacle"] = Obstacle,
            ["noise"] = new JsonArray([.. preview.NoiseLines().Select(line => line.Text)]),
        };
        JsonOutput.AddNoise(result, method, preview.Faults);
        return result;
    }

    private IEnumerable<(string Label, string Text)> Lines()
    {
        List<(string Label, string? Text)> lines =
        [
            ("method", $"{method.Name}; a range spans the values that the answer might have"),
            .. preview.Lines(),
        ];
        if (machine is { PhysicalQubits: var qubits, Seconds: var seconds })
        {
            lines.Add(("machine", $"{qubits} physical qubits, fault-tolerant, of the kind {machine.QubitModel}"));
            lines.Add(("run time", $"{TimeBudget.InWords(seconds.Least)} to {TimeBudget.InWords(seconds.Most)} on that machine"));
        }
        lines.AddRange(classical?.Lines() ?? []);
        lines.AddRange(preview.Circuits.Problem.Notes.Where(note => note.Label is "circuit" or "rounding" or "sheet")!);
        lines.Add(("assumes", preview.Circuits.Problem.Assumption));
        lines.AddRange(("caveat", preview.Caveat), ("obstacle", Obstacle));
        return lines.Where(line => line.Text is not null)!;
    }

    private static JsonObject? Of(Spread? spread) =>
        spread is var (least, most) ? new JsonObject { ["min"] = least, ["max"] = most } : null;
}
