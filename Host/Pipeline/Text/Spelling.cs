using F23.StringSimilarity;

namespace ApproxCounting.Pipeline;

/// <summary>Finds the name that a mistyped word was probably meant to be.</summary>
internal static class Spelling
{
    /// <summary>The end of a sentence that offers the nearest of some names, or nothing if none is near.</summary>
    public static string Suggestion(string word, IReadOnlyList<string> names)
    {
        var typed = word.TrimStart('-').ToLowerInvariant();
        double Distance(string name) =>
            typed.Length >= 3 && name.TrimStart('-').StartsWith(typed, StringComparison.Ordinal)
                ? 0.5
                : new OptimalStringAlignment().Distance(typed, name.TrimStart('-'));
        return names.MinBy(Distance) is { } nearest && Distance(nearest) <= Math.Max(1, typed.Length / 3)
            ? $". Did you mean '{nearest}'?"
            : "";
    }
}
