namespace ApproxCounting.Tests.Cli;

/// <summary>Each example against the answer that its own comment gives.</summary>
public class ExampleTests
{
    [Theory]
    [InlineData("count", "3sat.cnf", "", 30)]
    [InlineData("count", "colourings.cnf", "", 120)]
    [InlineData("count", "reliability.cnf", "", 0.0002019502)]
    [InlineData("count", "Sums.qs", "--operation SumIsSmall --qubits 20", 5050)]
    [InlineData("amplitude", "Coin.qs", "--operation Bias --qubits 1 --flag 0=0", 0.3)]
    [InlineData("amplitude", "integral.qasm", "--flag payoff[0]=1", 0.52218353)]
    public async Task Example_HasItsKnownAnswer(string command, string file, string options, double answer) =>
        Assert.Equal(
            answer,
            (await Tool.RunAsync($"{command} \"{Scratch.Example(file)}\" {options} --epsilon 1e-4 --seed 1 --json")).Ended(0)["estimate"],
            1e-4 * answer
        );

    [Fact]
    public async Task Tallies_HaveTheirKnownAnswer() =>
        Assert.Equal(4, (await Tool.RunAsync($"analyse \"{Scratch.Example("tallies.csv")}\" --items 16 --json")).Ended(0)["estimate"]);
}
