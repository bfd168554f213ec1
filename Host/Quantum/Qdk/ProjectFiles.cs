using System.Text.Json.Nodes;

namespace ApproxCounting.Quantum.Qdk;

/// <summary>Where things lie in the Q# projects that we compile and export.</summary>
internal static class ProjectFiles
{
    public const string Manifest = "qsharp.json";
    public const string LibraryFolder = "src/ApproxCounting/";

    // Namespaces are paths below the folder common to all sources, so one file must lie in src itself.
    public const string EntryFile = "src/ApproxCountingEntry.qs";

    /// <summary>The expression that runs a program's entry point.</summary>
    public const string EntryCall = "ApproxCountingEntry.Run()";

    public static bool IsOfLibrary(SourceFile source) => source.Name.StartsWith(LibraryFolder, StringComparison.Ordinal);

    /// <summary>A package's files, with its dependencies in folders below.</summary>
    public static Dictionary<string, string> Of(Package root) => Files(root, "").ToDictionary();

    private static IEnumerable<(string Path, string Text)> Files(Package package, string folder)
    {
        var dependencies = new JsonObject();
        foreach (var (index, (alias, dependency)) in package.Dependencies.Index())
        {
            dependencies[alias] = new JsonObject { ["path"] = $"dependencies/{index}" };
            foreach (var file in Files(dependency, $"{folder}dependencies/{index}/"))
                yield return file;
        }

        // The name of a dependency's source starts with a folder that keeps it apart from other packages'.
        foreach (var source in package.Sources)
            yield return (folder == "" ? source.Name : folder + source.Name.Split('/', 2)[1], source.Text);
        yield return (folder + Manifest, $"{new JsonObject { ["dependencies"] = dependencies }}\n");
    }
}
