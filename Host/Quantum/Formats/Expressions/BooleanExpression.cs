using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>Counting the assignments that make an expression such as <c>a &amp; (b | !c)</c> true.</summary>
public static class BooleanExpression
{
    /// <summary>Reads an expression. From tightest to loosest the operators are not, and, xor, or.</summary>
    /// <exception cref="InputException">The text is malformed or past a limit.</exception>
    public static Problem Parse(string text)
    {
        var syntax = new BooleanSyntax(text);
        var names = syntax.Names;
        var variables = names.Index().ToDictionary(name => name.Item, name => name.Index + 1);
        var network = new Network(names.Count);
        var oracle = new NetworkOracle(network.EndingIn(Add(syntax.Parse(), network, variables)));
        return new Problem(Setting.Expression, Problem.CountOf(names.Count, Setting.Expression), names.Count, oracle)
        {
            Title = "an expression",
            VariableNames = names,
        };
    }

    // Returns the literal that stands for the term.
    private static int Add(Term term, Network network, Dictionary<string, int> variables)
    {
        // A run of nots may be too long to recurse through.
        var sign = 1;
        while (term is { Name: "Not", Parts: [var negated] })
        {
            sign = -sign;
            term = negated;
        }
        var operands = Array.ConvertAll(term.Parts, part => Add(part, network, variables));
        return sign * term.Name switch
        {
            Term.Word => variables[term.Text],
            Term.Literal => network.Add(term.Number!.IsZero ? Clause.False : null),
            "Or" => network.Add(Clause.Or(operands)),
            "Xor" => network.Add(Clause.Xor(operands)),
            _ => network.AddAnd(operands),
        };
    }
}
