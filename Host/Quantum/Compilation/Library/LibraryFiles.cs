namespace ApproxCounting.Quantum.Compilation;

/// <summary>The parts of the library that some programs are compiled without, or in another form.</summary>
internal enum LibraryPart
{
    Other,
    Arithmetic,
    CheapGates,
    CheapWeights,
    FlagOracles,
    Means,
    WorkQubits,
}

/// <summary>Chooses the files of the library that a problem's programs are compiled with.</summary>
internal static class LibraryFiles
{
    /// <summary>A file is known by its own name where it can be, since projects that were exported earlier have other folders.</summary>
    public static LibraryPart PartOf(SourceFile source) =>
        source.Name.Split('/') switch
        {
            [.., "CheapGates.qs"] => LibraryPart.CheapGates,
            [.., "CheapWeights.qs"] => LibraryPart.CheapWeights,
            [.., "Means.qs"] => LibraryPart.Means,
            [.., "WorkQubits.qs"] => LibraryPart.WorkQubits,
            var path when path.Contains("Arithmetic") => LibraryPart.Arithmetic,
            [.., "FlagOracles", _] => LibraryPart.FlagOracles,
            _ => LibraryPart.Other,
        };

    public static IEnumerable<SourceFile> For(Problem problem, QSharpLibrary library, GateSet gates)
    {
        var rules = library.Rules;
        bool IsWanted(SourceFile source) =>
            PartOf(source) switch
            {
                // These three call other files, which an edit may have changed, so they are left out where they are not used.
                LibraryPart.Arithmetic => problem.Computation is not null || rules.AlwaysCompilesArithmetic,
                LibraryPart.CheapWeights => rules.UsesCheapWeights,
                LibraryPart.WorkQubits => gates == GateSet.Device && rules.AllowsShortCuts,

                // Only Q# of the user's can call the oracles with flags, and compiling them would slow every small run.
                LibraryPart.FlagOracles => gates != GateSet.Toffoli || problem.User is not null || !rules.AllowsShortCuts,
                _ => true,
            };
        var wanted = library.Sources.Where(IsWanted);
        if (gates == GateSet.Device || rules.KeepsCheapGates)
            return wanted;
        return wanted.Select(source => PartOf(source) == LibraryPart.CheapGates ? new SourceFile(source.Name, WholeGates(gates)) : source);
    }

    // The operations of ToffoliGates.qs, under the names of the cheap ones.
    private static string WholeGates(GateSet gates) =>
        $$"""
        namespace ApproxCounting.CheapGates {
            import ApproxCounting.ToffoliGates.*;
            export FlipByBranch, NegateIfThree, NegateByTable, RotateIfAll;
            export Std.Intrinsic.{{(gates == GateSet.Toffoli ? "CCNOT" : "AND")}} as ApplyAnd;
        }
        """;
}
