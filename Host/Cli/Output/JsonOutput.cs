using System.Text.Json;
using System.Text.Json.Nodes;
using ApproxCounting.Core;

namespace ApproxCounting.Cli;

/// <summary>The JSON that scripts rely on. Fields may be added, never changed or removed.</summary>
internal static class JsonOutput
{
    private const int SchemaVersion = 1;

    public static void Print(Terminal terminal, JsonObject result)
    {
        result.Insert(0, "schemaVersion", SchemaVersion);
        terminal.Out.WriteLine(result.ToString());
    }

    public static string NameOf(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    public static JsonObject Of(FinishedRun run)
    {
        var estimate = run.Estimate;
        var result = new JsonObject
        {
            ["method"] = run.Request.Estimator.Name,
            ["backend"] = run.Backend,
            ["quantity"] = NameOf(run.Quantity.Kind),
            ["errorKind"] = NameOf(run.Accuracy.Kind),
            ["epsilon"] = run.Accuracy.Epsilon,
            ["delta"] = run.Accuracy.Delta,
            ["seed"] = estimate.Seed,
            ["status"] = NameOf(estimate.Status),
            ["reason"] = estimate.Reason,
            ["proved"] = estimate.IsProved,
            ["caveat"] = run.Caveat,
            ["warnings"] = new JsonArray([.. run.Problem?.Warnings ?? []]),
            ["estimate"] = estimate.Value,
            ["lower"] = estimate.Lower,
            ["upper"] = estimate.Upper,
        };
        if (run.Quantity.Kind == QuantityKind.Amplitude)
            result["probability"] = estimate.Value * estimate.Value;
        result["groverIterations"] = Whole(estimate.GroverIterations);
        result["shots"] = Whole(estimate.Shots);
        result["queries"] = Whole(estimate.Queries);
        result["maxR"] = estimate.MaxR;
        result["padding"] = run.Request.Padding;
        AddNoise(result, run.Request.Estimator, estimate.Faults);
        AddConstants(result, PaperMethod.ChangesOf(run.Request.Estimator));
        result["rounds"] = new JsonArray([.. estimate.Rounds.Select(Of)]);
        return result;
    }

    public static void AddNoise(JsonObject result, Estimator method, FaultRates? faults)
    {
        if (method is Robust robust)
            (result["assume"], result["assumption"]) = (NameOf(robust.Assumption), robust.NoiseAssumption);
        if (faults is not null && faults != FaultRates.None)
            result["faults"] = new JsonObject { ["perShot"] = faults.PerShot, ["perIteration"] = faults.PerIteration };
    }

    public static void AddConstants(JsonObject result, List<(string Name, double Value)> changes)
    {
        if (changes.Count > 0)
            result["constants"] = new JsonObject(changes.Select(change => KeyValuePair.Create(change.Name, (JsonNode?)change.Value)));
    }

    // Totals can pass 2^63, and are written with all their digits.
    private static JsonNode? Whole(Int128 total) => JsonNode.Parse($"{total}");

    private static JsonObject Of(Round round)
    {
        var entry = new JsonObject
        {
            ["stage"] = round.Stage,
            ["r"] = round.R,
            ["shots"] = round.Shots,
            ["marked"] = round.Marked,
        };
        if (round.Bounds is { } bounds)
            (entry["thetaMin"], entry["thetaMax"]) = (bounds.Min, bounds.Max);
        if (round.Phases is { } phases)
            entry["phases"] = new JsonArray([.. phases]);
        return entry;
    }
}
