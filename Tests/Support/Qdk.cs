using System.Diagnostics;
using System.Text.Json;

namespace ApproxCounting.Tests;

/// <summary>Microsoft's front ends and simulator, as an independent device. It takes no seed.</summary>
internal static class Qdk
{
    /// <summary>How often each outcome of each program came, spelled in 0s and 1s. qdk.mjs describes the programs.</summary>
    public static async Task<List<Dictionary<string, long>>> RunAsync(params IEnumerable<object> programs)
    {
        var start = new ProcessStartInfo("node", [Path.Combine(Scratch.Repository, "Tests/Support/qdk.mjs")])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var run = await Process.Start(start)!.FinishAsync(JsonSerializer.Serialize(programs));
        static string Bits(string shot) => string.Concat(shot.Split(',').Select(result => result.Contains("One") ? '1' : '0'));
        return
        [
            .. JsonSerializer
                .Deserialize<string[][]>(run.Ended(0).Out)!
                .Select(shots => shots.CountBy(Bits).ToDictionary(pair => pair.Key, pair => (long)pair.Value)),
        ];
    }
}
