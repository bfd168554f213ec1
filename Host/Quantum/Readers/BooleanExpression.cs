namespace ApproxCounting.Quantum;

/// <summary>Counting the assignments that make an expression such as <c>a &amp; (b | !c)</c> true.</summary>
public static class BooleanExpression
{
    /// <summary>Reads an expression. From tightest to loosest the operators are not, and, xor, or.</summary>
    /// <exception cref="Core.InputException">The text is malformed or past a limit.</exception>
    public static Problem Parse(string text)
    {
        var (variables, nodes) = new ExpressionParser(text).Parse();
        bool Accepts(bool[] item)
        {
            var wires = item.Take(variables).ToList();
            nodes.ForEach(node => wires.Add(node.Holds(wires)));
            return wires[^1];
        }
        return new Problem(ExpressionParser.Name, Problem.CountOf(variables, ExpressionParser.Name), variables, new Oracle("MarkWhereTrue(Clauses(), items, flag)", Accepts))
        {
            Data = Clause.Table(nodes),
        };
    }
}
