using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace ApproxCounting.Quantum.Backends;

/// <summary>
/// The processes that a runner has started. Once it has exited they are no longer its children, so they are known by a variable in the
/// environment that they inherit. Only Linux shows that to other processes.
/// </summary>
internal sealed class Descendants
{
    private const string Variable = "APPROXCOUNT_RUNNER_ID";
    private const string Processes = "/proc";
    private static readonly TimeSpan TimeToStart = TimeSpan.FromMilliseconds(50);

    private readonly string id = Guid.NewGuid().ToString("N");

    public Descendants(ProcessStartInfo start) => start.Environment[Variable] = id;

    // A process shows no environment while it starts a program, and may start another as it is killed. So they are sought again.
    public async Task KillAsync()
    {
        if (!OperatingSystem.IsLinux() || !Directory.Exists(Processes))
            return;
        KillFound();
        await Task.Delay(TimeToStart).ConfigureAwait(false);
        KillFound();
    }

    private void KillFound()
    {
        var mark = Encoding.ASCII.GetBytes($"{Variable}={id}");
        foreach (var folder in Directory.GetDirectories(Processes))
        {
            try
            {
                if (int.TryParse(Path.GetFileName(folder), CultureInfo.InvariantCulture, out var number) && Bears(folder, mark))
                {
                    using var process = Process.GetProcessById(number);
                    process.Kill();
                }
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException or Win32Exception)
            {
                // It has ended, or is someone else's.
            }
        }
    }

    private static bool Bears(string folder, byte[] mark) => File.ReadAllBytes(Path.Combine(folder, "environ")).AsSpan().IndexOf(mark) >= 0;
}
