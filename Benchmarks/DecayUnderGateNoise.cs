using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Benchmarks;

/// <summary>
/// How often <c>robust --assume decay</c> is wrong under gate noise, which is not one steady decay. Fine errors take too many shots to
/// simulate one by one, so the coin's chance of heads at each r comes from the density matrix of the compiled circuit.
/// </summary>
internal static class DecayUnderGateNoise
{
    private const int Runs = 30;

    // The error in θ that ε allows, in units of λ², where λ is the share of the iterations that have a fault.
    private static readonly double[] Errors = [0.5, 0.25, 0.1, 0.05, 0.02];

    public static async Task MeasureAsync()
    {
        (long Items, string Marked, int Count)[] lists =
        [
            (8, "5", 1),
            (16, "3,10-11", 3),
            (16, "1,4,6,10-11,13", 6),
            (32, "3,10-11,21", 4),
        ];
        Console.WriteLine($"Wrong; without an answer, of {Runs} runs, where ε allows θ an error of {string.Join(", ", Errors)} times λ²");
        foreach (var target in new[] { "quantinuum.qpu.h2-1", "ionq.qpu.forte-1" })
        {
            foreach (var (items, marked, count) in lists)
            {
                var coin = await ExactNoisyCoin.OfAsync(MarkedItems.Parse(items, marked), Target.Of(target).Rates!);
                var amplitude = Math.Sqrt((double)count / items);
                var unit = Math.Pow(coin.Faults.PerIteration, 2) * Math.Cos(Math.Asin(amplitude));
                var cells = Errors.Select(error => Misses(coin, amplitude, error * unit));
                Console.WriteLine(
                    $"| {target} | {count} of {items} | {100 * coin.Faults.PerIteration:F0}% | {string.Join(" | ", cells)} |"
                );
            }
        }
    }

    private static string Misses(ExactNoisyCoin coin, double amplitude, double epsilon)
    {
        var method = new Robust(Assumption.Decay, batch: 100);
        var answers = ParallelEnumerable
            .Range(0, Runs)
            .Select(seed => method.EstimateAsync(coin.WithSeed(seed), Quantity.Amplitude(), Accuracy.Absolute(epsilon, 0.05)).Result.Value)
            .ToList();
        return $"{answers.Count(answer => answer is { } value && Math.Abs(value - amplitude) > epsilon)}; {answers.Count(answer => answer is null)}";
    }
}
