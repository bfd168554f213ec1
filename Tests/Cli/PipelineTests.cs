using System.Text;
using ApproxCounting.Pipeline;

namespace ApproxCounting.Tests.Cli;

/// <summary>The pipeline as another front end uses it, and the one plan that its commands share.</summary>
public class PipelineTests : Scratch
{
    [Theory]
    [InlineData("count", "f.cnf", "p cnf 3 2\n1 2 0\n-1 3 0\n", "")]
    [InlineData("count", "f.csv", "item\n3\n10\n", "--items 16")]
    [InlineData("count", "F.qs", "operation Mark(x : Qubit[], f : Qubit) : Unit is Adj { CNOT(x[0], f); }", "--operation Mark --qubits 3")]
    [InlineData("amplitude", "f.qasm", "OPENQASM 3; include \"stdgates.inc\"; qubit q; ry(1) q;", "--flag 0=1")]
    [InlineData("mean", "f.csv", "v,w\n1,1\n4,2\n", "--value v --weight w")]
    public async Task Text_InPlaceOfAPath_GivesTheToolsResult(string name, string file, string text, string options)
    {
        var words = $"--method sequential --seed 1 {options}".Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var command = ToolCommand.All.Single(each => each.Name == name);
        var values = words.Chunk(2).ToDictionary(pair => pair[0], pair => command.Options.First(flag => flag.Name == pair[0]).Read([pair[1]]));
        var request = new UserRequest(values) { Path = file, Content = Encoding.UTF8.GetBytes(text) };

        var result = await command.RunAsync(request, new Silent(), default);

        var ofTool = await Tool.RunAsync($"{name} \"{Write(file, text)}\" {string.Join(' ', words)} --json");
        Assert.Equal(ofTool.Ended(0).Out, JsonOutput.TextOf(result.Json!()).ReplaceLineEndings("\n"));
    }

    [Fact]
    public async Task Commands_AllSimplifyAFormulaThatIsTooWide()
    {
        var forced = string.Concat(Enumerable.Range(3, 10).Select(variable => $"{variable} 0\n"));
        var formula = $"\"{Write("f.cnf", $"p cnf 12 11\n1 2 0\n{forced}")}\" --method sequential --max-qubits 6";
        string[] commands = ["count", "resources", "export --r 3", "show", "count --backend azure --target ionq.simulator --dry-run"];

        foreach (var command in commands)
            Assert.Contains("simplified from", (await Tool.RunAsync($"{command} {formula}")).Ended(0).Error);
    }

    private sealed class Silent : Surroundings
    {
        public override void Note(string line) { }
    }
}
