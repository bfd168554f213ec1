namespace ApproxCounting.Cli;

internal enum ExitCode
{
    Done = 0,
    BadInput = 2,
    BackendFailed = 3,
    Interrupted = 130,
}

/// <summary>Prints a result and saves its files, as a request says. It checks their places before the run, so that a typo wastes none.</summary>
internal sealed class ResultPrinter
{
    private readonly Terminal terminal;
    private readonly bool isJson;
    private readonly string? page;
    private readonly string? folder;

    public ResultPrinter(UserRequest asked, Terminal terminal)
    {
        this.terminal = terminal;
        isJson = OutputStyle.Of(asked) == "json";
        page = asked.Get(Flags.Report);
        folder = asked.Get(ScheduleExport.Folder) ?? asked.Get(ExportCommand.Project);
        if (page is not null)
            OutputFiles.RequirePage(page, asked.Path, asked.Get(QueuedEntry.Journal));
        if (folder is not null)
            OutputFiles.RequireEmpty(folder);
    }

    public async Task<ExitCode> PrintAsync(Result result, CancellationToken cancel)
    {
        if (result.Files is { } files)
            OutputFiles.WriteFolder(folder!, files);
        if (isJson)
            terminal.Write(JsonOutput.TextOf(result.Json!()));
        else if (result.Circuit is { } circuit)
            terminal.Write(circuit);
        else
            terminal.Print(result.Lines);
        foreach (var notice in result.Notices)
            terminal.Notify(notice);
        if (result.Error is { } reason)
            terminal.Note($"error: {reason}");

        if (page is not null)
        {
            terminal.Step = "drawing the report";
            OutputFiles.Write(page, await result.ReportAsync!());
            if (cancel.IsCancellationRequested)
                return ExitCode.Interrupted;
        }
        return result.Status switch
        {
            RunStatus.Complete or RunStatus.BelowFloor => ExitCode.Done,
            RunStatus.Interrupted => ExitCode.Interrupted,
            _ => ExitCode.BackendFailed,
        };
    }
}
