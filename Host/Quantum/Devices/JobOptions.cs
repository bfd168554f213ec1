using System.Text.Json;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>A provider's own input parameters, which go with every job. Unless one is known to be harmless, no guarantee is claimed.</summary>
public sealed class JobOptions
{
    private static readonly string[] Reserved = ["entryPoint", "arguments", "shots", "count"];

    // It only keeps Quantinuum's compiler from changing the circuit.
    private const string Harmless = "no-opt";

    private JobOptions(Dictionary<string, JsonElement> values) => Values = values;

    /// <summary>No parameter.</summary>
    public static JobOptions None { get; } = new([]);

    /// <summary>Each parameter's value.</summary>
    public IReadOnlyDictionary<string, JsonElement> Values { get; }

    /// <summary>The names of those that could void a guarantee, if any could.</summary>
    internal string? Doubtful => Values.Keys.Where(name => name != Harmless).ToList() is [_, ..] names ? string.Join(", ", names) : null;

    /// <summary>Reads parameters such as <c>no-opt=true</c> or <c>noise={"model": "aria-1"}</c>.</summary>
    /// <exception cref="InputException">One is not NAME=JSON, is given twice, or is set by the run itself.</exception>
    public static JobOptions Parse(IEnumerable<string> options)
    {
        var values = new Dictionary<string, JsonElement>();
        foreach (var option in options)
        {
            if (option.Split('=', 2, StringSplitOptions.TrimEntries) is not [not "" and var name, var json])
                throw new InputException($"the job option {TextInput.Quote(option)} is not NAME=JSON, such as no-opt=true");
            if (Reserved.Contains(name, StringComparer.OrdinalIgnoreCase))
                throw new InputException($"the job option '{name}' is set by the run itself");
            if (!values.TryAdd(name, ValueOf(name, json)))
                throw new InputException($"the job option '{name}' is given twice");
        }
        return new(values);
    }

    internal static string DefectOf(string names) =>
        $"jobs have the provider's option {names}, which may add noise or change the counts, so no guarantee describes them";

    private static JsonElement ValueOf(string name, string json)
    {
        try
        {
            return JsonElement.Parse(json);
        }
        catch (JsonException)
        {
            throw new InputException(
                $"the value of the job option '{name}' is not JSON: a text needs double quotes, which a shell may take away"
            );
        }
    }
}
