using ApproxCounting.Core;
using ApproxCounting.Quantum;
using ApproxCounting.Simulator;

namespace ApproxCounting.Benchmarks;

/// <summary>How often each method fails on the compiled circuits with a target's faults, and what it costs. A row's runs share one coin.</summary>
internal static class MethodsUnderGateNoise
{
    private const int Runs = 200;

    public static async Task MeasureAsync()
    {
        const string H2 = "quantinuum.qpu.h2-1";
        var exact = Accuracy.Exact(0.05);
        (string Target, long Items, string Marked, int Count, Accuracy Accuracy)[] rows =
        [
            (H2, 16, "3,10-11", 3, exact),
            (H2, 16, "3,6,10-11", 4, exact),
            (H2, 16, "1,3,6,8,10-11,13-14", 8, exact),
            (H2, 64, "3,10-11,37,52", 5, Accuracy.Relative(0.2, 0.05)),
            ("ionq.qpu.forte-1", 16, "3,10-11", 3, exact),
        ];
        Console.WriteLine($"Failures of {Runs}; mean queries; most rounds, for sequential, robust, and robust assuming decay");
        foreach (var (target, items, marked, count, accuracy) in rows)
        {
            var problem = MarkedItems.Parse(items, marked);
            await using var coin = await new StateVectorBackend { Device = Target.Of(target) }.CoinAsync(problem, seed: 1);
            var cells = new List<string>();
            foreach (var method in new Estimator[] { new Sequential(100), new Robust(batch: 100), new Robust(Assumption.Decay, batch: 100) })
                cells.Add(await TryAsync(new Request(method, problem.Quantity, accuracy, seed: 1), coin, count));
            Console.WriteLine($"| {target} | {count} of {items} | {marked} | {string.Join(" | ", cells)} |");
        }
    }

    private static async Task<string> TryAsync(Request request, Coin coin, int truth)
    {
        var runs = new List<Estimate>();
        try
        {
            while (runs.Count < Runs)
                runs.Add(await request.RunAsync(coin, null, default));
        }
        catch (InputException)
        {
            return "refused";
        }
        var failures = runs.Count(run => !request.Goal.IsMetBy(run, truth));
        return $"{failures}; {runs.Average(run => (double)run.Queries):N0}; {runs.Max(run => run.Rounds.Count)}";
    }
}
