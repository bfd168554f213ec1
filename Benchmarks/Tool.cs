using System.Diagnostics;
using System.Reflection;

namespace ApproxCounting.Benchmarks;

/// <summary>Starts approxcount as a user would: from its own folder, where it is compiled ahead of time.</summary>
internal static class Tool
{
    public static string Current { get; } =
        typeof(Tool).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(each => each.Key == "Tool").Value!;

    public static Process Start(string assembly, IEnumerable<string> arguments, string cache) =>
        Process.Start(
            new ProcessStartInfo("dotnet", [assembly, .. arguments])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                Environment = { ["APPROXCOUNT_CACHE"] = cache },
            }
        )!;

    public static long PeakOf(Process process)
    {
        try
        {
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0; // It has just ended.
        }
    }
}
