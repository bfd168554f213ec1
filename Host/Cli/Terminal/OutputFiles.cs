namespace ApproxCounting.Cli;

/// <summary>Writes reports and exported folders, and never over anything but an older report.</summary>
internal static class OutputFiles
{
    public static void RequirePage(string path, params string?[] inputs)
    {
        if (path == "" || Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw new InputException($"--report: '{path}' is not a file in an existing folder");
        var isPage = Path.GetExtension(path).ToLowerInvariant() is ".html" or ".htm";
        if (
            (!isPage && new FileInfo(path) is { Exists: true, Length: > 0 })
            || inputs.Any(input => !string.IsNullOrEmpty(input) && Path.GetFullPath(input) == Path.GetFullPath(path))
        )
        {
            throw new InputException($"--report would overwrite '{path}', which is not a report: name a file that ends in .html");
        }
    }

    public static void RequireEmpty(string folder)
    {
        if (folder == "" || File.Exists(folder) || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
            throw new InputException($"{folder}: this is not an empty folder, and nothing is overwritten");
    }

    /// <summary>Writes files into a folder that is new or empty.</summary>
    public static void WriteFolder(string folder, IEnumerable<KeyValuePair<string, string>> files)
    {
        RequireEmpty(folder);
        foreach (var (name, text) in files)
            Write(Path.Combine(folder, name), text);
    }

    public static void Write(string path, string text)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            File.WriteAllText(path, text);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: cannot be written: {failure.Message}");
        }
    }
}
