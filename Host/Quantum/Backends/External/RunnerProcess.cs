using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Backends;

/// <summary>A runner's process: a line in, a line out. Its standard error is this process's.</summary>
internal sealed class RunnerProcess(Process process, Descendants descendants, TimeSpan timeLimit, Action<string>? notify) : IRunner
{
    private const int LongestLine = 32 << 20;
    private static readonly TimeSpan TimeToExit = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan TimeToRemark = TimeSpan.FromMinutes(1);

    private readonly TimeProvider clock = LimitClock.Current;
    private bool hasRemarked;

    /// <exception cref="InputException">There is no such program.</exception>
    public static RunnerProcess Start(IReadOnlyList<string> command, TimeSpan timeLimit, Action<string>? notify)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var start = new ProcessStartInfo(command[0], command.Skip(1))
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            StandardInputEncoding = utf8,
            StandardOutputEncoding = utf8,
        };
        try
        {
            var descendants = new Descendants(start);
            return new RunnerProcess(Process.Start(start)!, descendants, timeLimit, notify);
        }
        catch (Exception failure) when (failure is Win32Exception or InvalidOperationException)
        {
            var cause = failure is Win32Exception { NativeErrorCode: var code } ? new Win32Exception(code).Message : failure.Message;
            throw new InputException($"the runner {TextInput.Quote(command[0])} cannot be started: {cause}");
        }
    }

    public async Task<string> AskAsync(string? request, string awaited, TimeSpan patience, CancellationToken cancel)
    {
        var limit = patience < timeLimit ? patience : timeLimit;
        var start = clock.GetTimestamp();
        var reply = Task.Run(() => Exchange(request), CancellationToken.None);

        // A child of the runner may keep its output open after it has gone.
        var exit = process.WaitForExitAsync(cancel);
        var gone = exit.ContinueWith(_ => Task.Delay(TimeToExit, clock), TaskScheduler.Default).Unwrap();
        for (var left = limit; !reply.IsCompleted && !gone.IsCompleted; left = limit - clock.GetElapsedTime(start))
        {
            if (left <= TimeSpan.Zero)
            {
                var cure = limit == timeLimit ? $"raise {Setting.TimeLimit} if the queue is longer" : "it must flush its output after each line";
                throw new BackendException(
                    $"the runner has not sent {awaited} in {TimeBudget.InWords(limit.TotalSeconds)}, and is stopped: {cure}"
                );
            }
            if (clock.GetElapsedTime(start) >= TimeToRemark && !hasRemarked)
            {
                hasRemarked = true;
                notify?.Invoke($"still waiting for {awaited}; stopping the run loses nothing");
            }
            await Task.WhenAny(reply, gone, Task.Delay(left < TimeToRemark ? left : TimeToRemark, clock, cancel)).ConfigureAwait(false);
            cancel.ThrowIfCancellationRequested();
        }
        if (reply.IsCompleted && await reply.ConfigureAwait(false) is { } line)
            return line;

        // Ctrl+C reaches the runner too, and may end it before this process has heard.
        await Task.Delay(TimeSpan.FromMilliseconds(100), cancel).ConfigureAwait(false);
        await Task.WhenAny(exit, Task.Delay(TimeToExit, clock, cancel)).ConfigureAwait(false);
        cancel.ThrowIfCancellationRequested();
        var end = process.HasExited ? $"ended with exit code {process.ExitCode}" : "closed its output";
        throw new BackendException($"the runner {end} before it sent {awaited}");
    }

    /// <summary>The end of its input tells a runner to exit. One that does not is killed, and so is whatever it leaves running.</summary>
    public async ValueTask DisposeAsync()
    {
        using (process)
        {
            // Closing can block, or fail, if the runner has stopped reading.
            var exit = Task.Run(process.StandardInput.Close).ContinueWith(_ => process.WaitForExitAsync(), TaskScheduler.Default).Unwrap();
            if (await Task.WhenAny(exit, Task.Delay(TimeToExit)).ConfigureAwait(false) != exit)
                process.Kill(entireProcessTree: true);
            await descendants.KillAsync().ConfigureAwait(false);
        }
    }

    // Null if the runner has gone. Empty lines are passed over.
    private string? Exchange(string? request)
    {
        try
        {
            if (request is not null)
                process.StandardInput.Write($"{request}\n");
        }
        catch (IOException)
        {
            // It may have said why before it went.
        }
        var line = new StringBuilder();
        for (var count = 0; count < LongestLine; count++)
        {
            var next = process.StandardOutput.Read();
            if (next < 0 || (next == '\n' && line.Length > 0))
                return line.Length > 0 ? line.ToString() : null;
            if (line.Length > 0 || !char.IsWhiteSpace((char)next))
                line.Append((char)next);
        }
        throw new BackendException("the runner prints without end: a reply is one line of JSON, of at most 32 MiB");
    }
}
