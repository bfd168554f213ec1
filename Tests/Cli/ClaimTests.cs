using ApproxCounting.Pipeline;

namespace ApproxCounting.Tests.Cli;

/// <summary>What is claimed of a result, and that the numbers printed beside the claim keep it.</summary>
public class ClaimTests : Scratch
{
    private const string Items = "count --items 16 --marked 3,10-11 --seed 1";
    private const string Ideal = "amplitude --true-amplitude 0.4 --absolute --epsilon 0.02 --seed 1";
    private const string Counts = "k,shots,good\n0,400,100\n1,400,398\n2,400,101\n";

    [Theory]
    [InlineData(Ideal + " --method sequential", "proved", "(proved)")]
    [InlineData(Ideal + " --method iqae", "nominal", "(not proved for this method)")]
    [InlineData(Ideal + " --method robust --decay 0.01", "provedUnderAssumption", "(proved under this assumption)")]
    [InlineData(Ideal + " --method robust --assume decay --batch 100 --decay 0.01", "provedUnderAssumption", "(proved under this assumption)")]
    [InlineData(Ideal + " --method robust --drift 0.001", "none", "none: the coin is not known to")]
    [InlineData(Ideal + " --method sequential --decay 0.001", "none", "of the shots had a fault")]
    [InlineData(Items + " --exact --method robust --assume decay --noise quantinuum.qpu.h2-1", "fit", "(a fit, not proved: ")]
    [InlineData("analyse TABLE", "fit", "(a fit, not proved: ")]
    [InlineData("analyse TABLE --assume decay", "fit", "(a fit, not proved: ")]
    [InlineData("analyse TABLE --assume none", "provedUnderAssumption", "(proved under this assumption)")]
    public async Task TextAndJson_MakeTheSameClaim(string command, string claim, string inWords)
    {
        command = command.Replace("TABLE", $"\"{Write("counts.csv", Counts)}\"");

        var (text, json) = ((await Tool.RunAsync(command)).Ended(0).Out, (await Tool.RunAsync($"{command} --json")).Ended(0).Json);

        Assert.Contains(inWords, text.Split('\n').Single(line => line.StartsWith("guarantee", StringComparison.Ordinal)));
        Assert.Equal(claim, json.GetProperty("claim").GetString());
        Assert.Equal(claim.StartsWith("proved", StringComparison.Ordinal), json.GetProperty("proved").GetBoolean());
    }

    [Fact]
    public async Task Analyse_WithNoAssumption_GivesTheSameNumbersAndThoseOfDecay()
    {
        var command = $"analyse \"{Write("counts.csv", "k,shots,good\n0,400,60\n1,400,340\n2,400,330\n")}\" --json";

        var (plain, none) = (await Tool.RunAsync(command), await Tool.RunAsync($"{command} --assume none"));
        var decay = await Tool.RunAsync($"{command} --assume decay");

        Assert.Equal((none["lower"], none["upper"]), (plain["lower"], plain["upper"]));
        Assert.Equal(decay["upper"], plain.Json.GetProperty("decay").GetProperty("upper").GetDouble());
    }

    [Fact]
    public async Task InconsistentRun_ClaimsNothing()
    {
        var fair = new ScriptedCoin((r, shots) => new Tally(shots, r == 1 ? shots / 5 : shots / 2));

        var run = await new Sequential(1000).EstimateAsync(fair, Quantity.Amplitude(), Accuracy.Absolute(1e-5, 0.05));

        Assert.Equal((RunStatus.Inconsistent, ClaimKind.None, false), (run.Status, run.Claim.Kind, run.IsProved));
    }

    [Theory]
    [InlineData(0.05, false)]
    [InlineData(0.003, true)]
    public async Task Decay_OnADevice_WarnsWhereItWasSeenToMiss(double epsilon, bool warns)
    {
        var request = new Request(new Robust(Assumption.Decay, 100), Quantity.Amplitude(), Accuracy.Absolute(epsilon, 0.05), 1)
        {
            Faults = new(0.04, 0.24),
        };

        var claim = (await request.RehearseAsync(0.43)).Claim;

        Assert.Equal((ClaimKind.Fit, warns), (claim.Kind, claim.Caveat?.Contains("can miss if ε is under about 0.013") == true));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task EditedQSharp_ProvesNoQuantile_AndNothingUntilItIsChecked()
    {
        var folder = EditedLibrary("Preparations.qs", "H(qubit);", "H(qubit); X(qubit); X(qubit);");
        var unaware = new QdkBackend { Circuits = new() { Library = QSharpLibrary.Read(folder) } };

        var quantile = (await Tool.RunAsync($"quantile --variable \"v ~ list(1, 2)\" --level 0.9 --qsharp \"{folder}\" --json")).Ended(0).Json;
        var count = await unaware.EstimateAsync(MarkedItems.Parse(2, "1"), new Classical(), Accuracy.Absolute(0.9, 0.3));

        Assert.False(quantile.GetProperty("proved").GetBoolean());
        Assert.Contains("the Q# is edited", quantile.GetProperty("caveat").GetString());
        Assert.Equal((false, "the Q# is edited, and has not been checked on this problem"), (count.IsProved, count.Claim.Caveat));
    }

    // At δ = 1e-9 no run may miss.
    [Theory]
    [InlineData("aaronson-rall")]
    [InlineData("sequential")]
    [InlineData("robust --batch 100")]
    [InlineData("ladder")]
    [InlineData("classical")]
    [InlineData("bhmt")]
    public async Task CompetitionFormat_PrintsAnIntegerThatKeepsTheGuarantee(string method)
    {
        foreach (var count in new[] { 6, 7, 8, 9, 19 })
        {
            var run = await Tool.RunAsync($"count --items 64 --true-count {count} --method {method} --delta 1e-9 --seed {count} --format mcc");

            Assert.Equal(count, PrintedResult.Of(run.Ended(0), "mcc").Estimate!.Value, 0.1 * count);
        }
    }

    [Theory]
    [InlineData("mean --variable \"v ~ list(5, 5, 5)\"", "mean       5\ninterval   5 to 5\n", "every value is 5")]
    [InlineData("mean --variable \"v ~ list(5, 6)\" --value \"v > 0\"", "probability 1\ninterval    1 to 1\n", "every value is 1")]
    [InlineData("count --items 4 --true-count 2 --method classical", "count ", "plain sampling")]
    [InlineData("count FORMULA --simplify --method sequential --exact", "count      4\n", "simplification alone")]
    [InlineData("quantile --variable \"v ~ list(1000000000002)\"", "quantile   1000000000002 ", "with no measurement")]
    public async Task AnswerWithoutGroverIterations_IsAllowedByTheData_AndSaysSo(string command, string start, string reason)
    {
        var run = await Tool.RunAsync($"{command.Replace("FORMULA", $"\"{Write("f.cnf", "p cnf 3 1\n1 0\n")}\"")} --seed 1");

        Assert.StartsWith(start, run.Ended(0).Out);
        Assert.Matches($"note +nothing quantum was gained: .*{reason}", run.Out);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--delta 1e-3")]
    [InlineData("--batch 10000")]
    [InlineData("--method aaronson-rall")]
    public async Task Mean_PastThePrecisionOfItsAngles_IsRefused(string options) =>
        (await Tool.RunAsync($"mean --variable \"v ~ list(1: 0.3, 2: 0.7, 1e30: 1e-30)\" --seed 1 {options}")).Refused("past the precision");

    [Fact]
    public async Task CompareReport_TakesCoarserErrorsWhereFinerOnesArePastTheLimit()
    {
        var page = PathOf("compare.html");

        (await Tool.RunAsync($"compare --true-amplitude 0.5 --epsilon 1e-9 --method aaronson-rall --runs 1 --report \"{page}\"")).Ended(0);

        Assert.Contains("<td>1e-7</td>", File.ReadAllText(page));
    }

    [Fact]
    public void Simplification_DoesNotDependOnFreeMemory() => Assert.Equal(26, new StateVectorBackend().MostQubits);

    [Fact]
    public void Intervals_AreRoundedOutwards_ByUnderATenthOfTheirWidth()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 20_000; trial++)
        {
            var lower = random.Pick(1, -1) * random.Pick(1, 0.99999, random.NextDouble()) * Math.Pow(10, random.Next(-20, 22));
            var upper = lower + Math.Abs(lower) * Math.Pow(10, 1 - 15 * random.NextDouble());

            var shown = Numbers.Span(lower, upper).Split(" to ").Select(double.Parse).ToList();

            Assert.InRange(lower - shown[0], 0, (upper - lower) / 10);
            Assert.InRange(shown[1] - upper, 0, (upper - lower) / 10);
        }
    }
}
