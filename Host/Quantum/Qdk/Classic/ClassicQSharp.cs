using System.Text.RegularExpressions;

namespace ApproxCounting.Quantum.Qdk;

/// <summary>
/// Translates Q# that was written for the classic QDK: <see cref="ClassicSyntax"/> respells it, and its common names come from three small
/// libraries of ours. A name that the user's sources or their dependencies declare is never replaced.
/// </summary>
internal static partial class ClassicQSharp
{
    private const string Space = "ApproxCountingClassic";
    private const string Balanced = @"(?>(?:[^();]|(?<open>\()|(?<-open>\))){1,2000}?(?=\))(?(open)(?!)))";
    private const string ControlledOnCall =
        $@"(?<![\w.])(?:Microsoft\.Quantum\.Canon\.)?(?<name>ControlledOn(?:Int|BitString))\s*\((?<first>{Balanced})\)";

    // Journals know a translated program by its code with these libraries' own, so a new stand-in needs a new file.
    private static readonly SourceFile Library = Embedded(Space);
    private static readonly SourceFile Arithmetic = Embedded($"{Space}Arithmetic");
    private static readonly Dictionary<string, SourceFile> Provided = new[] { Library, Arithmetic }
        .SelectMany(
            library => Declaration().Matches(library.Masked).Where(found => !found.Groups["internal"].Success),
            (library, found) => (found.Groups["name"].Value, library)
        )
        .ToDictionary();

    // Std has these too, on a plain array.
    private static readonly string[] OnLittleEndian = ["ApplyXorInPlace", "MeasureInteger", "ReflectAboutInteger"];

    private static readonly Dictionary<string, string> Successors = new()
    {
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
        ["ResultAsInt"] = "Std.Convert.ResultArrayAsInt",
    };

    /// <summary>The package translated for an operation, and a warning that says so; null if it holds nothing to translate.</summary>
    public static (Package Package, string Warning)? Translated(Package package, string operation)
    {
        var all = package.AllSources.ToList();
        var own = all.SelectMany(Declared).ToHashSet();
        var ownSpaces = all.SelectMany(Declarations.Namespaces).ToHashSet();
        SourceFile Modern(SourceFile source) => Namespace().IsMatch(source.Masked) ? WithNames(ClassicSyntax.Respelled(source), own, ownSpaces) : source;
        var sources = package.Sources.Select(Modern).ToList();

        // A sample's drivers and tests use far more of the old library than its oracle does.
        var used = UnusedCode.Blanked(package with { Sources = sources }, operation);
        var supplied = WithArrays(used.Sources, own);
        if (sources.Except(package.Sources).Concat(supplied.Except(used.Sources)).FirstOrDefault() is not { } changed)
            return null;

        var needsArithmetic = sources.Exists(source => source.Text.Contains(Arithmetic.ImplicitNamespace, StringComparison.Ordinal));
        var warning = $"{changed.UserPath}: this is Q# for the classic QDK, whose common names and syntax are translated";
        if (used.Sources.Any(source => Modular().IsMatch(source.Masked)))
            warning += "; its modular arithmetic leaves a number that is not under the modulus as it is";
        return (used with { Sources = [.. supplied, Library, .. needsArithmetic ? [Arithmetic] : Array.Empty<SourceFile>()] }, warning);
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

    private static IEnumerable<string> Declared(SourceFile source) =>
        Declaration().Matches(source.Masked).Concat(ExportedAlias().Matches(source.Masked)).Select(found => found.Groups["name"].Value);

    private static SourceFile WithNames(SourceFile source, HashSet<string> own, HashSet<string> ownSpaces)
    {
        source = source.Replaced(GoneNamespace(), (found, text) => ownSpaces.Contains(found.Groups["space"].Value) ? text("0")
            : found.Groups["kept"].Success ? $"open Std.{found.Groups["kept"]};"
            : "");

        // The pinned compiler cannot lower an operation that a function returns, so these two become calls of Std where they stand.
        source = source.Replaced(ControlledOn(), (found, text) =>
            own.Contains(found.Groups["name"].Value)
                ? text("0")
                : $"Apply{found.Groups["name"]}({text("first")}, {(found.Groups["second"].Success ? text("second") : "_, _")})"
        );
        source = source.Replaced(Qualified(), (found, text) =>
            found.Groups["name"].Value is var name
            && IsOurs(name)
            && !(own.Contains(name) && ownSpaces.Contains(found.Groups["space"].Value))
                ? FullName(name)
                : text("0")
        );
        var code = source.Masked;
        static IEnumerable<string> NamesIn(string text) => UsedName().Matches(text).Select(found => found.Value);
        var imported = Imported().Matches(code).SelectMany(found => NamesIn(found.Value.Replace('.', ' ')));
        var used = NamesIn(code).Where(Provided.ContainsKey).Except(own).Except(imported).ToHashSet();
        if (!used.Contains("LittleEndian"))
            used.ExceptWith(OnLittleEndian);
        var imports = $"import {string.Join(", ", used.Order(StringComparer.Ordinal).Select(FullName))};";
        return used.Count == 0 ? source : source.Replaced(Namespace(), (_, text) => $"{text("0")} {imports}");
    }

    private static SourceFile Embedded(string space) => new($"src/{space}.qs", EmbeddedFiles.Text(space));

    private static string FullName(string name) => $"{Provided[name].ImplicitNamespace}.{name}";

    private static bool IsOurs(string name) => Provided.ContainsKey(name) && !OnLittleEndian.Contains(name);

    // Either the call with its own call after it, in brackets or not, or the call alone.
    [GeneratedRegex(
        $@"(?<![\w)\]]\s{{0,9}})\(\s*{ControlledOnCall}\s*\)\s*\((?<second>{Balanced})\)|{ControlledOnCall}(?:\s*\((?<second>{Balanced})\))?"
    )]
    private static partial Regex ControlledOn();

    [GeneratedRegex(@"\bnamespace\s+[\w.]+\s*\{")]
    private static partial Regex Namespace();

    [GeneratedRegex(@"\b(?<internal>internal\s+)?(?:operation|function|newtype|struct)\s+(?<name>\w+)")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"\bas\s+(?<name>\w+)(?<=\bexport\s[^;]{1,2000})")]
    private static partial Regex ExportedAlias();

    [GeneratedRegex($@"\b{Space}Arithmetic\.\w*Modular")]
    private static partial Regex Modular();

    [GeneratedRegex(@"\bimport\s[^;]{1,500};|\b(?:let|mutable|use|for)\s+\p{Lu}\w*")]
    private static partial Regex Imported();

    [GeneratedRegex(@"(?<![\w.])(?<name>\p{Lu}\w*)")]
    private static partial Regex UsedName();

    [GeneratedRegex(@"(?<!(?:open|import)\s{1,9})\b(?<space>Microsoft\.Quantum\.\w+)\.(?<name>\w+)")]
    private static partial Regex Qualified();

    [GeneratedRegex(
        @"\bopen\s+(?<space>Microsoft\.Quantum\.(?:(?<kept>Arithmetic)|Extensions\.(?<kept>Math|Convert|Diagnostics)|Extensions\.\w+|Primitive|Oracles|Preparation|Bitwise|AmplitudeAmplification|Characterization|Simulation|Synthesis|Standard|Environment|ErrorCorrection|Targeting))\s*;"
    )]
    private static partial Regex GoneNamespace();

    [GeneratedRegex("`([\\w.]+)`")]
    private static partial Regex Quoted();
}
