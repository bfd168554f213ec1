using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>The Q# that builds every circuit: the library built into this assembly, or a copy that someone has edited.</summary>
public sealed partial class QSharpLibrary
{
    // Projects that were exported without these files get the built-in ones, and are no more edited for that.
    private static readonly string[] OptionalFiles = ["/CheapWeights.qs", ArithmeticCode.Folder];

    private QSharpLibrary(IReadOnlyList<SourceFile> sources, string? folder)
    {
        Sources = sources;
        Folder = folder;
    }

    /// <summary>The library as it was built in.</summary>
    public static QSharpLibrary BuiltIn { get; } = new(EmbeddedFiles.QSharpLibrary, null);

    /// <summary>Where an edited copy was read from; null for the built-in library.</summary>
    public string? Folder { get; }

    /// <summary>Whether it differs from the built-in library, so that its circuits must be checked before they are trusted.</summary>
    public bool IsEdited => Folder is not null;

    /// <summary>
    /// Whether it changes an operation that is told r, other than by printing. The rest is the same at every r, and so can be checked once for all.
    /// </summary>
    public bool EditsToss => IsEdited && !TossCode().SequenceEqual(BuiltIn.TossCode());

    internal IReadOnlyList<SourceFile> Sources { get; }

    /// <summary>Whether it comes from a <see cref="TextbookProject"/>, whose Grover.qs has plain gates.</summary>
    internal bool IsPlain { get; private init; }

    /// <summary>The library as it was exported.</summary>
    internal QSharpLibrary Unedited => IsPlain ? new(PlainGrover.Completed(PlainGrover.Sources), Folder) { IsPlain = true } : BuiltIn;

    /// <summary>The files that the built-in library does not have with the same code.</summary>
    internal IReadOnlyList<SourceFile> EditedSources =>
        field ??= IsEdited ? [.. Sources.ExceptBy(BuiltIn.Sources.Select(CodeOf), CodeOf)] : [];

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
        var sources = QSharpPackageReader.ReadCopy(folder).Sources.Where(ProjectFiles.IsOfLibrary).ToList();
        var isPlain = PlainGrover.IsCopy(sources);
        var completed = sources.UnionBy(BuiltIn.Sources.Where(IsOptional), source => source.Name).ToList();
        var copy = new QSharpLibrary(isPlain ? PlainGrover.Completed(sources) : completed, folder) { IsPlain = isPlain };
        return copy.Code().SequenceEqual(copy.Unedited.Code()) ? BuiltIn : copy;
    }

    /// <summary>What tells it from another library. Journals hold a hash of this, so an optional file counts only if it is edited.</summary>
    internal IEnumerable<string> Code() =>
        Sources.Where(source => !IsOptional(source) || EditedSources.Contains(source)).Select(CodeOf).Order(StringComparer.Ordinal);

    internal bool Edits(string fileName) => EditedSources.Any(source => Path.GetFileName(source.Name) == fileName);

    private static string CodeOf(SourceFile source) => $"{source.Name} {source.Code}";

    private static bool IsOptional(SourceFile source) => OptionalFiles.Any(name => source.Name.Contains(name, StringComparison.Ordinal));

    private IEnumerable<string> TossCode() =>
        Sources
            .SelectMany(source => TossOperation().Matches(source.Code))
            .Select(operation => Printing().Replace(operation.Value, "").Trim())
            .Order(StringComparer.Ordinal);

    [GeneratedRegex(@"operation (Toss|Sample|PrepareAmplifiedState) \(.*?(?= operation | function |\z)", RegexOptions.Singleline)]
    private static partial Regex TossOperation();

    [GeneratedRegex(@"(Std\.Diagnostics\.)?(Message|DumpMachine|DumpRegister) \([^;]*\) ; ")]
    private static partial Regex Printing();
}
