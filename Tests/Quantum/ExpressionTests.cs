namespace ApproxCounting.Tests.Quantum;

public class ExpressionTests
{
    [Theory]
    [InlineData("a & (b | !c)", 3)]
    [InlineData("a AND (b or not c)", 3)]
    [InlineData("x[0] ∧ (é ∨ ¬x_1)", 3)]
    [InlineData("a || b && ~c", 5)]
    [InlineData("a | b ^ c & d", 12)]
    [InlineData("android ⊕ order xor nothing", 4)]
    [InlineData("a & !a | false", 0)]
    [InlineData("true", 1)]
    public void Parse_KnowsTheSpellingsAndTheirOrder(string text, int count) =>
        Assert.Equal(count, Measured.Accepted(BooleanExpression.Parse(text)).Count);

    [Theory]
    [InlineData("", "ends where a variable")]
    [InlineData("a b", "column 3")]
    [InlineData("(a | b", "')'")]
    [InlineData("a + b", "write | or ^")]
    [InlineData("a != b", "column 3")]
    [InlineData("a\"); fail \"x", "column 2")]
    public void Parse_NamesTheFault(string text, string cause) => Measured.Refuses(cause, () => BooleanExpression.Parse(text));

    [Fact]
    public void Parse_TakesLongRunsAndTheDeepestNesting()
    {
        Assert.Equal([0], Measured.Accepted(BooleanExpression.Parse($"{new string('!', 99_999)}a")));
        Assert.Equal([1], Measured.Accepted(BooleanExpression.Parse(string.Join('&', Enumerable.Repeat("a", 50_000)))));
        Assert.Equal([1], Measured.Accepted(BooleanExpression.Parse($"{new string('(', 500)}a{new string(')', 500)}")));
    }

    [Fact]
    public void Parse_RefusesDeepNestingAndTooManyVariables()
    {
        Measured.Refuses("nested past", () => BooleanExpression.Parse($"{new string('(', 1000)}a{new string(')', 1000)}"));
        Measured.Refuses("past the limit", () => BooleanExpression.Parse($"{new string('(', 100_000)}a{new string(')', 100_000)}"));
        Measured.Refuses("63 variables", () =>
            BooleanExpression.Parse(string.Join('|', Enumerable.Range(0, 63).Select(index => $"v{index}")))
        );
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Oracle_MatchesRandomExpressions()
    {
        var random = new Random(1);
        (string Text, Func<int, bool> Holds) Next(int depth)
        {
            var (choice, variable) = (depth == 0 ? random.Next(2) : random.Next(1, 9), random.Next(5));
            if (choice < 2)
                return variable == 4 ? ($"{choice}", _ => choice == 1) : ($"v{variable}", item => (item >> variable & 1) == 1);
            var (left, right) = (Next(depth - 1), Next(depth - 1));
            return (choice / 2) switch
            {
                1 => ($"({left.Text} & {right.Text})", item => left.Holds(item) && right.Holds(item)),
                2 => ($"({left.Text} | {right.Text})", item => left.Holds(item) || right.Holds(item)),
                3 => ($"({left.Text} ^ {right.Text})", item => left.Holds(item) != right.Holds(item)),
                _ => ($"!{left.Text}", item => !left.Holds(item)),
            };
        }
        for (var trial = 0; trial < 500; trial++)
        {
            var (text, holds) = Next(4);
            var problem = BooleanExpression.Parse($"(v0 | v1 | v2 | v3 | 1) & {text}");

            Assert.Equal(
                Enumerable.Range(0, 16).Where(holds),
                trial < 5 ? await Measured.MarkedAsync(problem) : Measured.Accepted(problem)
            );
        }
    }
}
