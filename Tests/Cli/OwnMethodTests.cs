using System.Text.RegularExpressions;

namespace ApproxCounting.Tests.Cli;

/// <summary>The last exercise. Its program stands here as it does on the page.</summary>
public class OwnMethodTests
{
    private StringWriter Console { get; } = new() { NewLine = "\n" };

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Race_PrintsWhatThePageShows()
    {
        foreach (var method in new Estimator[] { new Tripling(), new Sequential() })
        {
            var request = new Request(method, Quantity.Amplitude(), Accuracy.Absolute(epsilon: 0.001, delta: 0.05), seed: 1);
            var trials = await Trials.RunAsync(request, truth: 0.4, runs: 200);
            Console.WriteLine($"{method.Name}: {trials.MeanQueries:F0} queries, {trials.Failures} of {trials.Runs} wrong");
        }

        static string Squeezed(string text) => Regex.Replace(text, @"\s+", "");
        var page = File.ReadAllText(Path.Combine(Scratch.Repository, "docs", "exercises.md"));
        var here = Squeezed(File.ReadAllText(Path.Combine(Scratch.Repository, "Tests", "Cli", "OwnMethodTests.cs")));
        Assert.Contains($"```text\n{Console}```", page);
        Assert.All(page.Split("```csharp")[1].Split("```")[0].Split("\n\n").Skip(1), piece => Assert.Contains(Squeezed(piece), here));
    }
}

internal sealed class Tripling : Estimator
{
    protected override async Task<Conclusion> RunAsync(Experiment experiment)
    {
        var theta = 0.0;
        for (var r = 1.0; ; r *= 3)
        {
            var tally = await experiment.TossAsync(r, shots: 20);
            var turn = Math.Asin(Math.Sqrt((double)tally.Marked / tally.Shots));
            var halfTurns = Math.PI * Math.Round(r * theta / Math.PI);
            theta = (halfTurns + (r * theta >= halfTurns ? turn : -turn)) / r;

            // The standard error of rθ is 1 / (2·√shots). Allow two of them.
            var doubt = 1 / (r * Math.Sqrt(tally.Shots));
            if (experiment.Goal.TryConclude(new AngleBounds(theta - doubt, theta + doubt)) is { } conclusion)
                return conclusion;
        }
    }
}
