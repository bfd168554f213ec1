using System.Text.Json.Nodes;
using System.Threading.Channels;
using ApproxCounting.AzureQuantum;
using ApproxCounting.Quantum.Backends;

namespace ApproxCounting.Cli;

/// <summary>
/// One command for the Python package, in lines of JSON. The first line of input is a <see cref="JsonRequest"/>, and any others are
/// replies of the client's device. Each line of output is one event. The end of the input stops the run, so the tool never outlives its
/// client. The package carries its own copy of the tool, so this exchange is no part of the tool's promises.
/// </summary>
internal sealed class ClientSession(TextReader input, TextWriter output) : Surroundings, IRunner
{
    /// <summary>The one word that starts it.</summary>
    public const string Argument = "--for-python";

    private readonly Channel<string> replies = Channel.CreateUnbounded<string>();
    private readonly Lock gate = new();
    private bool hasDevice;

    public override string? Step
    {
        get => base.Step;
        set => Say("step", base.Step = value);
    }

    public override IRunner? Runner => hasDevice ? this : null;

    public override void Note(string line) => Say("note", SafeText.Of(line));

    public override Workspace Workspace() => AzureQuantum.Workspace.FromEnvironment();

    public async Task RunAsync(CancellationTokenSource stop)
    {
        Setting.NameOptions();
        try
        {
            var json = JsonNode.Parse(input.ReadLine() ?? "")!;
            new Thread(() => Listen(stop)) { IsBackground = true }.Start();
            await AnswerAsync(json, stop.Token);
        }
        catch (Exception failure)
        {
            var isStopped = failure is OperationCanceledException && stop.IsCancellationRequested;
            Say(Failures.IsOfInput(failure) ? "inputError" : "backendError", isStopped ? "interrupted" : SafeText.Of(Failures.MessageOf(failure)));
        }
    }

    // The client is this process's parent, and has its own ways to give up on a device.
    public async Task<string> AskAsync(string? request, string awaited, TimeSpan patience, CancellationToken cancel)
    {
        Say("device", request);
        return await replies.Reader.ReadAsync(cancel);
    }

    public ValueTask DisposeAsync() => default;

    private async Task AnswerAsync(JsonNode json, CancellationToken cancel)
    {
        var content = (string?)json["file"]?["content"];
        var asked = JsonRequest.Read(json, content is null ? null : Convert.FromBase64String(content));
        hasDevice = (bool)json["hasDevice"]!;
        var files = new ResultFiles(asked);
        var result = await JsonRequest.CommandOf(json).RunAsync(asked, this, cancel);
        files.WriteFolder(result);
        foreach (var notice in result.Notices)
            Notify(notice);
        var printed = new JsonObject
        {
            ["json"] = result.Json is null ? null : JsonOutput.TextOf(result.Json()),
            ["text"] = result.Circuit ?? string.Join('\n', result.Lines.Select(SafeText.Of)),
            ["error"] = result.Error,
        };
        Say("result", printed);

        // A failure from here on costs only the report.
        if (result.ReportAsync is null || !(files.HasPage || (bool)json["wantsReport"]!))
            return;
        Step = "drawing the report";
        var report = await result.ReportAsync();
        Say("report", report);
        files.WritePage(report);
    }

    private void Listen(CancellationTokenSource stop)
    {
        while (input.ReadLine() is { } line)
            replies.Writer.TryWrite(line);
        stop.Cancel();
    }

    private void Say(string kind, JsonNode? value)
    {
        lock (gate)
            output.WriteLine(new JsonArray(kind, value).ToJsonString());
    }
}
