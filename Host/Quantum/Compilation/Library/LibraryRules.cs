using System.Text.RegularExpressions;

namespace ApproxCounting.Quantum.Compilation;

/// <summary>
/// All that follows from whether the Q# library is edited, and where. It is decided here, once, from a copy's declarations and the names
/// that they use. Each property starts as it is for the built-in library.
/// </summary>
internal sealed partial class LibraryRules
{
    public static LibraryRules BuiltIn { get; } = new();

    /// <summary>Whether no result is proved until the simulator has held the circuits to those of the built-in library.</summary>
    public bool NeedsCheck { get; private init; }

    /// <summary>
    /// Whether the host may rely on what the Q# does: to shorten its circuits, to compile a part once for several uses, or to put other Q#
    /// in its place. If not, it is run as it is written.
    /// </summary>
    public bool AllowsShortCuts { get; private init; } = true;

    /// <summary>The r at which a toss is interpreted for its <c>Fact</c> calls, if the library may have any of the user's.</summary>
    public long? FactsR { get; private init; }

    /// <summary>Whether it has <c>Message</c> or <c>Dump</c> calls, whose lines are to be shown.</summary>
    public bool Prints { get; private init; }

    /// <inheritdoc cref="QSharpLibrary.EditsToss"/>
    public bool EditsToss { get; private init; }

    /// <summary>Whether every gate set has the gates of a device. Whole Toffoli gates would hide an edit that leaves a phase behind.</summary>
    public bool KeepsCheapGates { get; private init; }

    /// <summary>Whether CheapWeights.qs stands in for <c>PrepareWeighted</c>. It must not bypass an edit to that.</summary>
    public bool UsesCheapWeights { get; private init; } = true;

    /// <summary>Whether the arithmetic is compiled even for a problem that has none, so that a fault in an edit to it shows.</summary>
    public bool AlwaysCompilesArithmetic { get; private init; }

    /// <summary>The operation that makes a phase oracle of one that flips a flag.</summary>
    public string Kickback { get; private init; } = "NegateByFlag";

    /// <param name="sources">All the files of a copy.</param>
    /// <param name="edited">Those that differ from the built-in ones.</param>
    /// <param name="isPlain">Whether it is a copy of <see cref="PlainGrover"/>.</param>
    public static LibraryRules OfCopy(IReadOnlyList<SourceFile> sources, IReadOnlyList<SourceFile> edited, bool isPlain)
    {
        var editedParts = edited.Select(LibraryFiles.PartOf).ToHashSet();
        return new LibraryRules
        {
            NeedsCheck = true,
            AllowsShortCuts = false,
            FactsR = 3,
            Prints = edited.Any(PrintedLines.MayPrint),
            EditsToss = !TossCode(sources).SequenceEqual(TossCode(EmbeddedFiles.QSharpLibrary)),
            KeepsCheapGates = edited.Any(MayLeavePhases),
            UsesCheapWeights = !editedParts.Contains(LibraryPart.Means),
            AlwaysCompilesArithmetic = editedParts.Contains(LibraryPart.Arithmetic),
            Kickback = isPlain ? PlainGrover.Kickback : BuiltIn.Kickback,
        };
    }

    // The operations that are told r, less the statements that only print.
    private static IEnumerable<string> TossCode(IEnumerable<SourceFile> sources) =>
        sources
            .SelectMany(Callable.In)
            .Where(callable => callable.Name is "Toss" or "Sample" or "PrepareAmplifiedState")
            .Select(callable => Printing().Replace(callable.Alone.Code, ""))
            .Order(StringComparer.Ordinal);

    // What is left as it was in Grover.qs is harmless: its one such gate comes just before a measurement, where no phase matters.
    private static bool MayLeavePhases(SourceFile source)
    {
        var harmless = Pieces(PlainGrover.BuiltIn(PlainGrover.GroverFile)).Select(piece => piece.Code);
        var others = Pieces(source).ExceptBy(harmless, piece => piece.Code);
        return others.Any(piece => piece.Uses("CheapGates", "ToffoliGates", "FlipIfAllUpToPhase"));
    }

    // Each callable, and each statement outside them, such as an import.
    private static IEnumerable<SourceFile> Pieces(SourceFile source)
    {
        var callables = Callable.In(source).ToList();
        var statements = source.Without(callables).Masked.Split(';');
        return [.. callables.Select(callable => callable.Alone), .. statements.Select(text => source with { Text = text })];
    }

    [GeneratedRegex(@"(Std\.Diagnostics\.)?(Message|DumpMachine|DumpRegister) \([^;]*\) ; ")]
    private static partial Regex Printing();
}
