using System.Text.Json;
using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

/// <summary>Gathers the sources of a Q# file, or of a project and the local projects that it depends on.</summary>
internal static partial class QSharpPackageReader
{
    private const int MostFiles = 1000;
    private const int MostCharacters = 4 << 20;
    private const int DeepestDependency = 8;

    public static Package Read(string path, byte[]? content, string operation)
    {
        if (Path.GetFileName(path).Equals(ProjectFiles.Manifest, StringComparison.OrdinalIgnoreCase))
            path = Path.GetDirectoryName(path) is { Length: > 0 } folder ? folder : ".";
        if (path.EndsWith(".qsc", StringComparison.OrdinalIgnoreCase))
            throw new InputException($"{path}: a .qsc circuit is read only as part of a Q# project: give the project's folder");
        var files = 0;
        var package = content is null && Directory.Exists(path)
            ? ReadProject(path, operation, "", 0, ref files)
            : Package.Empty with { Sources = [ReadFile(path, $"src/{NamespaceOf(path)}.qs", content)] };
        if (package.Sources.FirstOrDefault(ProjectFiles.IsOfLibrary) is { } clash)
        {
            throw new InputException(
                $"{clash.UserPath}: the namespace ApproxCounting is taken by the library that is compiled with your code. "
                    + $"To run this project's copy of the library, give a problem and {Setting.EditedLibrary} {path}; otherwise move the file"
            );
        }
        return WithinLimit(package, path);
    }

    /// <summary>The sources of a project that holds a copy of our library.</summary>
    public static Package ReadCopy(string folder)
    {
        var files = 0;
        return WithinLimit(ReadProject(folder, operation: "", "", 0, ref files), folder);
    }

    private static Package WithinLimit(Package package, string path) =>
        package.AllSources.Sum(source => (long)source.Text.Length) <= MostCharacters
            ? package
            : throw new InputException($"{path}: the Q# sources are past the limit of {MostCharacters >> 20} MiB");

    private static string NamespaceOf(string path) =>
        Path.GetFileNameWithoutExtension(path) is var stem && UsableNamespace().IsMatch(stem) ? stem : "UserProgram";

    // The user's entry point gives way to ours. Blanks take its place, so that lines and columns stay.
    private static SourceFile ReadFile(string path, string name, byte[]? content = null)
    {
        static string Blanks(Match found) => string.Concat(found.Value.Select(letter => letter == '\n' ? letter : ' '));
        return new SourceFile(name, EntryPoint().Replace(TextInput.Read(path, content), Blanks), TextInput.NameOf(path));
    }

    private static Package ReadProject(string folder, string operation, string prefix, int depth, ref int files)
    {
        var (manifest, sourceFolder) = (Path.Combine(folder, ProjectFiles.Manifest), Path.Combine(folder, "src"));

        // A project of the classic QDK has its sources beside a .csproj.
        if (depth == 0 && !File.Exists(manifest) && Directory.EnumerateFiles(folder, "*.csproj").Any())
        {
            var classic = Directory.EnumerateFiles(folder, "*.qs").Order(StringComparer.Ordinal).ToList();
            if (classic.Count > MostFiles)
                throw new InputException($"{folder}: the project is past the limit of {MostFiles} files");
            return Package.Empty with { Sources = [.. classic.Select((path, number) => ReadFile(path, $"src/File{number}.qs"))] };
        }
        if (!File.Exists(manifest) || !Directory.Exists(sourceFolder))
            throw new InputException($"{folder}: a Q# project is a folder with a {ProjectFiles.Manifest} and a src folder");
        if (depth > DeepestDependency)
            throw new InputException($"{manifest}: the dependencies are circular, or nested past the limit of {DeepestDependency}");

        var search = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MatchCasing = MatchCasing.CaseInsensitive,
            MaxRecursionDepth = 16,
        };
        var paths = Directory
            .EnumerateFiles(sourceFolder, "*.qs", search)
            .Take(MostFiles + 1)
            .OrderBy(path => path.Replace('\\', '/'), StringComparer.Ordinal)
            .ToList();
        if ((files += paths.Count + 1) > MostFiles)
            throw new InputException($"{folder}: the project is past the limit of {MostFiles} files");
        var sources = paths.ConvertAll(path =>
            ReadFile(path, $"{prefix}src/{Path.GetRelativePath(sourceFolder, path)[..^3].Replace('\\', '/')}.qs")
        );

        // A drawn circuit is taken only if it is called, so that a sketch beside the sources is never in the way.
        var circuits = Directory.EnumerateFiles(sourceFolder, "*.qsc", search).Take(MostFiles).Order(StringComparer.Ordinal);
        foreach (var path in circuits.Where(path => IsCalled(Path.GetFileNameWithoutExtension(path), sources, operation)).ToList())
            sources.Add(ReadFile(path, $"{prefix}src/{Path.GetRelativePath(sourceFolder, path)[..^4].Replace('\\', '/')}.qsc"));

        var dependencies = new Dictionary<string, Package>();
        foreach (var (alias, path) in Dependencies(manifest))
            dependencies[alias] = ReadProject(Path.Combine(folder, path), operation, $"package{files}/", depth + 1, ref files);
        return new Package(sources, dependencies);
    }

    private static bool IsCalled(string name, List<SourceFile> sources, string operation)
    {
        var code = string.Join('\n', sources.Select(source => source.Masked).Append(operation));
        var word = $@"\b{Regex.Escape(name)}\b";
        return Regex.IsMatch(code, word) && !Regex.IsMatch(code, $@"\b(?:operation|function|namespace|struct|newtype)\s+{word}");
    }

    private static List<(string Alias, string Path)> Dependencies(string manifest)
    {
        (string, string) Local(JsonProperty dependency) =>
            dependency.Value.TryGetProperty("path", out var path)
                ? (dependency.Name, path.GetString() ?? "")
                : throw new InputException(
                    $"{manifest}: the dependency {TextInput.Quote(dependency.Name)} is not local, and nothing is downloaded: clone it and give its \"path\""
                );
        try
        {
            var lenient = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
            var root = JsonElement.Parse(TextInput.Read(manifest), lenient);
            return root.TryGetProperty("dependencies", out var all) ? [.. all.EnumerateObject().Select(Local)] : [];
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            throw new InputException($"{manifest}:{(failure as JsonException)?.LineNumber + 1 ?? 1}: this is not a valid Q# manifest");
        }
    }

    [GeneratedRegex(@"@\s*EntryPoint\s*\(\s*\w*\s*\)")]
    private static partial Regex EntryPoint();

    [GeneratedRegex(
        @"^(?!(Std|Microsoft|QIR|ApproxCounting(Entry)?|Adj|Ctl|Adjoint|Controlled|One|Zero|Pauli[IXYZ])\z)[A-Z][A-Za-z0-9_]*\z"
    )]
    private static partial Regex UsableNamespace();
}
