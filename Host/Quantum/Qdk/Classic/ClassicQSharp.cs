using System.Text.RegularExpressions;

namespace ApproxCounting.Quantum.Qdk;

/// <summary>
/// Lets Q# that was written for the classic QDK compile: its dropped syntax is respelled, and its common names come from a small library
/// of ours. Only what today's compiler would refuse is touched, and every line keeps its number.
/// </summary>
internal static partial class ClassicQSharp
{
    private const string Space = "ApproxCountingClassic";
    private const string Balanced = @"(?>(?:[^();]|(?<open>\()|(?<-open>\))){1,2000}?(?=\))(?(open)(?!)))";
    private const string ControlledOnCall =
        $@"(?<![\w.])(?:Microsoft\.Quantum\.Canon\.)?(?<name>ControlledOn(?:Int|BitString))\s*\((?<first>{Balanced})\)";

    private static readonly SourceFile Library = new($"src/{Space}.qs", EmbeddedFiles.Text(Space));
    private static readonly HashSet<string> Provided = [.. Declared(Library)];

    // Std has these too, on a plain array.
    private static readonly string[] OnLittleEndian = ["ApplyXorInPlace", "MeasureInteger", "ReflectAboutInteger"];

    private static readonly Dictionary<string, string> Successors = new()
    {
        ["MultiplyI"] = "a loop of controlled Std.Arithmetic.IncByLE",
        ["IncrementByModularInteger"] = "Std.Arithmetic.IncByI, with a comparison",
        ["PrepareArbitraryState"] = "Std.StatePreparation.ApproximatelyPreparePureStateCP",
        ["PrepareArbitraryStateCP"] = "Std.StatePreparation.ApproximatelyPreparePureStateCP",
        ["PrepareArbitraryStateD"] = "Std.StatePreparation.PreparePureStateD",
        ["PrepareUniformSuperposition"] = "Std.StatePreparation.PrepareUniformSuperposition",
        ["AssertOperationsEqualReferenced"] = "Std.Diagnostics.CheckOperationsAreEqual",
        ["AssertOperationsEqualInPlace"] = "Std.Diagnostics.CheckOperationsAreEqual",
        ["RandomInt"] = "Std.Random.DrawRandomInt",
        ["RandomReal"] = "Std.Random.DrawRandomDouble",
        ["Default"] = "a value written out",
        ["Compose"] = "a lambda",
        ["Delay"] = "a lambda",
        ["DiscreteOracle"] = "a plain operation (Int, Qubit[]) => Unit",
        ["StateOracle"] = "a plain operation (Int, Qubit[]) => Unit",
        ["ReflectionOracle"] = "a plain operation (Double, Qubit[]) => Unit",
        ["QuantumPhaseEstimation"] = "Std.Canon.ApplyQPE",
        ["OperationPow"] = "Std.Canon.ApplyOperationPowerA",
        ["OperationPowCA"] = "Std.Canon.ApplyOperationPowerCA",
        ["Exclude"] = "Std.Arrays.Excluding",
        ["Map"] = "Std.Arrays.Mapped",
        ["Filter"] = "Std.Arrays.Filtered",
        ["Reverse"] = "Std.Arrays.Reversed",
        ["ToDouble"] = "Std.Convert.IntAsDouble",
        ["ToStringI"] = "an interpolated string",
        ["IntAsString"] = "an interpolated string",
        ["BoolArrFromPositiveInt"] = "Std.Convert.IntAsBoolArray",
        ["PositiveIntFromBoolArr"] = "Std.Convert.BoolArrayAsInt",
        ["ResultAsInt"] = "Std.Convert.ResultArrayAsInt",
    };

    /// <summary>The package as it can be compiled for an operation, and a warning if anything had to be done for that.</summary>
    public static (Package Package, List<string> Warnings) Modernised(Package package, string operation)
    {
        var own = package.Sources.SelectMany(Declared).ToHashSet();
        var sources = package.Sources.Select(source => IsClassic(source) ? WithNames(Respelled(source), own) : source).ToList();
        if (sources.Except(package.Sources).FirstOrDefault() is not { } changed)
            return (package, []);

        // A sample's drivers and tests use far more of the old library than its oracle does.
        var used = UnusedCode.Blanked(package with { Sources = sources }, operation);
        return (
            used with
            {
                Sources = [.. used.Sources, Library],
            },
            [$"{changed.UserPath}: this is Q# for the classic QDK, whose common names and syntax are translated"]
        );
    }

    /// <summary>What to say of a name that is not found, or of a syntax error, in a source that looks classic.</summary>
    public static string? Hint(SourceFile source, string code, string message)
    {
        var name = Quoted().Match(message).Groups[1].Value.Split('.')[^1];
        return code.Contains("NotFound", StringComparison.Ordinal) && Successors.TryGetValue(name, out var successor)
                ? $" ({name} is of the classic QDK: today, write {successor})"
            : !source.Text.Contains("Microsoft.Quantum.", StringComparison.Ordinal)
            && !source.Text.Contains(Space, StringComparison.Ordinal)
                ? null
            : code.Contains("NotFound", StringComparison.Ordinal)
                ? $" (if {name} is of the classic QDK, it has no stand-in here: look for it in today's Std library. If it is in another file, give the project's folder)"
            : code.Contains("Parse", StringComparison.Ordinal)
                ? " (this may be syntax of the classic QDK, which today's compiler has dropped)"
            : null;
    }

    private static bool IsClassic(SourceFile source) => Namespace().IsMatch(source.Masked);

    private static IEnumerable<string> Declared(SourceFile source) =>
        Declaration().Matches(source.Masked).Select(found => found.Groups[1].Value);

    // Matches are sought in the code alone, and replaced in the text.
    private static SourceFile Replaced(SourceFile source, Regex pattern, Func<Match, Func<string, string>, string> replace)
    {
        var (text, done) = (new System.Text.StringBuilder(), 0);
        foreach (Match found in pattern.Matches(source.Masked))
        {
            var fresh = replace(found, group => source.Text.Substring(found.Groups[group].Index, found.Groups[group].Length));
            var lostLines = source.Text.AsSpan(found.Index, found.Length).Count('\n') - fresh.AsSpan().Count('\n');
            text.Append(source.Text, done, found.Index - done).Append(fresh).Append('\n', Math.Max(0, lostLines));
            done = found.Index + found.Length;
        }
        return source with { Text = text.Append(source.Text, done, source.Text.Length - done).ToString() };
    }

    private static SourceFile Respelled(SourceFile source)
    {
        source = Replaced(source, Allocation(), (found, text) => $"{{ {(found.Value[0] == 'u' ? "use" : "borrow")} {text("inside")};");
        source = Replaced(source, Loop(), (found, text) =>
            LoopHeader().IsMatch(found.Groups["inside"].Value) ? $"for {text("inside")} {{" : text("0")
        );
        source = Replaced(source, OldOperator(), (found, _) => found.Value switch
            {
                "&&" => " and ",
                "||" => " or ",
                _ => " not ",
            });
        source = Replaced(source, TestAttribute(), (_, _) => "");
        return Replaced(source, NewArray(), (found, text) => DefaultOf(found.Groups["type"].Value) is { } value
                ? $"[{value}, size = {text("size")}]"
            : text("size").Trim() == "0" ? "[]"
            : text("0"));
    }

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

    private static SourceFile WithNames(SourceFile source, HashSet<string> own)
    {
        source = Replaced(source, GoneNamespace(), (found, _) => found.Groups["kept"].Success ? $"open Std.{found.Groups["kept"]};" : "");

        // The pinned compiler cannot lower an operation that a function returns, so these two become calls of Std where they stand.
        source = Replaced(source, ControlledOn(), (found, text) =>
            own.Contains(found.Groups["name"].Value)
                ? text("0")
                : $"Apply{found.Groups["name"]}({text("first")}, {(found.Groups["second"].Success ? text("second") : "_, _")})"
        );
        source = Replaced(source, Qualified(), (found, text) =>
            IsOurs(found.Groups["name"].Value) ? $"{Space}.{found.Groups["name"]}" : text("0")
        );
        var code = source.Masked;
        own =
        [
            .. own,
            .. Imported().Matches(code).SelectMany(found => UsedName().Matches(found.Value.Replace('.', ' '))).Select(found => found.Value),
        ];
        var used = UsedName()
            .Matches(code)
            .Select(found => found.Groups["name"].Value)
            .Where(name => Provided.Contains(name) && !own.Contains(name))
            .ToHashSet();
        if (!used.Contains("LittleEndian"))
            used.ExceptWith(OnLittleEndian);
        var imports = $"import {string.Join(", ", used.Order(StringComparer.Ordinal).Select(name => $"{Space}.{name}"))};";
        return used.Count == 0 ? source : Replaced(source, Namespace(), (_, text) => $"{text("0")} {imports}");
    }

    private static bool IsOurs(string name) => Provided.Contains(name) && !OnLittleEndian.Contains(name);

    // Either the call with its own call after it, in brackets or not, or the call alone.
    [GeneratedRegex(
        $@"(?<![\w)\]]\s{{0,9}})\(\s*{ControlledOnCall}\s*\)\s*\((?<second>{Balanced})\)|{ControlledOnCall}(?:\s*\((?<second>{Balanced})\))?"
    )]
    private static partial Regex ControlledOn();

    [GeneratedRegex(@"\bnamespace\s+[\w.]+\s*\{")]
    private static partial Regex Namespace();

    [GeneratedRegex(@"\b(?:operation|function|newtype|struct)\s+(\w+)")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"\bimport\s[^;]{1,500};|\b(?:let|mutable|use|for)\s+\p{Lu}\w*")]
    private static partial Regex Imported();

    [GeneratedRegex(@"(?<![\w.])(?<name>\p{Lu}\w*)")]
    private static partial Regex UsedName();

    [GeneratedRegex(@"(?<!(?:open|import)\s{1,9})\bMicrosoft\.Quantum\.\w+\.(?<name>\w+)")]
    private static partial Regex Qualified();

    [GeneratedRegex(
        @"\bopen\s+Microsoft\.Quantum\.(?:(?<kept>Arithmetic)|Extensions\.(?<kept>Math|Convert|Diagnostics)|Extensions\.\w+|Primitive|Oracles|Preparation|Bitwise|AmplitudeAmplification|Characterization|Simulation|Synthesis|Standard|Environment|ErrorCorrection|Targeting)\s*;"
    )]
    private static partial Regex GoneNamespace();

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

    [GeneratedRegex("`([\\w.]+)`")]
    private static partial Regex Quoted();
}
