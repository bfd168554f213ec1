using System.Globalization;

namespace ApproxCounting.Quantum.Compilation;

/// <summary>Spells data as Q#. Only numbers pass through here, so no text of a user's can become code.</summary>
internal static class QSharpLiteral
{
    public static string Of(long value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Of(bool value) => value ? "true" : "false";

    public static string Of(double value)
    {
        var shortest = value.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');
        return shortest.AsSpan().ContainsAny('.', 'e') ? shortest : shortest + ".0";
    }

    public static string Of(IEnumerable<int> values) => $"[{string.Join(", ", values.Select(value => Of(value)))}]";

    public static string Of(IEnumerable<int[]> rows) => $"[{string.Join(", ", rows.Select(row => Of(row)))}]";

    /// <summary>A gate of Gates.qs. Its name is one of our own words.</summary>
    public static string Of(Gate gate, string name) => $"Gate(\"{name}\", {Of(gate.Argument)}, {Of(gate.Controls)}, {Of(gate.Target)})";

    /// <summary>A function that returns an array, one element a line.</summary>
    public static string Table(string name, string elementType, IEnumerable<string> elements) =>
        $"function {name}() : {elementType}[] {{\n    [{string.Join(',', elements.Select(element => $"\n        {element}"))}\n    ]\n}}\n";
}
