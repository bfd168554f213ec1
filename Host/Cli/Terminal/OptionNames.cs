using System.Text.RegularExpressions;

namespace ApproxCounting.Cli;

/// <summary>
/// A library's message names the setting that would mend a fault as its caller knows it, between ‹ and ›: "raise ‹TimeLimit›".
/// This puts the tool's option in its place: "raise --max-hours".
/// </summary>
internal static partial class OptionNames
{
    private static readonly Dictionary<string, string> BySetting = new()
    {
        ["Workspace.JobsAsync"] = "'approxcount azure jobs'",
        ["CoinCircuits.TossProject"] = "'approxcount export … --project FOLDER'",
        ["RandomValue"] = "'approxcount mean --help'",
        ["CostPreview and QasmWriter"] = "'approxcount resources' and 'export'",
        ["Accuracy.Absolute"] = "--absolute",
        ["Assumption.Decay"] = "--assume decay",
        ["Assumption.Faults"] = "--assume faults",
        ["atLeast"] = "--at-least",
        ["StateVectorBackend"] = "--backend statevector",
        ["column"] = "--column",
        ["CompileTime"] = "--compile-seconds",
        ["Debiases"] = "--debias",
        ["decimalMark: ','"] = "--decimal comma",
        ["decimalMark"] = "--decimal point or comma",
        ["CostPreview"] = "--dry-run",
        ["DriftAllowance"] = "--allow-drift",
        ["epsilon"] = "--epsilon",
        ["Accuracy.Exact"] = "--exact",
        ["expression"] = "--expression",
        ["flag"] = "--flag",
        ["Quantity.Floor"] = "--floor",
        ["needsHeader: false"] = "--input-format dimacs",
        ["items"] = "--items",
        ["MarkedItems"] = "--items N",
        ["JournalPath"] = "--journal",
        ["list"] = "--marked",
        ["an empty list"] = "--marked \"\"",
        ["maxDepth"] = "--max-depth",
        ["TimeLimit"] = "--max-hours",
        ["MaxCost"] = "--max-cost",
        ["MaxJobs"] = "--max-jobs",
        ["MaxQubits"] = "--max-qubits",
        ["MaxShots"] = "--max-shots",
        ["MissingTexts"] = "--missing",
        ["Rows"] = "--rows",
        ["Robust"] = "--method robust",
        ["Robust with Assumption.Decay"] = "--method robust --assume decay",
        ["Sequential"] = "--method sequential",
        ["FastForward = false"] = "--no-fast-forward",
        ["ErrorRates"] = "--noise",
        ["operation"] = "--operation",
        ["OracleStyle.Textbook"] = "--oracle textbook",
        ["ReadPhaseOracle"] = "--phase",
        ["QSharpLibrary.Read"] = "--qsharp",
        ["qubits"] = "--qubits",
        ["resolution"] = "--resolution",
        ["Values"] = "--set",
        ["Sheet"] = "--sheet",
        ["SkipsMissing"] = "--skip-missing",
        ["Problem.Simplified"] = "--simplify",
        ["UnmarkedItem"] = "--unmarked",
        ["value"] = "--value",
        ["a value expression"] = "--value EXPRESSION",
        ["ValueCircuit.Table"] = "--circuit table",
        ["VariableModel.IsForQuantile"] = "--circuit table",
        ["variable"] = "--variable",
        ["Confirm"] = "--yes",
        ["Workspace.CancelJobsAsync"] = "approxcount azure cancel --journal",
    };

    public static string In(string message) =>
        message.Contains('‹') ? Setting().Replace(message, found => BySetting.GetValueOrDefault(found.Groups[1].Value, found.Value)) : message;

    [GeneratedRegex("‹([^‹›]+)›")]
    private static partial Regex Setting();
}
