using System.Globalization;

namespace ApproxCounting.Pipeline;

/// <summary>Makes options that read numbers strictly: a parser's usual conversion would take "0,1" for 1.</summary>
internal static class Flags
{
    public static Flag<bool> Json { get; } = Switch("--json", "Print one JSON object.");

    public static Flag<string?> Report { get; } = Text("--report", "FILE.html", "Write a page that shows the run, and works offline.");

    public static Flag<long?> Seed { get; } =
        Whole("--seed", "SEED", "Makes a run on statevector or ideal repeatable. [default: random]", least: long.MinValue);

    public static Flag<bool> Switch(string name, string description) => new(name, null, description, texts => texts is [] || bool.Parse(texts[0]));

    public static Flag<string?> Text(string name, string value, string description) => new(name, value, description, texts => texts[0]);

    public static Flag<string?> Choice(string name, string description, params IReadOnlyList<string> choices) =>
        new(name, string.Join('|', choices), description, texts => ParseChoice(texts[0], choices));

    /// <summary>A choice among more names than fit beside the option in the help.</summary>
    public static Flag<string?> LongChoice(string name, string description, IReadOnlyList<string> choices) =>
        Choice(name, $"{description} One of {string.Join(", ", choices)}.", choices) with { ValueName = "NAME" };

    public static Flag<double?> Real(string name, string value, string description) =>
        new(name, value, description, texts => ParseReal(texts[0]));

    public static Flag<long?> Whole(string name, string value, string description, long least = 0, long most = long.MaxValue) =>
        new(name, value, description, texts => ParseWhole(texts[0], least, most));

    /// <summary>Values between commas.</summary>
    public static Flag<T[]?> List<T>(string name, string value, string description, Func<string, T> parse) =>
        new(name, value, description, texts => [.. string.Join(',', texts).Split(',', StringSplitOptions.TrimEntries).Select(parse).Distinct()]);

    /// <summary>An option that may be given several times, and whose values are taken as they are.</summary>
    public static Flag<string[]?> Texts(string name, string value, string description) =>
        new(name, value, description, texts => texts) { Repeats = true };

    public static string ParseChoice(string text, IReadOnlyList<string> choices) =>
        choices.Contains(text)
            ? text
            : throw new FormatException($"'{text}' is none of {string.Join(", ", choices)}{Spelling.Suggestion(text, choices)}");

    public static double ParseReal(string text) =>
        NumberText.Read(text) ?? throw new FormatException($"'{text}' is not a number such as 0.05, 1e-3, 1/6 or 95%");

    /// <summary>Reads 1000000, 1e6 or 2^20.</summary>
    public static long ParseWhole(string text, long least = 0, long most = long.MaxValue)
    {
        var number =
            text.StartsWith("2^", StringComparison.Ordinal) && byte.TryParse(text.AsSpan(2), out var power) && power < 64 ? 1UL << power
            : decimal.TryParse(
                text,
                NumberStyles.AllowLeadingSign | NumberStyles.AllowExponent,
                CultureInfo.InvariantCulture,
                out var plain
            )
                ? plain
            : 0.5m;
        return decimal.IsInteger(number) && number >= least && number <= most
            ? (long)number
            : throw new FormatException($"'{text}' is not a whole number from {least} to {(most == long.MaxValue ? "2^63 - 1" : most)}");
    }
}
