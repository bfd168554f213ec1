using System.Text.Json;
using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Qdk;

/// <summary>Turns the QDK's diagnostics into one message that points into the user's file.</summary>
internal static partial class Diagnostics
{
    public static Exception Explain(JsonElement report, Package root, UserOperation? user, string? editedFolder)
    {
        var paths = root.AllSources
            .Where(source => source.UserPath is not null)
            .DistinctBy(source => source.Name)
            .ToDictionary(source => source.Name, source => source.UserPath!);
        var errors = (report.ValueKind == JsonValueKind.Array ? report.EnumerateArray().ToList() : [report]).ConvertAll(Parse);
        var error = errors.Find(error => paths.ContainsKey(error.Document)) ?? errors[0];
        if (user is null && editedFolder is null)
            return new BackendException($"the built-in Q# failed: {error.Document}:{error.Line}: {error.Message}");

        // The QDK gives neither a code nor a place for a drawn circuit that it cannot read.
        var drawn = paths.Where(path => path.Key.EndsWith(".qsc", StringComparison.Ordinal)).Select(path => path.Value).ToList();
        if (error.Code == "" && drawn.Count > 0)
            return new InputException($"{string.Join(" or ", drawn)}: this is not a circuit as the QDK saves one: {error.Message}");
        var source = root.Sources.FirstOrDefault(source => source.Name == error.Document && source.UserPath is not null);
        var hint = user is null ? "" : (source is null ? null : ClassicQSharp.Hint(source, error.Code, error.Message)) ?? Hint(error);
        if (paths.TryGetValue(error.Document, out var path))
            return new InputException($"{path}:{error.Line}:{error.Column}: {error.Message}{hint}");
        if (error.Document == ProjectFiles.EntryFile && editedFolder is not null)
        {
            return new InputException(
                $"{editedFolder}: the tool's call of the edited library does not compile (its exported operations must keep their names and types, and return measurements)"
                    + $"{(user is null ? "" : $", and {user.Name} must have the type {user.Signature}")}: {error.Message}"
            );
        }
        if (error.Document == ProjectFiles.EntryFile && user is not null)
        {
            if (user.IsExpression && !error.IsOf("TypeCk"))
                return new InputException($"{user.Place}: {user.Name}: {error.Message}{hint}");
            var detail =
                error.IsOf("Functor") ? ": add 'is Adj', which rules out an operation that measures or resets"
                : user.IsExpression ? $": {error.Message}"
                : "";
            return new WrongTypeException($"{user.Place}: {user.Name} must have the type {user.Signature}{detail}");
        }

        // The error arose in a library. The innermost of the user's frames is the call to look at.
        var caller = Frame().Matches(error.Stack).FirstOrDefault(frame => paths.ContainsKey(frame.Groups[1].Value));
        var place = caller is null ? user?.Place ?? editedFolder : $"{paths[caller.Groups[1].Value]}:{caller.Groups[2].Value}";
        return new InputException($"{place}: {error.Message}{hint}");
    }

    private static string Hint(Error error) =>
        error.IsOf("Capabilit", "Adj", "LogicSep")
            ? " (the operation is also run backwards, so it is refused if it, or a library operation such as Select, measures or resets)"
        : error.IsOf("ReleasedQubitNotZero") ? " (the operation leaves a work qubit dirty)"
        : error.IsOf("Eval") ? $" (is {Setting.Qubits} right?)"
        : error.IsOf("NotFound") ? " (if it is in another file, give the project's folder)"
        : "";

    private static Error Parse(JsonElement error)
    {
        static string Text(JsonElement owner, string name) => owner.TryGetProperty(name, out var value) ? value.GetString() ?? "" : "";
        if (error.TryGetProperty("errors", out var nested))
            error = nested[0];
        var diagnostic = error.TryGetProperty("diagnostic", out var inner) ? inner : error;
        var start = diagnostic.GetProperty("range").GetProperty("start");
        return new Error(
            Text(error, "document"),
            start.GetProperty("line").GetInt32() + 1,
            start.GetProperty("character").GetInt32() + 1,
            Text(diagnostic, "message").Replace("\n\nhelp:", ";", StringComparison.Ordinal).ReplaceLineEndings(" "),
            Text(diagnostic, "code"),
            Text(error, "stack")
        );
    }

    [GeneratedRegex(@" in (\S.*?\.qs):(\d+)")]
    private static partial Regex Frame();

    private sealed record Error(string Document, int Line, int Column, string Message, string Code, string Stack)
    {
        /// <summary>Whether its code, such as "Qsc.Resolve.NotFound", has one of these parts.</summary>
        public bool IsOf(params string[] kinds) => kinds.Any(kind => Code.Contains(kind, StringComparison.Ordinal));
    }
}

/// <summary>An operation does not have the type with which it was called.</summary>
internal sealed class WrongTypeException(string message) : InputException(message);

/// <summary>The compiler ran out of time, memory or stack.</summary>
internal sealed class CompilerExhaustedException(string message) : InputException(message);
