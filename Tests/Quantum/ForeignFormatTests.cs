namespace ApproxCounting.Tests.Quantum;

public class ForeignFormatTests : Scratch
{
    [Theory]
    [InlineData("f.txt", "aag 3 2 0 1 1\n2\n4\n6\n6 2 4\n", "AIGER")]
    [InlineData("f.cnf", "aig 3 2 0 1 1\n6\n\0\u0002", "AIGER")]
    [InlineData("f.cnf", "* a comment\n+1 x1 +2 ~x2 >= 1 ;\n", "OPB")]
    [InlineData("f", "# c17\n\nINPUT(1)\nOUTPUT(2)\n2 = NOT(1)\n", "BENCH")]
    [InlineData("f.txt", "# and\n.i 2\n.o 1\n11 1\n", "PLA")]
    [InlineData("f.OPB", "", "OPB")]
    public async Task Format_IsNamed_WithTheWayToConvertIt(string name, string text, string format)
    {
        var run = await Tool.RunAsync($"count \"{Write(name, text)}\"");

        run.Refused($"{name}: this is {format}, which is not read");
        Assert.Contains("c p show", run.Error);
    }
}
