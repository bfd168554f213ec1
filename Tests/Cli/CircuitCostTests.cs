namespace ApproxCounting.Tests.Cli;

/// <summary>What circuits cost, and how a limit on qubits is kept.</summary>
public class CircuitCostTests : Scratch
{
    private const string Formula = "examples/3sat.cnf";

    [Theory]
    [InlineData("--expression \"a & (b | !c)\"", 9, 5)]
    [InlineData("--items 16 --marked 3,10-11", 24, 7)]
    [InlineData("--items 16 --marked 5", 24, 7)]
    [InlineData("examples/integral.qasm --flag 8=1", 74, 15)]
    [InlineData(Formula, 1124, 92)]
    [InlineData(Formula + " --max-qubits 56", 1125, 37)]
    [InlineData(Formula + " --few-qubits", 1149, 28)]
    public async Task ExportedIteration_CostsNoMoreThanTheManualSays(string problem, int gates, int qubits)
    {
        var (one, two) = (await ExportAsync(problem, 3), await ExportAsync(problem, 5));

        Assert.InRange(two.EntanglingGates - one.EntanglingGates, 1, gates);
        Assert.InRange(two.Qubits, 1, qubits);
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("--items 256 --marked 3,77,100-140", 9)]
    [InlineData("--expression \"(a | b | c) & (d ^ e | f) & (a | !d | g)\"", 9)]
    public async Task MaxQubits_IsKeptOrSaysHowFewWouldDo(string problem, int qubits)
    {
        var refusal = await Tool.RunAsync($"export {problem} --method sequential --r 3 --max-qubits {qubits - 2}");

        refusal.Refused("would do");
        var fewest = int.Parse(refusal.Error.Split("--max-qubits ")[^1].Split(' ')[0]);
        var (narrow, wide) = (await ExportAsync($"{problem} --max-qubits {fewest}", 3), await ExportAsync(problem, 3));
        Assert.Equal(fewest, narrow.Qubits);
        Assert.InRange(wide.EntanglingGates, 1, narrow.EntanglingGates);
        (await Tool.RunAsync($"count {problem} --method sequential --max-qubits {fewest}")).Ended(0);
        (await Tool.RunAsync($"count {problem} --method sequential --max-qubits {qubits - 2}")).Refused("would do");
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Resources_ShowTheExportedCircuitsTwoQubitGates()
    {
        const string Problem = "--items 64 --marked 5,40";
        var (one, two) = (await ExportAsync(Problem, 3), await ExportAsync(Problem, 5));

        var json = (await Tool.RunAsync($"resources {Problem} --method sequential --json")).Ended(0).Out;

        Assert.Matches($"\"twoQubitGatesPerIteration\": *{two.EntanglingGates - one.EntanglingGates}\\b", json);
        Assert.Contains("two-qubit", (await Tool.RunAsync($"resources {Problem} --method sequential")).Out);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task UsersToffoliGates_AreCheaperWhereTheyAreUndoneAndStillRight()
    {
        var path = Write(
            "f.qs",
            """
            operation Mark(x : Qubit[], flag : Qubit) : Unit is Adj {
                use work = Qubit[2];
                within { CCNOT(x[0], x[1], work[0]); CCNOT(work[0], x[2], work[1]); } apply { CNOT(work[1], flag); }
            }
            """
        );
        var problem = $"\"{path}\" --operation Mark --qubits 3";

        var toss = Circuit.Parse((await Tool.RunAsync($"export {problem} --method sequential --r 3")).Ended(0).Out);

        // Two queries of four half-price Toffoli gates and a CNOT, and a diffusion of six. To 1e-9.
        Assert.InRange(toss.Size.EntanglingGates, 1, 2 * (4 * 3 + 1) + 6);
        Assert.Equal(Math.Pow(Math.Sin(3 * Math.Asin(Math.Sqrt(1 / 8.0))), 2), PlainSimulator.Outcomes(toss)["1"], 1e-9);
    }

    private static async Task<CircuitSize> ExportAsync(string problem, int r) =>
        Circuit
            .Parse(
                (await Tool.RunAsync($"export {problem.Replace("examples/", Example("") + "/")} --method sequential --r {r}")).Ended(0).Out
            )
            .Size;
}
