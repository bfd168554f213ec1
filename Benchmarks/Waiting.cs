using System.Diagnostics;
using System.Text;

namespace ApproxCounting.Benchmarks;

/// <summary>
/// How long a user waits, against another build of the tool. Each round runs every case once, so that a slow minute of the machine
/// falls on all of them, and the medians are compared.
/// </summary>
internal static class Waiting
{
    private const int Rounds = 7;

    // The other build may take a minute for a large case.
    private const int RoundsOfLarge = 1;

    public static void Compare(string otherTool)
    {
        var cache = Directory.CreateTempSubdirectory("approxcount-").FullName;
        var (small, readme) = (Workloads.Formula(3, 2), Workloads.Formula(20, 91));
        string[] count = ["count", "-"];
        string[] mean = ["mean", "-", "--value", "v", "--weight", "w"];
        (string Name, string[] Arguments, string Input, bool IsSeen, int Rounds)[] cases =
        [
            ("A small problem, not seen before", count, small, false, Rounds),
            ("The same again", [.. count, "--epsilon", "0.05"], small, true, Rounds),
            ("The same with another method", [.. count, "--method", "sequential"], small, true, Rounds),
            ("20 variables, 91 clauses", count, readme, false, Rounds),
            ("9,100 clauses", count, Workloads.Formula(20, 9100), false, RoundsOfLarge),
            ("50,000 listed items", [.. count, "--items", "2^20"], List(50_000), false, RoundsOfLarge),
            ("The mean of 4,096 weighted rows", mean, Table(4096), false, Rounds),
            ("The mean of 40,960 weighted rows", mean, Table(40_960), false, Rounds),
        ];

        var times = Array.ConvertAll(cases, _ => (Own: new List<double>(), Other: new List<double>()));
        for (var round = 0; round < Rounds; round++)
        {
            foreach (var (each, (own, other)) in cases.Zip(times).Where(pair => round < pair.First.Rounds))
            {
                if (!each.IsSeen)
                    Array.ForEach(Directory.GetFiles(cache), File.Delete);
                own.Add(Seconds(Tool.Current, each.Arguments, each.Input, cache));
                other.Add(each.Arguments == mean ? double.NaN : Seconds(otherTool, each.Arguments, each.Input, "off"));
            }
        }
        Directory.Delete(cache, recursive: true);

        foreach (var (each, (own, other)) in cases.Zip(times))
        {
            var against = double.IsNaN(other[0]) ? "" : $", against {Median(other),6:F2} s: {Median(own) / Median(other):F2}";
            Console.WriteLine($"{each.Name,-36} {Median(own),6:F2} s{against}");
        }
    }

    public static double Median(List<double> seconds) => seconds.Order().ElementAt(seconds.Count / 2);

    private static string List(int items)
    {
        var all = Enumerable.Range(0, 1 << 20).ToArray();
        new Random(1).Shuffle(all);
        return string.Join('\n', all[..items]);
    }

    private static string Table(int rows)
    {
        var (random, text) = (new Random(rows), new StringBuilder("v,w\n"));
        for (var row = 0; row < rows; row++)
            text.Append($"{random.NextDouble():F6},{random.NextDouble():F6}\n");
        return text.ToString();
    }

    public static double Seconds(string tool, string[] arguments, string input, string cache)
    {
        var clock = Stopwatch.StartNew();
        using var process = Tool.Start(tool, arguments, cache);
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? clock.Elapsed.TotalSeconds
            : throw new InvalidOperationException($"{tool} ended with {process.ExitCode}");
    }
}
