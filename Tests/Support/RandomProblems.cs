using CsCheck;

namespace ApproxCounting.Tests;

/// <summary>A problem with what brute force says of it: which items are marked, and how likely each is at the start.</summary>
internal sealed record Solved(string Text, Problem Problem, Func<int, bool> IsMarked, Func<int, double>? Weight = null)
{
    public double Probability =>
        Enumerable.Range(0, 1 << Problem.Qubits).Where(IsMarked).Sum(item => Weight?.Invoke(item) ?? Math.ScaleB(1, -Problem.Qubits));

    public override string ToString() => Text;
}

/// <summary>Generators of small problems of each kind. None of them asks the code under test for an answer.</summary>
internal static class RandomProblems
{
    public static Gen<Solved> Formulas { get; } =
        from variables in Gen.Int[3, 7]
        from clauses in Gen.Select(Gen.Int[0, 7], Literals(variables)).Array[1, 14]
        from weights in Gen.Int[0, 9].Array[variables]
        from isWeighted in Gen.Bool
        select FormulaOf(variables, [.. clauses.Select(clause => (clause.Item1 == 0, clause.Item2))], isWeighted ? weights : null);

    public static Gen<Solved> Lists { get; } =
        from qubits in Gen.Int[2, 7]
        from ranges in Gen.Select(Gen.Int[0, (1 << qubits) - 1], Gen.OneOf(0, 0, 0, 1, 2, 9)).Array[0, 12]
        let text = string.Join(',', ranges.Select(range => $"{range.Item1}-{Math.Min(range.Item1 + range.Item2, (1 << qubits) - 1)}"))
        select new Solved(
            $"--items {1 << qubits} --marked {text}",
            MarkedItems.Parse(1 << qubits, text),
            item => ranges.Any(range => range.Item1 <= item && item <= range.Item1 + range.Item2)
        );

    // Each step joins two or three earlier pieces, so that some are shared. The first operand only fixes the variables' order.
    public static Gen<Solved> Expressions { get; } =
        from variables in Gen.Int[3, 7]
        from steps in Gen.Select(Gen.OneOf('&', '|', '^'), Gen.Select(Gen.Int[0, 6], Gen.Bool).Array[2, 3]).Array[2, 12]
        select ExpressionOf(variables, steps);

    /// <summary>Samples a generator with a fixed seed for each case, so that a run is the same on every machine.</summary>
    public static async Task CheckAsync<T>(this Gen<T> generator, int cases, Func<T, Task> check)
    {
        // APPROXCOUNT_CASES multiplies the cases, for a longer search.
        cases *= int.Parse(Environment.GetEnvironmentVariable("APPROXCOUNT_CASES") ?? "1");
        for (var index = 0U; index < cases; index++)
            await generator.SampleAsync(check, seed: new PCG(index, 0x9E3779B97F4A7C15 * (index + 1)).ToString(), iter: 1, threads: 1);
    }

    private static Gen<int[]> Literals(int variables) =>
        Gen.Select(Gen.Int[1, variables], Gen.Bool, (variable, sign) => sign ? variable : -variable).Array[2, 6];

    private static Solved FormulaOf(int variables, List<(bool IsXor, int[] Literals)> clauses, int[]? tenths)
    {
        var text =
            $"p cnf {variables} {clauses.Count}\n"
            + string.Concat(clauses.Select(clause => $"{(clause.IsXor ? "x" : "")}{string.Join(' ', clause.Literals)} 0\n"))
            + string.Concat((tenths ?? []).Select((weight, index) => $"c p weight {index + 1} {weight + 1}/11 0\n"));
        bool Holds(int item) =>
            clauses.All(clause =>
                clause.Literals.Count(literal => (item >> (Math.Abs(literal) - 1) & 1) == (literal > 0 ? 1 : 0)) is var held
                && (clause.IsXor ? held % 2 == 1 : held > 0)
            );
        double WeightOf(int item) =>
            tenths!
                .Select((weight, bit) => ((item >> bit & 1) == 1 ? weight + 1 : 10 - weight) / 11.0)
                .Aggregate(1.0, (all, one) => all * one);
        return new Solved(text, Dimacs.Parse(text), Holds, tenths is null ? null : WeightOf);
    }

    private static Solved ExpressionOf(int variables, (char Operator, (int Back, bool IsNegated)[] Operands)[] steps)
    {
        var pieces = Enumerable
            .Range(0, variables)
            .Select(bit => (Text: $"v{bit}", Holds: (Func<int, bool>)(item => (item >> bit & 1) == 1)))
            .ToList();
        var start = $"({string.Join('|', pieces.Select(piece => piece.Text))}|1)";
        foreach (var (symbol, operands) in steps)
        {
            var parts = operands
                .Select((each, index) => (Piece: pieces[^(index == 0 ? 1 : 1 + each.Back * pieces.Count / 7)], each.IsNegated))
                .ToList();
            bool Holds(int item) =>
                parts.Count(part => part.Piece.Holds(item) != part.IsNegated) is var held
                && (
                    symbol == '&' ? held == parts.Count
                    : symbol == '|' ? held > 0
                    : held % 2 == 1
                );
            if (parts.Sum(part => part.Piece.Text.Length) < 2000)
                pieces.Add(($"({string.Join(symbol, parts.Select(part => (part.IsNegated ? "!" : "") + part.Piece.Text))})", Holds));
        }
        var text = $"{start} & {pieces[^1].Text}";
        return new Solved(text, BooleanExpression.Parse(text), pieces[^1].Holds);
    }
}
