namespace ApproxCounting.Quantum;

/// <summary>Counting the assignments that make an expression such as <c>a &amp; (b | !c)</c> true.</summary>
public static class BooleanExpression
{
    /// <summary>Reads an expression. From tightest to loosest the operators are not, and, xor, or.</summary>
    /// <exception cref="Core.InputException">The text is malformed or past a limit.</exception>
    public static Problem Parse(string text)
    {
        var parser = new ExpressionParser(text);
        var oracle = new NetworkOracle(parser.Network.EndingIn(parser.Parse()));
        return new Problem(ExpressionParser.Name, Problem.CountOf(parser.Variables, ExpressionParser.Name), parser.Variables, oracle)
        {
            Title = "an expression",
            VariableNames = parser.Names,
        };
    }
}
