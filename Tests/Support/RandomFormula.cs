namespace ApproxCounting.Tests;

/// <summary>A formula that knows its own models, by brute force. Literals may repeat or clash within a clause.</summary>
internal sealed class RandomFormula(Random random, int variables, int count, double xorShare = 0.2)
{
    private readonly List<(bool IsXor, int[] Literals)> clauses =
    [
        .. Enumerable
            .Range(0, count)
            .Select(_ =>
                (
                    random.NextDouble() < xorShare,
                    Enumerable.Range(0, random.Next(2, 5)).Select(_ => random.Next(1, variables + 1) * (random.Next(2) * 2 - 1)).ToArray()
                )
            ),
    ];

    public string Text =>
        $"p cnf {variables} {count}\n"
        + string.Concat(clauses.Select(clause => $"{(clause.IsXor ? "x" : "")}{string.Join(' ', clause.Literals)} 0\n"));

    public List<int> Models =>
        [
            .. Enumerable
                .Range(0, 1 << variables)
                .Where(item =>
                    clauses.All(clause =>
                        clause.Literals.Count(literal => (item >> (Math.Abs(literal) - 1) & 1) == (literal > 0 ? 1 : 0)) is var held
                        && (clause.IsXor ? held % 2 == 1 : held > 0)
                    )
                ),
        ];
}
