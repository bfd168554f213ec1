using System.Text.Json;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Qdk;

/// <summary>What <c>Message</c> and the <c>Dump</c> operations print, as lines of text.</summary>
internal static class PrintedLines
{
    private const int MostStates = 64;
    private const int MostLines = 1000;

    public static bool MayPrint(SourceFile source) => source.Uses("Message", "DumpMachine", "DumpRegister", "DumpOperation");

    /// <summary>The lines of one shot. With <paramref name="skipsRepeats"/>, what is printed again word for word is shown once.</summary>
    public static List<string> Of(IEnumerable<JsonElement> events, bool skipsRepeats)
    {
        var texts = events.Select(TextOf).OfType<string>();
        var lines = (skipsRepeats ? texts.Distinct() : texts).SelectMany(text => text.Split('\n')).ToList();
        return [.. Shortened(lines, MostLines, "lines")];
    }

    private static string? TextOf(JsonElement item) =>
        item.GetProperty("type").GetString() switch
        {
            "Message" => item.GetProperty("message").GetString(),
            "DumpMachine" => string.Join('\n', Shortened(StateLines(item.GetProperty("state")), MostStates, "basis states")),
            "Matrix" => string.Join('\n', item.GetProperty("matrix").EnumerateArray().Select(RowLine)),
            _ => null,
        };

    private static List<string> StateLines(JsonElement state) =>
        [.. state.EnumerateObject().OrderBy(term => term.Name, StringComparer.Ordinal).Select(TermLine)];

    private static string TermLine(JsonProperty term)
    {
        var probability = term.Value.EnumerateArray().Sum(part => Math.Pow(part.GetDouble(), 2));
        return Invariant($"{term.Name}  {Amplitude(term.Value)}  {probability:0.00%}");
    }

    private static string RowLine(JsonElement row) => string.Join("  ", row.EnumerateArray().Select(Amplitude));

    private static string Amplitude(JsonElement parts) =>
        Invariant($"{parts[0].GetDouble():+0.0000;-0.0000;+0.0000}{parts[1].GetDouble():+0.0000;-0.0000;+0.0000}i");

    private static IEnumerable<string> Shortened(List<string> lines, int most, string noun) =>
        lines.Count <= most ? lines : lines.Take(most).Append(Invariant($"… and {lines.Count - most:N0} more {noun}"));
}
