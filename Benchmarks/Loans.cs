using System.Diagnostics;
using System.Text.Json;

namespace ApproxCounting.Benchmarks;

/// <summary>The gates, time and memory of values that the circuit computes. Each is a whole run, timed against a count of 20 variables.</summary>
internal static class Loans
{
    public static void Measure()
    {
        const string Factor = "z ~ normal(0, 1) on 4 points in [-2, 2]";
        (string Name, string[] Arguments)[] cases =
        [
            ("Mean loss of 12 loans of sizes 1 to 3", ["resources", .. Portfolio(12, 1, 3)]),
            (
                "8 such loans with a common factor",
                ["resources", "--variable", Factor, .. Portfolio(8, 1, 3, chance: "normcdf(0.3*z - 1.5)")]
            ),
            ("Tail of 20 loans of sizes 2 to 39", ["resources", .. Portfolio(20, 2, 39, " > 150")]),
            ("Tail of 100 such loans", ["resources", .. Portfolio(100, 2, 39, " > 500")]),
            ("Tail of 500 such loans", ["resources", .. Portfolio(500, 2, 39, " > 1200")]),
            ("Asian option, 12 steps on 32 points", ["resources", .. Asian(12, "32 points in [-3, 3]")]),
            ("Asian option, 52 steps on 32 quantiles", ["resources", .. Asian(52, "32 quantiles")]),
            ("Simulating the tail of 24 loans", ["mean", .. Portfolio(24, 2, 39, " > 100")]),
            ("Simulating their mean", ["mean", .. Portfolio(24, 2, 39)]),
        ];
        var unit = Run(["count", "-"], Workloads.Formula(20, 91)).Seconds;
        Console.WriteLine($"The count takes {unit:F1} s. | Case | Two-qubit gates an iteration | Qubits | Time | Ratio | Peak memory |");
        foreach (var (name, arguments) in cases)
        {
            var (result, seconds, bytes) = Run(arguments, "");
            var size = result.TryGetProperty("twoQubitGatesPerIteration", out var gates)
                ? $"{gates} | {result.GetProperty("qubits").GetProperty("max")}"
                : "|";
            Console.WriteLine($"| {name} | {size} | {seconds:F1} s | {seconds / unit:F1} | {bytes / (double)(1 << 30):F2} GiB |");
        }
    }

    // The sizes go through their whole range.
    private static string[] Portfolio(int loans, int least, int most, string tail = "", string chance = "0.1") =>
        [
            .. Enumerable.Range(0, loans).SelectMany(loan => new[] { "--variable", $"d{loan} ~ bernoulli({chance})" }),
            "--value",
            string.Join(" + ", Enumerable.Range(0, loans).Select(loan => $"{least + 7 * loan % (most - least + 1)}*d{loan}")) + tail,
            "--epsilon",
            "0.01",
        ];

    // A call at 100 on the average of a year's prices, which start at 100 and have a volatility of 20%.
    private static string[] Asian(int dates, string grid)
    {
        var steps = Enumerable.Range(1, dates).ToList();
        string[] lines =
        [
            "x0 = 0",
            .. steps.Select(step => $"z{step} ~ normal(0, 1) on {grid}"),
            .. steps.Select(step => $"x{step} = x{step - 1} + 0.03/{dates} + 0.2*sqrt(1/{dates})*z{step}"),
        ];
        return
        [
            .. lines.SelectMany(line => new[] { "--variable", line }),
            "--value",
            $"max(100*({string.Join(" + ", steps.Select(step => $"exp(x{step})"))})/{dates} - 100, 0)",
            "--absolute",
            "--epsilon",
            "0.01",
        ];
    }

    private static (JsonElement Result, double Seconds, long PeakBytes) Run(string[] arguments, string input)
    {
        var (clock, peak) = (Stopwatch.StartNew(), 0L);
        using var process = Tool.Start(Tool.Current, [.. arguments, "--json"], cache: "off");
        var output = process.StandardOutput.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        for (; !process.WaitForExit(20); process.Refresh())
            peak = Math.Max(peak, Tool.PeakOf(process));
        return process.ExitCode == 0
            ? (JsonElement.Parse(output.Result), clock.Elapsed.TotalSeconds, peak)
            : throw new InvalidOperationException($"approxcount ended with {process.ExitCode}");
    }
}
