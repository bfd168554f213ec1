namespace ApproxCounting.Quantum.Compilation;

/// <summary>The library's sources for a gate set. All but <see cref="GateSet.Device"/> put ToffoliGates.qs in the place of CheapGates.qs.</summary>
internal static class GateSources
{
    private const string CheapGates = "CheapGates";

    public static IEnumerable<SourceFile> Of(QSharpLibrary library, GateSet gates)
    {
        // Whole Toffoli gates would hide an edit that leaves a phase behind, so code that may do so runs as a device would get it.
        if (gates == GateSet.Device || library.EditedSources.Any(MayLeavePhases))
            return library.Sources;
        var standIn = $$"""
            namespace ApproxCounting.{{CheapGates}} {
                import ApproxCounting.ToffoliGates.*;
                export FlipByBranch, NegateIfThree, NegateByTable, RotateIfAll;
                export Std.Intrinsic.{{(gates == GateSet.Toffoli ? "CCNOT" : "AND")}} as ApplyAnd;
            }
            """;
        return library.Sources.Select(source =>
            Path.GetFileNameWithoutExtension(source.Name) == CheapGates ? new SourceFile(source.Name, standIn) : source
        );
    }

    // Grover.qs has one such gate, just before a measurement, where no phase matters.
    private static bool MayLeavePhases(SourceFile source) =>
        source.Code.Contains(CheapGates, StringComparison.Ordinal)
        || source.Code.Contains("ToffoliGates", StringComparison.Ordinal)
        || source.Code.AsSpan().Count("FlipIfAllUpToPhase") > (Path.GetFileName(source.Name) == "Grover.qs" ? 2 : 0);
}
