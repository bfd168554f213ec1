using System.Text.Json;
using System.Text.Json.Nodes;

namespace ApproxCounting.Pipeline;

/// <summary>The JSON that scripts rely on. Fields may be added, never changed or removed.</summary>
internal static class JsonOutput
{
    private const int SchemaVersion = 1;

    /// <summary>A result as it is printed.</summary>
    public static string TextOf(JsonObject result)
    {
        result.Insert(0, "schemaVersion", SchemaVersion);
        return result + Environment.NewLine;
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
            ["caveat"] = run.Caveat,
            ["note"] = run.NoGain,
            ["warnings"] = new JsonArray([.. run.Problem?.Warnings ?? []]),
            ["estimate"] = estimate.Value,
            ["lower"] = estimate.Lower,
            ["upper"] = estimate.Upper,
        };
        ClaimOutput.AddTo(result, estimate.Claim);
        AddProbability(result, run.Quantity, estimate.Value, estimate.Lower, estimate.Upper);
        if (run.Quantity.Kind == QuantityKind.Mean)
            (result["leastValue"], result["mostValue"]) = run.Quantity.Range;
        if (run.Problem?.RandomValue is { } value)
        {
            AddModel(result, value);
            result["rounding"] = run.Quantity.Rounding;
        }
        if (run.Problem?.ValueCircuit is { } circuit)
            result["circuit"] = NameOf(circuit);
        AddSheet(result, run.Problem?.Notes ?? []);
        if (run.Problem?.IsComplementedIf is not null)
            result["otherEstimate"] = run.Quantity.Maximum - estimate.Value;
        if (run.Problem?.Simplification is { } simplification)
            result["simplification"] = Of(simplification);
        result["groverIterations"] = Whole(estimate.GroverIterations);
        result["shots"] = Whole(estimate.Shots);
        result["queries"] = Whole(estimate.Queries);
        if (run.Request.Estimator.Assumes == Assumption.Faults)
            result["caught"] = estimate.Caught;
        result["maxR"] = estimate.MaxR;
        result["padding"] = run.Request.Padding;
        AddNoise(result, run.Request.Estimator, estimate.Faults);
        AddConstants(result, PaperMethod.ChangesOf(run.Request.Estimator));
        run.Bills.AddTo(result);
        result["rounds"] = new JsonArray([.. estimate.Rounds.Select(Of)]);
        return result;
    }

    public static void AddProbability(JsonObject result, Quantity quantity, double? value, double? lower, double? upper)
    {
        if (quantity.Kind == QuantityKind.Amplitude)
            (value, lower, upper) = (value * value, lower * lower, upper * upper);
        if (quantity.Kind is QuantityKind.Amplitude or QuantityKind.Probability)
            (result["probability"], result["probabilityLower"], result["probabilityUpper"]) = (value, lower, upper);
    }

    public static void AddSheet(JsonObject result, IEnumerable<(string Label, string Text)> notes)
    {
        foreach (var (label, sheet) in notes.Where(note => note.Label == "sheet"))
            result[label] = sheet;
    }

    public static void AddModel(JsonObject result, RandomValue value)
    {
        result["variables"] = VariablesOf(value);
        if (value.IsOnGrid)
            result["onGrid"] = true;
        if (value.Clamp is var (low, high))
            result["between"] = new JsonArray(low, high);
    }

    private static JsonArray VariablesOf(RandomValue value) =>
        [
            .. value.Variables.Select(variable => (JsonNode)new JsonObject
            {
                ["name"] = variable.Name,
                ["points"] = variable.Points.Count,
                ["from"] = variable.Points.Min(),
                ["to"] = variable.Points.Max(),
                ["cutOff"] = variable.CutOff,
            }),
        ];

    public static void AddNoise(JsonObject result, Estimator method, FaultRates? faults)
    {
        if (method.Assumes is { } assumption)
        {
            result["assume"] = NameOf(assumption);
            result["assumption"] ??= method.AssumptionInWords;
        }
        if (faults is not null && faults != FaultRates.None)
            result["faults"] = new JsonObject { ["perShot"] = faults.PerShot, ["perIteration"] = faults.PerIteration };
    }

    public static void AddConstants(JsonObject result, List<(string Name, double Value)> changes)
    {
        if (changes.Count > 0)
            result["constants"] = new JsonObject(changes.Select(change => KeyValuePair.Create(change.Name, (JsonNode?)change.Value)));
    }

    // Totals can pass 2^63, and are written with all their digits.
    public static JsonNode? Whole(Int128 total) => JsonNode.Parse($"{total}");

    private static JsonObject Of(Simplification simplification) =>
        new()
        {
            ["variables"] = simplification.Variables,
            ["forced"] = simplification.Forced,
            ["merged"] = simplification.Merged,
            ["unused"] = simplification.Unused,
            ["determined"] = simplification.Determined,
            ["free"] = simplification.Free,
            ["factor"] = simplification.Factor,
        };

    private static JsonObject Of(Round round)
    {
        var entry = new JsonObject
        {
            ["stage"] = round.Stage,
            ["r"] = round.R,
            ["shots"] = round.Shots,
            ["marked"] = round.Marked,
        };
        if (round.Caught > 0)
            entry["caught"] = round.Caught;
        if (round.Bounds is { } bounds)
            (entry["thetaMin"], entry["thetaMax"]) = (bounds.Min, bounds.Max);
        if (round.Phases is { } phases)
            entry["phases"] = new JsonArray([.. phases]);
        if (round.Subtracted is { } guess)
            entry["subtracted"] = guess;
        return entry;
    }
}
