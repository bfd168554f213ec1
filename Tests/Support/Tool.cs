using System.CommandLine.Parsing;
using System.Diagnostics;
using System.Text;
using System.Text.Json;
using ApproxCounting.AzureQuantum;
using ApproxCounting.Cli;

namespace ApproxCounting.Tests;

internal sealed record Outcome(int Code, string Out, string Error)
{
    public JsonElement Json => JsonElement.Parse(Out);

    public double this[string field] => Json.GetProperty(field).GetDouble();

    public Outcome Ended(int code)
    {
        Assert.True(Code == code, $"exit code {Code}, not {code}: {Error}{Out}");
        return this;
    }

    /// <summary>Exit code 2, nothing on stdout, and one line of error that names the cause.</summary>
    public void Refused(string cause)
    {
        Assert.Empty(Ended(2).Out);
        Assert.Contains(cause, Assert.Single(Error.Split('\n'), line => line.StartsWith("error: ", StringComparison.Ordinal)));
        Assert.DoesNotMatch(@"(?m)^\s+at ", Error);
    }
}

/// <summary>Runs approxcount. It never sees the machine's own Azure variables.</summary>
internal static class Tool
{
    public static async Task<Outcome> RunAsync(
        string arguments,
        string? connection = null,
        string? answer = null,
        CancellationToken cancel = default
    )
    {
        using StringWriter output = new(),
            error = new();
        string? Type()
        {
            error.WriteLine(answer);
            return answer;
        }
        var terminal = new Terminal(output, error, () => QuickWorkspace(connection))
        {
            ReadAnswer = answer is null ? null : Type,
        };
        var code = await App.RunAsync([.. CommandLineParser.SplitCommandLine(arguments)], terminal, cancel);
        return new Outcome(code, output.ToString().ReplaceLineEndings("\n"), error.ToString().ReplaceLineEndings("\n"));
    }

    /// <summary>The workspace of a connection string, with its waits cut short.</summary>
    public static Workspace QuickWorkspace(string? connection)
    {
        var workspace = Workspace.FromVariables(name => name == "AZURE_QUANTUM_CONNECTION_STRING" ? connection : null);
        workspace.RetryDelay = workspace.PollDelay = TimeSpan.FromMilliseconds(2);
        return workspace;
    }

    /// <summary>Starts it as a process of its own.</summary>
    public static Process Start(string arguments, string folder, string? connection = null)
    {
        var start = new ProcessStartInfo(
            "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "approxcount.dll"), .. CommandLineParser.SplitCommandLine(arguments)]
        )
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("AZURE_", StringComparison.Ordinal)).ToList())
            start.Environment.Remove(name);
        (start.Environment["AZURE_QUANTUM_CONNECTION_STRING"], start.Environment["LC_ALL"]) = (connection, "de_DE.UTF-8");
        start.Environment["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location;
        return Process.Start(start)!;
    }

    public static async Task<Outcome> FinishAsync(this Process process, string input = "")
    {
        using (process)
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.StandardInput.WriteAsync(input);
            process.StandardInput.Close();
            await process.WaitForExitAsync();
            return new Outcome(process.ExitCode, (await output).ReplaceLineEndings("\n"), await error);
        }
    }
}
