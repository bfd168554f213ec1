using static System.FormattableString;

namespace ApproxCounting.Quantum.Compilation;

/// <summary>
/// Writes a formula or an expression as the body of a textbook oracle: one line and one work qubit for each clause or part, undone by
/// <c>within</c>. The lines call the operations of Logic.qs.
/// </summary>
internal sealed class TextbookLogic(IReadOnlyList<string> variables)
{
    private const int NamesInALine = 6;
    private const int LongestComment = 70;

    private readonly List<string> names = TextbookNames.Of(variables);

    // Each wire's qubit and its meaning in words. A wire whose sign is −1 holds the negation of its node.
    private readonly Dictionary<int, (string Qubit, string Words, int Sign)> computed = [];

    public IEnumerable<string> Of(IReadOnlyList<Clause> clauses)
    {
        var steps = clauses.Select((clause, index) => Step(clause, sign: 1, Invariant($"holds[{index}]")).Line).ToList();
        return Body("holds", steps, "Controlled X(holds, flag);");
    }

    public IEnumerable<string> Of(Network network)
    {
        // The network's last node only names the literal that is the whole expression.
        var root = network.Nodes[^1].Literals[0];
        Clause NodeOf(int literal) => network.Nodes[Math.Abs(literal) - network.Variables - 1];
        if (Math.Abs(root) <= network.Variables)
            return Body("part", [], Step(Clause.Or([root])!, sign: 1, "flag").Line);

        var needed = new SortedSet<int> { Math.Abs(root) };
        for (var wire = Math.Abs(root); wire > network.Variables; wire--)
        {
            if (needed.Contains(wire))
                needed.UnionWith(NodeOf(wire).Literals.Select(Math.Abs).Where(input => input > network.Variables));
        }
        var steps = new List<string>();
        foreach (var wire in needed.SkipLast(1))
        {
            var sign = network.Ands.Contains(wire) ? -1 : 1;
            var qubit = Invariant($"part[{steps.Count}]");
            var (line, words) = Step(NodeOf(wire), sign, qubit);
            computed[wire] = (qubit, words.Length > LongestComment / 2 ? qubit : $"({words})", sign);
            steps.Add(line);
        }
        return Body("part", steps, Step(NodeOf(root), Math.Sign(root), "flag").Line);
    }

    // Flips the target where the clause holds, or with the sign −1 where it does not.
    private (string Line, string Words) Step(Clause clause, int sign, string target)
    {
        var (operation, symbol) =
            clause.IsXor ? ("FlipIfOdd", " ^ ")
            : sign > 0 ? ("FlipIfAny", " | ")
            : ("FlipIfAll", " & ");
        var literals = clause
            .Literals.Select((literal, index) => clause.IsXor && index > 0 ? literal : sign * literal)
            .Select(Literal)
            .ToList();
        var words = literals.Count == 0 ? (sign > 0 ? "false" : "true") : string.Join(symbol, literals.Select(literal => literal.Words));
        var comment = words.Length > LongestComment ? "" : $" // {words}";
        return ($"{operation}([{string.Join(", ", literals.Select(literal => literal.Code))}], {target});{comment}", words);
    }

    private (string Code, string Words) Literal(int literal)
    {
        var wire = Math.Abs(literal);
        var (qubit, words, sign) = wire <= names.Count ? (names[wire - 1], names[wire - 1], 1) : computed[wire];
        return sign * literal > 0 ? ($"Is({qubit})", words) : ($"Not({qubit})", $"!{words}");
    }

    private IEnumerable<string> Body(string work, List<string> steps, string last)
    {
        foreach (var line in names.Index().Chunk(NamesInALine))
        {
            var (left, right) = (line.Select(each => each.Item), line.Select(each => Invariant($"items[{each.Index}]")));
            yield return line.Length == 1
                ? $"let {left.First()} = {right.First()};"
                : $"let ({string.Join(", ", left)}) = ({string.Join(", ", right)});";
        }
        string[] rest =
            steps.Count == 0 && work == "part"
                ? [last]
                :
                [
                    Invariant($"use {work} = Qubit[{steps.Count}];"),
                    "within {",
                    .. steps.Select(step => $"    {step}"),
                    "} apply {",
                    $"    {last}",
                    "}",
                ];
        foreach (var line in rest)
            yield return line;
    }
}
