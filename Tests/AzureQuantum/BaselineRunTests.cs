namespace ApproxCounting.Tests.AzureQuantum;

/// <summary>The methods whose rounds are circuits of their own. A finished journal must give the same answer with no new job.</summary>
[Collection(nameof(Azurite))]
public class BaselineRunTests(Azurite storage) : AzureTest(storage)
{
    [Fact]
    [Trait("Speed", "Slow")]
    public Task Wie_RunsItsHadamardTests() => AssertResumableAsync(new Wie(), Accuracy.Relative(0.4, 1e-3), Dimacs.Parse(Formula), 3, 1.2);

    [Fact]
    [Trait("Speed", "Slow")]
    public Task AbramsWilliams_RunsACircuitForEachGuess() =>
        AssertResumableAsync(new AbramsWilliams(), Accuracy.Absolute(0.2, 1e-3), RandomValue.Of([-1, 4, 3], [2, 1, 1]).Mean(), 1.25, 0.2);

    private async Task AssertResumableAsync(Estimator method, Accuracy accuracy, Problem problem, double truth, double tolerance)
    {
        var first = await RunAsync(method, accuracy, problem);
        var jobs = Service.Jobs.Count;
        var again = await RunAsync(method, accuracy, problem);

        Assert.Equal(truth, first.Value!.Value, tolerance);
        Assert.Equal((first.Value, first.Rounds.Count), (again.Value, jobs));
        Assert.Equal(jobs, Service.Jobs.Count);
    }
}
