using System.Text.RegularExpressions;

namespace ApproxCounting.Quantum.Qdk;

/// <summary>Respells the syntax that today's compiler has dropped. Every line keeps its number.</summary>
internal static partial class ClassicSyntax
{
    public static SourceFile Respelled(SourceFile source)
    {
        source = AsOf2019(source)
            .Replaced(Allocation(), (found, text) => $"{{ {(found.Value[0] == 'u' ? "use" : "borrow")} {text("inside")};")
            .Replaced(Loop(), (found, text) => LoopHeader().IsMatch(found.Groups["inside"].Value) ? $"for {text("inside")} {{" : text("0"))
            .Replaced(OldOperator(), (found, _) => found.Value == "&&" ? " and "
                : found.Value == "||" ? " or "
                : " not ")
            .Replaced(TestAttribute(), (_, _) => "");
        return source.Replaced(NewArray(), (found, text) => DefaultOf(found.Groups["type"].Value) is { } value
                ? $"[{value}, size = {text("size")}]"
            : text("size").Trim() == "0" ? "[]"
            : text("0"));
    }

    // In 2018 a specialisation had no (...) and no semicolon, a type listed its functors after a colon, and arrays were written [a; b].
    private static SourceFile AsOf2019(SourceFile source) =>
        source
            .Replaced(BareSpecialisation(), (_, text) => $"{text("0")} (...)")
            .Replaced(ControlsAlone(), (_, text) => $"{text("0")}, ...")
            .Replaced(GeneratorWithoutEnd(), (_, text) => $"{text("0")};")
            .Replaced(FunctorList(), (found, _) =>
                $" is {string.Join(" + ", found.Groups["functor"].Captures.Select(each => each.Value[0] == 'A' ? "Adj" : "Ctl"))}"
            )
            .Replaced(SemicolonInArray(), (_, _) => ",");

    // What "new T[n]" filled an array with; null for a type without such a value.
    private static string? DefaultOf(string type)
    {
        var value = SimpleType()
            .Replace(type, found => found.Value switch
                {
                    [.., ']'] => "[]",
                    "Int" => "0",
                    "Double" => "0.0",
                    "Bool" => "false",
                    "Result" => "Zero",
                    "Pauli" => "PauliI",
                    "String" => "\"\"",
                    _ => "?",
                });
        return type.EndsWith(']') ? "[]"
            : value.Contains('?', StringComparison.Ordinal) ? null
            : value;
    }

    [GeneratedRegex(@"\b(?:body|(?<!controlled\s{1,9})adjoint)(?=\s*\{)")]
    private static partial Regex BareSpecialisation();

    [GeneratedRegex(@"\bcontrolled(?:\s+adjoint)?\s*\(\s*\w+(?=\s*\)\s*\{)")]
    private static partial Regex ControlsAlone();

    [GeneratedRegex(@"\b(?:adjoint|controlled)\s+(?:auto|self|invert|distribute)\b(?!\s*;)")]
    private static partial Regex GeneratorWithoutEnd();

    [GeneratedRegex(@":\s*(?<functor>Adjoint|Controlled)(?:\s*,\s*(?<functor>Adjoint|Controlled))?(?=\s*\))")]
    private static partial Regex FunctorList();

    [GeneratedRegex(@";(?<=\[(?>[^\[\]{}]|\[[^\[\]{}]{0,200}\]){1,2000})")]
    private static partial Regex SemicolonInArray();

    [GeneratedRegex(@"\b(?:using|borrowing)\s*\((?<inside>[^{};]{1,500})\)\s*\{")]
    private static partial Regex Allocation();

    [GeneratedRegex(@"\bfor\s*\((?<inside>[^{};]{1,500})\)\s*\{")]
    private static partial Regex Loop();

    // In today's "for (a, b) in Zipped(x, y) {", the first bracket closes before the "in".
    [GeneratedRegex(@"^\s*(?:\w+|\((?:[^()]|\([^()]*\))*\))\s+in\b")]
    private static partial Regex LoopHeader();

    [GeneratedRegex(@"(?<!&)&&(?!&)|(?<!\|)\|\|(?!\|)|(?<=[(=,&|]\s{0,9})!(?=[\w(])")]
    private static partial Regex OldOperator();

    [GeneratedRegex(@"@Test\(\s{2,}\)")]
    private static partial Regex TestAttribute();

    [GeneratedRegex(@"\bnew\s+(?<type>(?:\w+|\([^;{}]{1,100}?\))(?:\[\])*)\[(?<size>(?:[^\[\];]|\[[^\[\];]*\]){1,200})\]")]
    private static partial Regex NewArray();

    [GeneratedRegex(@"\w+(\[\])*")]
    private static partial Regex SimpleType();
}
