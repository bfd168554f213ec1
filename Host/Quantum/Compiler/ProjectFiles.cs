using System.Text.Json.Nodes;

namespace ApproxCounting.Quantum;

/// <summary>A package laid out as a Q# project, with its dependencies in folders below.</summary>
internal static class ProjectFiles
{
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
        yield return (folder + QSharpPackageReader.Manifest, $"{new JsonObject { ["dependencies"] = dependencies }}\n");
    }
}
