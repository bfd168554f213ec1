using System.Reflection;

namespace ApproxCounting.Tests;

/// <summary>A base for tests that need files: each test gets a folder of its own.</summary>
public abstract class Scratch : IDisposable
{
    public static string Repository { get; } =
        typeof(Scratch).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(each => each.Key == "RepositoryRoot").Value!;

    protected string Folder { get; } = Directory.CreateTempSubdirectory("approxcount-").FullName;

    public static string Example(string name) => Path.Combine(Repository, "examples", name);

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>A copy of the repository's Q# project, with some text of one file replaced.</summary>
    protected string EditedLibrary(string file, string right, string wrong)
    {
        var project = Path.Combine(Repository, "QSharp");
        foreach (var path in Directory.GetFiles(project, "*", SearchOption.AllDirectories))
        {
            var text = File.ReadAllText(path);
            if (Path.GetFileName(path) == file)
            {
                Assert.Contains(right, text);
                text = text.Replace(right, wrong);
            }
            Write(Path.Combine("edited", Path.GetRelativePath(project, path)), text);
        }
        return PathOf("edited");
    }

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    protected string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }
}
