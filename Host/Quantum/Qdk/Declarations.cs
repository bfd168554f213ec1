using System.Text.RegularExpressions;

namespace ApproxCounting.Quantum.Qdk;

/// <summary>An operation as its source declares it.</summary>
/// <param name="FullName">Its name with its namespace.</param>
/// <param name="Alias">Its name after that of its file.</param>
/// <param name="Place">The file and line.</param>
/// <param name="Parameters">Their names and types, without blanks; null if they are too intricate to tell.</param>
/// <param name="HasAdjoint">Whether it is declared to have one.</param>
internal sealed record Declaration(
    string FullName,
    string Alias,
    string Place,
    List<(string Name, string Type)>? Parameters,
    bool HasAdjoint
)
{
    public bool Takes(params string[] types) => Parameters?.Select(parameter => parameter.Type).SequenceEqual(types) == true;

    /// <summary>An expression that would make it take the items, and a flag if one is wanted and it has a lone qubit.</summary>
    public string Fitted(string name, int qubits, bool mayHaveFlag)
    {
        static bool IsRegister(string type) => type is "Qubit[]" or "LittleEndian" or "BigEndian";
        var all = Parameters ?? [];
        var flag = mayHaveFlag ? all.FindLastIndex(parameter => parameter.Type == "Qubit") : -1;
        var quantum = all.FindAll(parameter => IsRegister(parameter.Type) || parameter.Type == "Qubit")
            .ConvertAll(parameter => parameter.Type);
        if (quantum.SequenceEqual(flag < 0 ? ["Qubit[]"] : ["Qubit[]", "Qubit"]))
            return $"{name}({string.Join(", ", all.Select(parameter => quantum.Contains(parameter.Type) ? "_" : parameter.Name))})";

        var (registers, singles) = (quantum.Count(IsRegister), quantum.Count(type => type == "Qubit") - (flag < 0 ? 0 : 1));
        var (width, next) = (Math.Max(1, (qubits - singles) / Math.Max(1, registers)), 0);
        string Slice() => registers == 1 && singles == 0 ? "items" : $"items[{next}..{(next += width) - 1}]";
        var arguments = all.Select(
            (parameter, place) =>
                place == flag ? "flag"
                : parameter.Type == "Qubit" ? $"items[{next++}]"
                : parameter.Type == "Qubit[]" ? Slice()
                : IsRegister(parameter.Type) ? $"{parameter.Type}({Slice()})"
                : parameter.Name
        );
        return $"{(flag < 0 ? "items" : "(items, flag)")} => {name}({string.Join(", ", arguments)})";
    }
}

/// <summary>Finds what a source declares, without compiling it.</summary>
internal static partial class Declarations
{
    public static IEnumerable<string> Namespaces(SourceFile source) =>
        Declared()
            .Matches(source.Text)
            .Where(match => match.Groups["space"].Success)
            .Select(match => match.Groups["space"].Value)
            .DefaultIfEmpty(source.ImplicitNamespace);

    public static IEnumerable<Declaration> Operations(SourceFile source)
    {
        var (space, line, counted, code) = (source.ImplicitNamespace, 1, 0, source.Masked);
        foreach (Match match in Declared().Matches(source.Text))
        {
            (line, counted) = (line + source.Text.AsSpan(counted..match.Index).Count('\n'), match.Index);
            if (match.Groups["space"].Success)
            {
                space = match.Groups["space"].Value;
            }
            else if (match.Groups["name"] is { Success: true, Value: var name } && source.UserPath is { } path)
            {
                var rest = Signature().Match(code, match.Index + match.Length);
                var parameters = rest.Groups["parameter"]
                    .Captures.Zip(rest.Groups["type"].Captures, (parameter, type) =>
                        (parameter.Value, string.Concat(type.Value.Where(letter => !char.IsWhiteSpace(letter))))
                    );
                yield return new Declaration(
                    $"{space}.{name}",
                    $"{Path.GetFileNameWithoutExtension(path)}.{name}",
                    $"{path}:{line}",
                    rest.Success ? [.. parameters] : null,
                    rest.Groups["result"].Value.Contains("Adj", StringComparison.Ordinal)
                        || (rest.Groups["specialised"].Success && code.Contains("adjoint", StringComparison.Ordinal))
                );
            }
        }
    }

    [GeneratedRegex("""//.*|"(?:\\.|[^"\\])*"?|\bnamespace\s+(?<space>[\w.]+)|\boperation\s+(?<name>\w+)""")]
    private static partial Regex Declared();

    // Parameters whose types have brackets two deep at most.
    [GeneratedRegex(
        @"\G\s*\((?>\s*(?<parameter>\w+)\s*:(?<type>(?>[^(),]|\((?>[^()]|\((?>[^()]*)\))*\))+),?)*\s*\)(?<result>[^{]{0,200})\{\s*(?<specialised>(?:body|adjoint|controlled)\b)?"
    )]
    private static partial Regex Signature();
}
