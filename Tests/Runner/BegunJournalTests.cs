namespace ApproxCounting.Tests.Runner;

/// <summary>A mean's circuit is a table or arithmetic. A journal changes that choice only for the run that it belongs to.</summary>
public class BegunJournalTests : Scratch
{
    private const string Variables = "--variable \"a ~ integers(0, 7)\" --variable \"b ~ integers(0, 7)\" --variable \"c ~ integers(0, 7)\"";

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("a + b + c", "table", "table", 1)]
    [InlineData("a + b - c", "table", "arithmetic", 2)]
    public async Task UnfinishedJournal_InTheFolder_KeepsTheCircuitOfItsOwnRunAlone(string begunValue, string begunCircuit, string circuit, int journals)
    {
        await StopAtOnceAsync($"--value \"{begunValue}\" --circuit {begunCircuit}");

        var run = await StopAtOnceAsync("--value \"a + b + c\"");

        Assert.Equal(circuit, run.Json.GetProperty("circuit").GetString());
        Assert.Equal(journals, Directory.GetFiles(PathOf(""), "*.journal").Length);
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("mean", "", "--few-qubits", "arithmetic")]
    [InlineData("mean", "--few-qubits", "", "table")]
    [InlineData("quantile", "--circuit table", "", "table")]
    public async Task NamedJournal_GoesOnWithItsCircuit_WhenTheOptionsWouldChooseTheOther(string command, string before, string after, string circuit)
    {
        await StopAtOnceAsync($"--value \"a + b + c\" --journal run.journal {before}", command);

        var run = await StopAtOnceAsync($"--value \"a + b + c\" --journal run.journal {after}", command);

        Assert.Equal(circuit, run.Json.GetProperty("circuit").GetString());
        Assert.Equal(circuit == "table", Journal.Holds(PathOf("run.journal"), ValueCircuit.Table));
    }

    private async Task<Outcome> StopAtOnceAsync(string options, string command = "mean")
    {
        using var runner = new FakeRunner { Fidelity = _ => 1, Greeting = """{"name": "fake", "qubits": 60, "format": "qir"}""" };
        var arguments = $"{command} {Variables} {options} --absolute --epsilon 1 {runner.Option} --yes --max-jobs 0 --json";
        return (await Tool.Start(arguments, PathOf("")).FinishAsync()).Ended(3);
    }
}
