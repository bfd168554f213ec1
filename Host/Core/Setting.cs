namespace ApproxCounting.Core;

/// <summary>
/// What a message calls the setting that would mend a fault. A library's caller reads "raise TimeLimit", and the tool's user "raise --max-hours".
/// </summary>
internal static class Setting
{
    private static readonly AsyncLocal<bool> IsForTool = new();

    public static string Absolute => Named("Accuracy.Absolute", "--absolute");
    public static string AllowDrift => Named("DriftAllowance", "--allow-drift");
    public static string AssumeDecay => Named("Assumption.Decay", "--assume decay");
    public static string AssumeFaults => Named("Assumption.Faults", "--assume faults");
    public static string AtLeast => Named("'atLeast'", "--at-least");
    public static string Between => Named("a range", "--between");
    public static string CancelJobs => Named("Workspace.CancelJobsAsync", "approxcount azure cancel --journal");
    public static string Column => Named("'column'", "--column");
    public static string CompileTime => Named("CompileTime", "--compile-seconds");
    public static string Confirm => Named("Confirm", "--yes");
    public static string CostsAndExports => Named("CostPreview and QasmWriter", "'approxcount resources' and 'export'");
    public static string Debias => Named("Debiases", "--debias");
    public static string DecimalComma => Named("decimalMark: ','", "--decimal comma");
    public static string DecimalMark => Named("'decimalMark'", "--decimal point or comma");
    public static string DryRun => Named("CostPreview", "--dry-run");
    public static string EditedLibrary => Named("QSharpLibrary.Read", "--qsharp");
    public static string EmptyList => Named("an empty list", "--marked \"\"");
    public static string Epsilon => Named("epsilon", "--epsilon");
    public static string Exact => Named("Accuracy.Exact", "--exact");
    public static string ExportOfProject => Named("CoinCircuits.TossProject", "'approxcount export … --project FOLDER'");
    public static string Expression => Named("the expression", "--expression");
    public static string Flag => Named("'flag'", "--flag");
    public static string Floor => Named("Quantity.Floor", "--floor");
    public static string Items => Named("'items'", "--items");
    public static string Journal => Named("JournalPath", "--journal");
    public static string ListOfItems => Named("the file to MarkedItems", "--items N");
    public static string ListOfJobs => Named("Workspace.JobsAsync", "'approxcount azure jobs'");
    public static string Marked => Named("the list", "--marked");
    public static string MaxCost => Named("MaxCost", "--max-cost");
    public static string MaxDepth => Named("maxDepth", "--max-depth");
    public static string MaxJobs => Named("MaxJobs", "--max-jobs");
    public static string MaxQubits => Named("MaxQubits", "--max-qubits");
    public static string MaxShots => Named("MaxShots", "--max-shots");
    public static string Means => Named("RandomValue", "'approxcount mean --help'");
    public static string Missing => Named("MissingTexts", "--missing");
    public static string NoFastForward => Named("FastForward = false", "--no-fast-forward");
    public static string NoHeader => Named("needsHeader: false", "--input-format dimacs");
    public static string Noise => Named("ErrorRates", "--noise");
    public static string Operation => Named("'operation'", "--operation");
    public static string PhaseOracle => Named("ReadPhaseOracle", "--phase");
    public static string QasmValues => Named("Values", "--set");
    public static string QuantileCircuit => Named("VariableModel.IsForQuantile", "--circuit table");
    public static string Qubits => Named("'qubits'", "--qubits");
    public static string Resolution => Named("resolution", "--resolution");
    public static string Resources => Named("The command line", "'approxcount resources'");
    public static string Robust => Named("Robust", "--method robust");
    public static string RobustWithDecay => Named("Robust with Assumption.Decay", "--method robust --assume decay");
    public static string Rows => Named("Rows", "--rows");
    public static string Sequential => Named("Sequential", "--method sequential");
    public static string Sheet => Named("Sheet", "--sheet");
    public static string SkipMissing => Named("SkipsMissing", "--skip-missing");
    public static string StateVector => Named("StateVectorBackend", "--backend statevector");
    public static string TableCircuit => Named("ValueCircuit.Table", "--circuit table");
    public static string TextbookOracle => Named("OracleStyle.Textbook", "--oracle textbook");
    public static string TimeLimit => Named("TimeLimit", "--max-hours");
    public static string Unmarked => Named("UnmarkedItem", "--unmarked");
    public static string Value => Named("'value'", "--value");
    public static string ValueExpression => Named("a value expression", "--value EXPRESSION");
    public static string Variable => Named("'variables'", "--variable");

    /// <summary>Names the tool's options until the calling async method ends, in that method and in all the work that it starts.</summary>
    public static void NameOptions() => IsForTool.Value = true;

    private static string Named(string inLibrary, string inTool) => IsForTool.Value ? inTool : inLibrary;
}
