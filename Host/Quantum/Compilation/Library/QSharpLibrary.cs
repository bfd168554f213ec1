using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>The Q# that builds every circuit: the library built into this assembly, or a copy that someone has edited.</summary>
public sealed class QSharpLibrary
{
    // Whether it comes from a TextbookProject, whose Grover.qs has plain gates.
    private readonly bool isPlain;

    private QSharpLibrary(IReadOnlyList<SourceFile> sources, string? folder, bool isPlain)
    {
        Sources = sources;
        Folder = folder;
        this.isPlain = isPlain;
    }

    /// <summary>The library as it was built in.</summary>
    public static QSharpLibrary BuiltIn { get; } = new(EmbeddedFiles.QSharpLibrary, folder: null, isPlain: false);

    /// <summary>Where an edited copy was read from; null for the built-in library.</summary>
    public string? Folder { get; }

    /// <summary>Whether it differs from the built-in library, so that its circuits must be checked before they are trusted.</summary>
    public bool IsEdited => Folder is not null;

    /// <summary>
    /// Whether it changes an operation that is told r, other than by printing. The rest is the same at every r, and so can be checked once for all.
    /// </summary>
    public bool EditsToss => Rules.EditsToss;

    internal IReadOnlyList<SourceFile> Sources { get; }

    /// <summary>What follows from its being edited or not. The rest of the host reads these, and never asks which it is.</summary>
    internal LibraryRules Rules => field ??= IsEdited ? LibraryRules.OfCopy(Sources, EditedSources, isPlain) : LibraryRules.BuiltIn;

    /// <summary>What tells it from another library, for journals. The built-in one adds nothing to a problem's identity.</summary>
    internal IEnumerable<string> Identity => IsEdited ? Code() : [];

    /// <summary>The library as it was exported.</summary>
    internal QSharpLibrary Unedited => isPlain ? new(PlainGrover.Completed(PlainGrover.Sources), Folder, isPlain) : BuiltIn;

    // The files that the built-in library does not have with the same code.
    private IReadOnlyList<SourceFile> EditedSources => field ??= [.. Sources.ExceptBy(BuiltIn.Sources.Select(CodeOf), CodeOf)];

    /// <summary>Reads src/ApproxCounting of a copy of the repository's QSharp folder, or of an exported project.</summary>
    /// <returns><see cref="BuiltIn"/> if the copy differs from that in comments and blanks at most.</returns>
    /// <exception cref="InputException">The folder holds no such copy. Errors in the code show when it is compiled.</exception>
    public static QSharpLibrary Read(string folder)
    {
        if (!Directory.Exists(Path.Combine(folder, ProjectFiles.LibraryFolder)))
        {
            throw new InputException(
                $"{folder}: this is not a copy of the Q# library, which has a folder {ProjectFiles.LibraryFolder}: "
                    + $"{Setting.ExportOfProject} writes one"
            );
        }
        return OfCopy([.. QSharpPackageReader.ReadCopy(folder).Sources.Where(ProjectFiles.IsOfLibrary)], folder);
    }

    /// <summary>The library of a copy's files. Messages call it <paramref name="folder"/>.</summary>
    internal static QSharpLibrary OfCopy(List<SourceFile> sources, string folder)
    {
        var isPlain = PlainGrover.IsCopy(sources);
        var completed = sources.UnionBy(BuiltIn.Sources.Where(IsOptional), source => source.Name).ToList();
        var copy = new QSharpLibrary(isPlain ? PlainGrover.Completed(sources) : completed, folder, isPlain);
        return copy.Code().SequenceEqual(copy.Unedited.Code()) ? BuiltIn : copy;
    }

    private static string CodeOf(SourceFile source) => $"{source.Name} {source.Code}";

    // Projects that were exported without these files get the built-in ones, and are no more edited for that.
    private static bool IsOptional(SourceFile source) =>
        LibraryFiles.PartOf(source) is LibraryPart.CheapWeights or LibraryPart.Arithmetic or LibraryPart.WorkQubits;

    // Journals hold a hash of this, so an optional file counts only if it is edited.
    private IEnumerable<string> Code() =>
        Sources.Where(source => !IsOptional(source) || EditedSources.Contains(source)).Select(CodeOf).Order(StringComparer.Ordinal);
}
