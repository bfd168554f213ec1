using System.Text.RegularExpressions;

namespace ApproxCounting.Quantum.Qdk;

/// <summary>An operation as its source declares it.</summary>
/// <param name="FullName">Its name with its namespace.</param>
/// <param name="Alias">Its name after that of its file.</param>
/// <param name="Place">The file and line.</param>
/// <param name="Parameters">Their names and types, without blanks; null if they are too intricate to tell.</param>
/// <param name="HasAdjoint">Whether it is declared to have one.</param>
internal sealed partial record Declaration(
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
        var all = Parameters ?? [];
        var work = WorkParameters(mayHaveFlag);
        var flag = mayHaveFlag ? all.FindLastIndex(parameter => parameter.Type == "Qubit" && !work.Contains(parameter.Name)) : -1;
        var quantum = all.FindAll(parameter => IsQuantum(parameter.Type) && !work.Contains(parameter.Name))
            .ConvertAll(parameter => parameter.Type);
        if (work.Count == 0 && quantum.SequenceEqual(flag < 0 ? ["Qubit[]"] : ["Qubit[]", "Qubit"]))
            return $"{name}({string.Join(", ", all.Select(parameter => quantum.Contains(parameter.Type) ? "_" : parameter.Name))})";

        var (registers, singles) = (quantum.Count(IsRegister), quantum.Count(type => type == "Qubit") - (flag < 0 ? 0 : 1));
        var (width, next) = (Math.Max(1, (qubits - singles) / Math.Max(1, registers)), 0);
        string Slice() => registers == 1 && singles == 0 ? "items" : $"items[{next}..{(next += width) - 1}]";
        string Argument((string Name, string Type) parameter, int place)
        {
            var given =
                place == flag ? "flag"
                : work.Contains(parameter.Name) || !IsQuantum(parameter.Type) ? parameter.Name
                : parameter.Type == "Qubit" ? $"items[{next++}]"
                : Slice();
            return parameter.Type is "LittleEndian" or "BigEndian" ? $"{parameter.Type}({given})" : given;
        }
        var call = $"{name}({string.Join(", ", all.Select(Argument))})";
        var allocations = all.Where(parameter => work.Contains(parameter.Name))
            .Select(parameter => $"use {parameter.Name} = {(parameter.Type == "Qubit" ? "Qubit()" : $"Qubit[{qubits}]")}; ");
        return $"{(flag < 0 ? "items" : "(items, flag)")} => {(work.Count == 0 ? call : $"{{ {string.Concat(allocations)}{call}; }}")}";
    }

    /// <summary>The parameters whose names say that they are work qubits. Those that must be the items or the flag are none.</summary>
    public List<string> WorkParameters(bool mayHaveFlag)
    {
        var quantum = (Parameters ?? []).FindAll(parameter => IsQuantum(parameter.Type));
        var work = quantum.FindAll(parameter => WorkName().IsMatch(parameter.Name));
        if (mayHaveFlag && !quantum.Except(work).Any(parameter => parameter.Type == "Qubit"))
            work.Remove(work.FindLast(parameter => parameter.Type == "Qubit"));
        return work.Count == quantum.Count ? [] : work.ConvertAll(parameter => parameter.Name);
    }

    public static bool IsQuantum(string type) => type == "Qubit" || IsRegister(type);

    private static bool IsRegister(string type) => type is "Qubit[]" or "LittleEndian" or "BigEndian";

    [GeneratedRegex("work|^anc|ancilla|aux|scratch|^te?mp|garbage|helper|^extra", RegexOptions.IgnoreCase)]
    private static partial Regex WorkName();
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
                        || (rest.Groups["specialised"].Success && OwnAdjoint().IsMatch(code, rest.Index + rest.Length))
                );
            }
        }
    }

    [GeneratedRegex("""//.*|"(?:\\.|[^"\\])*"?|\bnamespace\s+(?<space>[\w.]+)|\boperation\s+(?<name>\w+)""")]
    private static partial Regex Declared();

    // Before the next declaration.
    [GeneratedRegex(@"\G(?:(?<=adjoint)|(?>(?s:.*?)\b(?=operation\s|function\s|adjoint\b))adjoint)")]
    private static partial Regex OwnAdjoint();

    // Parameters whose types have brackets two deep at most.
    [GeneratedRegex(
        @"\G\s*\((?>\s*(?<parameter>\w+)\s*:(?<type>(?>[^(),]|\((?>[^()]|\((?>[^()]*)\))*\))+),?)*\s*\)(?<result>[^{]{0,200})\{\s*(?<specialised>(?:body|adjoint|controlled)\b)?"
    )]
    private static partial Regex Signature();
}
