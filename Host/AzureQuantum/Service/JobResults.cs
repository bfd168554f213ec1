using System.Text.Json;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.AzureQuantum;

/// <summary>Reads the output of a job.</summary>
internal static class JobResults
{
    /// <summary>Reads either version of the results format.</summary>
    /// <param name="json">The output blob.</param>
    /// <param name="shots">The shots asked for, which version 1 does not repeat.</param>
    /// <param name="width">How many results the program returns.</param>
    public static JobOutput Parse(ReadOnlySpan<byte> json, long shots, int width)
    {
        try
        {
            var root = JsonElement.Parse(Replies.WithoutMark(json));
            var (counts, lost) = (new SortedDictionary<string, long>(StringComparer.Ordinal), 0L);
            foreach (
                var (bits, count) in root.TryGetProperty("Results", out var results)
                    ? Version2(results[0])
                    : Version1(root.GetProperty("Histogram"), shots)
            )
            {
                if (count < 0)
                    throw new FormatException();
                if (bits.Contains('-', StringComparison.Ordinal))
                    lost += count;
                else if (bits.Length == width)
                    counts[bits] = counts.GetValueOrDefault(bits) + count;
                else
                    throw new BackendException($"a job returned {bits.Length} results a shot, and its circuit has {width}");
            }
            return new JobOutput(counts, lost);
        }
        catch (Exception failure)
            when (failure
                    is JsonException
                        or InvalidOperationException
                        or KeyNotFoundException
                        or FormatException
                        or IndexOutOfRangeException
            )
        {
            throw new BackendException("a job's output is in neither version of microsoft.quantum-results");
        }
    }

    private static IEnumerable<(string, long)> Version2(JsonElement result) =>
        result.TryGetProperty("Histogram", out var histogram) && histogram.ValueKind == JsonValueKind.Array
            ? histogram.EnumerateArray().Select(bar => (Bits(bar.GetProperty("Outcome")), bar.GetProperty("Count").GetInt64()))
            : result.GetProperty("Shots").EnumerateArray().Select(shot => (Bits(shot), 1L));

    // Labels alternate with frequencies. The shots really taken are the most that make every frequency a whole count.
    private static IEnumerable<(string, long)> Version1(JsonElement histogram, long shots)
    {
        var bars = histogram.EnumerateArray().Chunk(2).Select(pair => (Bits: Bits(pair[0]), Share: pair[1].GetDouble())).ToList();
        if (bars.Sum(bar => bar.Share) > 1.01)
            throw new FormatException();
        var taken = shots;
        while (taken > 0 && !bars.TrueForAll(bar => Math.Abs(bar.Share * taken - Math.Round(bar.Share * taken)) < 1e-6))
            taken--;
        return bars.Select(bar => (bar.Bits, (long)Math.Round(bar.Share * (taken > 0 ? taken : shots))));
    }

    // A failed shot, and any marker but a bit, becomes "-": the job is paid for, so its other shots are kept.
    private static string Bits(JsonElement outcome) =>
        outcome.ValueKind switch
        {
            JsonValueKind.Array => string.Concat(outcome.EnumerateArray().Select(Bits)),
            JsonValueKind.Object when outcome.TryGetProperty("Error", out _) => "-",
            JsonValueKind.Object => string.Concat(
                Enumerable.Range(1, outcome.GetPropertyCount()).Select(item => Bits(outcome.GetProperty($"Item{item}")))
            ),
            JsonValueKind.Number or JsonValueKind.String or JsonValueKind.True or JsonValueKind.False => string.Concat(
                outcome
                    .ToString()
                    .Split(['[', ']', '(', ')', ',', ' ', '"', '\''], StringSplitOptions.RemoveEmptyEntries)
                    .Select(bit =>
                        bit switch
                        {
                            "0" or "Zero" or "False" or "false" => '0',
                            "1" or "One" or "True" or "true" => '1',
                            _ => '-',
                        }
                    )
            ),
            _ => "-",
        };
}
