using static ApproxCounting.Quantum.Compilation.QSharpLiteral;

namespace ApproxCounting.Quantum.Compilation;

/// <summary>The Q# by which journals of version 1 know a problem. It is never compiled, and must not change by a single character.</summary>
internal static class Version1Code
{
    public static string[] Spell(Problem problem)
    {
        var (prepare, startData) = Spell(problem.Preparation);
        var (mark, oracleData) = Spell(problem.Oracle);
        return [prepare, mark, oracleData + startData];
    }

    private static (string Call, string Data) Spell(Preparation preparation) =>
        preparation switch
        {
            BiasedPreparation(var weights) => (
                "PrepareBiased(Weights(), items)",
                Table("Weights", "(Double, Double)", weights.Select(weight => $"({Of(weight.IfFalse)}, {Of(weight.IfTrue)})"))
            ),
            GatePreparation(var gates) => ("ApplyGates(Circuit(), items)", TableOf(gates)),
            QSharpPreparation(var operation) => ($"{operation.FullName}(items)", ""),
            _ => ("PrepareUniform(items)", ""),
        };

    private static (string Call, string Data) Spell(Oracle oracle) =>
        oracle switch
        {
            ClauseOracle(var clauses) => ("MarkModels(Clauses(), items, flag)", TableOf(clauses)),
            NetworkOracle(var network) => ("MarkWhereTrue(Clauses(), items, flag)", TableOf(network.Nodes)),
            RangeOracle(var ranges) => (
                "MarkRanges(Ranges(), items, flag)",
                Table("Ranges", "(Int, Int)", ranges.Select(range => $"({Of(range.First)}, {Of(range.Last)})"))
            ),
            PatternOracle(var pattern) => (
                $"MarkPattern({Of(pattern.Select(each => each.Qubit))}, [{string.Join(", ", pattern.Select(each => Of(each.Bit)))}], items, flag)",
                ""
            ),
            GateOracle(var gates, var work) => ($"MarkWithGates(Circuit(), {Of(work)}, items, flag)", TableOf(gates)),
            _ => ($"{((QSharpOracle)oracle).Operation.FullName}(items, flag)", ""),
        };

    private static string TableOf(IEnumerable<Clause> clauses) =>
        Table("Clauses", "Clause", clauses.Select(clause => $"Clause({Of(clause.IsXor)}, {Of(clause.Literals)})"));

    private static string TableOf(IEnumerable<Gate> gates) =>
        Table(
            "Circuit",
            "Gate",
            gates.Select(gate => $"Gate(\"{gate.Operation}\", {Of(gate.Argument)}, {Of(gate.Controls)}, {Of(gate.Target)})")
        );
}
