using System.CommandLine;
using System.Globalization;
using ApproxCounting.Core;

namespace ApproxCounting.Cli;

/// <summary>Makes options that read numbers strictly: the parser's own conversion would take "0,1" for 1.</summary>
internal static class Flags
{
    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    public static Option<string?> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    public static Option<string?> Choice(string name, string description, params string[] choices) =>
        new Option<string?>(name) { Description = description }.AcceptOnlyFromAmong(choices);

    public static Option<double?> Real(string name, string value, string description) =>
        Parsed(name, value, description, text => (double?)ParseReal(text));

    public static Option<long?> Whole(string name, string value, string description, long least = 0, long most = long.MaxValue) =>
        Parsed(name, value, description, text => (long?)ParseWhole(text, least, most));

    public static Option<T[]?> List<T>(string name, string value, string description, Func<string, T> parse) =>
        Parsed(name, value, description, text => (T[]?)[.. text.Split(',', StringSplitOptions.TrimEntries).Select(parse).Distinct()]);

    public static double ParseReal(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw new FormatException($"'{text}' is not a number such as 0.05 or 1e-3");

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

    public static bool Has(this ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>The values of a list option, or null where the parser would give none.</summary>
    public static T[]? GetList<T>(this ParseResult parsed, Option<T[]?> option) => parsed.Has(option) ? parsed.GetValue(option) : null;

    /// <summary>An option that would be ignored is refused instead.</summary>
    public static void Refuse(this ParseResult parsed, string reason, params IEnumerable<Option> options)
    {
        if (options.FirstOrDefault(parsed.Has) is { } given)
            throw new InputException($"{given.Name} {reason}");
    }

    public static void AddAll(this Command command, params IEnumerable<Option> options)
    {
        foreach (var option in options)
            command.Add(option);
    }

    private static Option<T?> Parsed<T>(string name, string value, string description, Func<string, T?> parse) =>
        new(name)
        {
            HelpName = value,
            Description = description,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                try
                {
                    return parse(result.Tokens[0].Value);
                }
                catch (FormatException failure)
                {
                    result.AddError($"{name}: {failure.Message}");
                    return default;
                }
            },
        };
}
