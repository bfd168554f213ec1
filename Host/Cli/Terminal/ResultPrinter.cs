namespace ApproxCounting.Cli;

internal enum ExitCode
{
    Done = 0,
    BadInput = 2,
    BackendFailed = 3,
    Interrupted = 130,
}

/// <summary>Prints a result and saves its files, as a request says.</summary>
internal sealed class ResultPrinter(UserRequest asked, Terminal terminal)
{
    private readonly bool isJson = OutputStyle.Of(asked) == "json";
    private readonly ResultFiles files = new(asked);

    public async Task<ExitCode> PrintAsync(Result result, CancellationToken cancel)
    {
        files.WriteFolder(result);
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

        if (files.HasPage)
        {
            terminal.Step = "drawing the report";
            files.WritePage(await result.ReportAsync!());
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
