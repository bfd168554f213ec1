using System.Text.Json.Nodes;
using ApproxCounting.AzureQuantum;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary>What <c>--dry-run</c> and <c>resources</c> print.</summary>
internal static class PreviewOutput
{
    public static void Print(Terminal terminal, CostPreview preview, Request request, IReadOnlyList<FaultTolerantCost> costs, bool asJson)
    {
        var obstacle = preview.Target is null ? null : preview.Obstacle;
        (Spread Qubits, Spread Seconds)? machine = costs is []
            ? null
            : (Spread.Of(costs, cost => cost.PhysicalQubits), Spread.Of(costs, cost => cost.Seconds));
        if (asJson)
        {
            JsonOutput.Print(
                terminal,
                new JsonObject
                {
                    ["method"] = request.Estimator.Name,
                    ["target"] = preview.Target?.Id,
                    ["fewQubits"] = preview.Circuits.FewQubits,
                    ["gatesPerIteration"] = preview.Size.Iteration.Gates,
                    ["qubits"] = Of(preview.Qubits),
                    ["gates"] = Of(preview.Gates),
                    ["depth"] = Of(preview.Depth),
                    ["maxR"] = Of(preview.MaxR),
                    ["shots"] = Of(preview.Shots),
                    ["queries"] = Of(preview.Queries),
                    ["jobs"] = Of(preview.Target is null ? null : preview.Jobs),
                    ["price"] = Of(preview.Price),
                    ["priceUnit"] = preview.Target?.Tariff?.Unit,
                    ["qubitModel"] = costs is [] ? null : costs[0].QubitModel,
                    ["physicalQubits"] = Of(machine?.Qubits),
                    ["runtimeSeconds"] = Of(machine?.Seconds),
                    ["caveat"] = preview.Target?.Caveat,
                    ["obstacle"] = obstacle,
                }
            );
            return;
        }
        List<(string Label, string? Text)> lines =
        [
            ("method", $"{request.Estimator.Name}; a range spans the values that the answer might have"),
            .. preview.Lines(),
        ];
        if (machine is var (qubits, seconds))
        {
            lines.Add(("machine", $"{qubits} physical qubits, fault-tolerant, of the kind {costs[0].QubitModel}"));
            lines.Add(("run time", $"{TimeBudget.InWords(seconds.Least)} to {TimeBudget.InWords(seconds.Most)} on that machine"));
        }
        lines.AddRange(("caveat", preview.Target?.Caveat), ("obstacle", obstacle));
        terminal.Print(Table.Labelled(lines.Where(line => line.Text is not null)!));
    }

    private static JsonObject? Of(Spread? spread) =>
        spread is var (least, most) ? new JsonObject { ["min"] = least, ["max"] = most } : null;
}
