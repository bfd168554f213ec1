namespace ApproxCounting.Cli;

/// <summary>
/// Writes the report and the exported folder that a request names, and never over anything but an older report. It checks their places
/// before the run, so that a typo wastes none.
/// </summary>
internal sealed class ResultFiles
{
    private readonly string? page;
    private readonly string? folder;

    public ResultFiles(UserRequest asked)
    {
        page = asked.Get(Flags.Report);
        folder = asked.Get(ScheduleExport.Folder) ?? asked.Get(ExportCommand.Project);
        if (page is not null)
            RequirePage(page, asked.Path, asked.Get(QueuedEntry.Journal));
        if (folder is not null)
            RequireEmpty(folder);
    }

    public bool HasPage => page is not null;

    public void WritePage(string html)
    {
        if (page is not null)
            Write(page, html);
    }

    public void WriteFolder(Result result)
    {
        if (result.Files is not { } files)
            return;
        RequireEmpty(folder!);
        foreach (var (name, text) in files)
            Write(Path.Combine(folder!, name), text);
    }

    private static void RequirePage(string path, params string?[] inputs)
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

    private static void RequireEmpty(string folder)
    {
        if (folder == "" || File.Exists(folder) || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
            throw new InputException($"{folder}: this is not an empty folder, and nothing is overwritten");
    }

    private static void Write(string path, string text)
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
