#:project ../Host/Simulator/ApproxCounting.Simulator.csproj
#:property PublishAot=false

// A method of your own, run on two backends and raced against Sequential. Run it with: dotnet run examples/ZoomMethod.cs
// It keeps an interval for θ. Within one quarter turn sin² is monotonic, so a rate of heads can be turned back into an angle.
// The method therefore moves to a larger r whenever r times the whole interval still lies within one quarter turn. The answer is 3.
using ApproxCounting.Core;
using ApproxCounting.Quantum;
using ApproxCounting.Simulator;

var (problem, accuracy) = (MarkedItems.Parse(16, "3,10-11"), Accuracy.Relative(epsilon: 0.1, delta: 1e-6));
foreach (var backend in new Backend[] { new StateVectorBackend(), new QdkBackend() })
    Console.WriteLine($"{backend.Name}: {(await backend.EstimateAsync(problem, new Zoom(), accuracy)).Value}");
foreach (var method in new Estimator[] { new Zoom(), new Sequential() })
{
    var trials = await Trials.RunAsync(new Request(method, problem.Quantity, accuracy, seed: 1), truth: 3, runs: 100);
    Console.WriteLine($"{method.Name}: {trials.Failures} failures, {trials.MeanQueries:F0} queries");
}

sealed class Zoom : Estimator
{
    protected override async Task<Conclusion> RunAsync(Experiment experiment)
    {
        const double Quarter = Math.PI / 2;
        var (r, quarters, tally) = (1.0, 0.0, new Tally());
        while (true)
        {
            tally = tally.Plus(await experiment.TossAsync(r, shots: 30));
            var (low, high) = tally.Interval(experiment.Goal.Accuracy.Delta / 20);
            double Angle(double heads) => (quarters * Quarter + Math.Asin(Math.Sqrt(quarters % 2 == 0 ? heads : 1 - heads))) / r;
            var (min, max) = (Math.Min(Angle(low), Angle(high)), Math.Max(Angle(low), Angle(high)));
            experiment.Narrow(new AngleBounds(min, max));
            if (experiment.Goal.TryConclude(experiment.Bounds) is { } conclusion)
                return conclusion;
            for (var next = 2 * Math.Floor(Quarter / (max - min) / 2) - 1; next > 2 * r; next -= 2)
            {
                if (Math.Floor(next * min / Quarter) == Math.Floor(next * max / Quarter))
                    (r, quarters, tally) = (next, Math.Floor(next * min / Quarter), new Tally());
            }
        }
    }
}
