using ApproxCounting.Core;
using ApproxCounting.Quantum;
using ApproxCounting.Simulator;

namespace ApproxCounting.Benchmarks;

/// <summary>What <see cref="Robust"/> costs on the compiled circuits with a target's faults, with Grover iterations and without.</summary>
internal static class IterationsAgainstSampling
{
    private const int Runs = 100;

    public static async Task MeasureAsync()
    {
        var exact = Accuracy.Exact(0.05);
        var call = new VariableModel(["s ~ lognormal(0.68986, 0.132417) on 8 points in [1.208607, 2.813371]"]).ReadValue("max(s - 1.896, 0)");
        var square = new VariableModel(["x ~ uniform(0, 1) on 4 points"]).ReadValue("x*x");
        (string Name, Problem Problem, double Truth, Accuracy Accuracy)[] rows =
        [
            ("1 of 8", MarkedItems.Parse(8, "5"), 1, exact),
            ("3 of 16", MarkedItems.Parse(16, "3,10-11"), 3, exact),
            ("4 of 16", MarkedItems.Parse(16, "3,6,10-11"), 4, exact),
            ("8 of 16", MarkedItems.Parse(16, "1,3,6,8,10-11,13-14"), 8, exact),
            ("13 of 16", MarkedItems.Parse(16, "0-12"), 13, exact),
            ("1 of 32", MarkedItems.Parse(32, "19"), 1, exact),
            ("4 of 32", MarkedItems.Parse(32, "3,10-11,22"), 4, exact),
            ("5 of 64, ε = 0.2", MarkedItems.Parse(64, "3,10-11,37,52"), 5, Accuracy.Relative(0.2, 0.05)),
            ("The call, to ±0.03", call.Mean(), 0.162276, Accuracy.Absolute(0.03, 0.05)),
            ("x² on 4 points, to ±0.02", square.Mean(), 14.0 / 36, Accuracy.Absolute(0.02, 0.05)),
        ];
        Console.WriteLine(
            $"Mean queries of {Runs} runs, their ratio to plain sampling's, failures and mean rounds of both; on H2-1, and on Helios"
        );
        foreach (var (name, problem, truth, accuracy) in rows)
        {
            Console.Write($"| {name} |");
            foreach (var target in new[] { "quantinuum.qpu.h2-1", "quantinuum.qpu.helios-1" })
            {
                var own = await RunAsync(target, problem, new Request(new Robust(batch: 100), problem.Quantity, accuracy, seed: 1), truth);
                var plain = await RunAsync(
                    target,
                    problem,
                    new Request(new Robust(batch: 100, maxDepth: 0), problem.Quantity, accuracy, seed: 1),
                    truth
                );
                Console.Write(
                    $" {own.Queries:N0} | {own.Queries / plain.Queries:F2} | {own.Failures}, {plain.Failures} | {own.Rounds:F1}, {plain.Rounds:F1} |"
                );
            }
            Console.WriteLine();
        }
    }

    // The runs share one coin, so that each circuit is compiled once.
    private static async Task<(double Queries, int Failures, double Rounds)> RunAsync(
        string target,
        Problem problem,
        Request request,
        double truth
    )
    {
        await using var coin = await NoisyCoin.OpenAsync(
            Target.Of(target),
            TimeSpan.FromDays(1),
            null,
            new(problem),
            request,
            seed: 1,
            default
        );
        var runs = new List<Estimate>();
        while (runs.Count < Runs)
            runs.Add(await request.RunAsync(coin, null, default));
        return (
            runs.Average(run => (double)run.Queries),
            runs.Count(run => !request.Goal.IsMetBy(run, truth)),
            runs.Average(run => run.Rounds.Count)
        );
    }
}
