namespace ApproxCounting.Quantum;

/// <summary>A Q# source.</summary>
/// <param name="Name">Its path inside the project, from which its namespace follows.</param>
/// <param name="Text">Its text.</param>
/// <param name="UserPath">Where the user knows it from, if it is theirs.</param>
internal sealed record SourceFile(string Name, string Text, string? UserPath = null);

/// <summary>A Q# package: its sources, and the packages that it imports under an alias.</summary>
internal sealed record Package(IReadOnlyList<SourceFile> Sources, IReadOnlyDictionary<string, Package> Dependencies)
{
    public static Package Empty { get; } = new([], new Dictionary<string, Package>());

    public IEnumerable<Package> WithAllDependencies() =>
        Dependencies.Values.SelectMany(package => package.WithAllDependencies()).Prepend(this);
}
