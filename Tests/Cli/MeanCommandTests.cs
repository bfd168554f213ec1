using ApproxCounting.Pipeline;

namespace ApproxCounting.Tests.Cli;

public class MeanCommandTests : Scratch
{
    private string Table => $"\"{Write("t.csv", "v;w\n-3;1\n1,5;2\n-2,25;1\n")}\" --value v --weight w";

    [Theory]
    [InlineData("", "sequential")]
    [InlineData("--method abrams-williams", "abrams-williams")]
    [InlineData("--method robust --noise one=1e-5,two=1e-4,readout=1e-4", "robust")]
    public async Task Mean_IsWithinEpsilonInItsOwnUnits(string options, string method)
    {
        var run = (await Tool.RunAsync($"mean {Table} {options} --absolute --epsilon 0.2 --delta 0.001 --seed 1 --json")).Ended(0);

        Assert.Equal(-0.5625, run["estimate"], 0.2);
        Assert.Equal((method, "mean"), (run.Json.GetProperty("method").GetString(), run.Json.GetProperty("quantity").GetString()));
        Assert.Equal((-3, 1.5), (run["leastValue"], run["mostValue"]));
    }

    [Fact]
    public async Task Report_DrawsTheDistributionAndThePayoff()
    {
        (await Tool.RunAsync($"mean {Table} --seed 1 --report \"{PathOf("r.html")}\"")).Ended(0);

        var page = File.ReadAllText(PathOf("r.html"));
        Assert.Contains("aria-label=\"The distribution of row\"", page);
        Assert.Contains("aria-label=\"The value at each point\"", page);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Schedule_OfAMean_IsAnalysedInItsUnits()
    {
        (await Tool.RunAsync($"export {Table} --method ladder --absolute --epsilon 1 --schedule \"{PathOf("run")}\"")).Ended(0);
        var lines = File.ReadAllLines(PathOf("run/tallies.csv"));
        var theta = Quantity.Mean(-3, 1.5).AngleOf(-0.5625);
        var filled = lines.Skip(1).Select(line => line.Split(',')).Select(cells =>
            $"{cells[0]},{cells[1]},10000,{10000 * Math.Pow(Math.Sin((2 * int.Parse(cells[1]) + 1) * theta), 2):F0},{cells[4]},{cells[5]}"
        );

        var run = (await Tool.RunAsync($"analyse \"{Write("done.csv", string.Join('\n', filled.Prepend(lines[0])))}\" --json")).Ended(0);

        Assert.Equal(-0.5625, run["estimate"], 0.05);
    }

    [Fact]
    public async Task Quantile_OnAStep_SaysSo()
    {
        var run = (await Tool.RunAsync($"quantile {Table} --level 0.5 --seed 1 --json")).Ended(0);

        Assert.Equal((-2.25, 1.5, 1.5), (run["estimate"], run["upper"], run["tailMean"]));
        Assert.True(run.Json.GetProperty("onStep").GetBoolean());
    }

    [Theory]
    [InlineData(RunStatus.BudgetSpent, "the quantile is in the interval with probability at least 95% (proved)")]
    [InlineData(RunStatus.Inconsistent, "none: the outcomes fit no value of θ")]
    public void Quantile_Stopped_KeepsItsGuaranteeUnlessTheOutcomesRefuteTheModel(RunStatus status, string guarantee)
    {
        var search = new QuantileSearch(0.5, Accuracy.Relative(0.1, 0.05));
        var stopped = new QuantileEstimate { Status = status, Upper = 1 };
        var value = RandomValue.Of([0, 1]);

        var output = new QuantileOutput(search, stopped, value, new Sequential(), new StateVectorBackend(), 1);

        Assert.Contains(("guarantee", guarantee), output.Lines());
    }

    [Theory]
    [InlineData("mean", "name a table or a circuit")]
    [InlineData("mean --variable \"d ~ bernoulli(0.5)\" --weight w", "--weight does not apply to the mean of variables")]
    [InlineData("mean f.cnf", "a mean needs a table or a circuit")]
    [InlineData("mean --variable \"d ~ bernoulli(0.5)\" --exact", "only an unweighted count can be exact")]
    [InlineData("resources --variable \"d ~ bernoulli(0.5)\" --items 4", "--items does not apply")]
    [InlineData("count --items 4 --marked 1 --method abrams-williams", "estimates means")]
    [InlineData("quantile --variable \"d ~ bernoulli(0.5)\" --level 95", "such as 0.95")]
    public async Task WhatCannotBeHonoured_IsRefused(string arguments, string cause) => (await Tool.RunAsync(arguments)).Refused(cause);
}
