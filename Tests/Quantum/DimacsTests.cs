namespace ApproxCounting.Tests.Quantum;

public class DimacsTests
{
    [Fact]
    [Trait("Speed", "Slow")]
    public void Formula_WithTooManyClauses_IsRefusedForThat()
    {
        var random = new Random(1);
        int Literal(int variable) => random.Next(2) == 0 ? variable : -variable;
        string Clause() => string.Join(' ', Enumerable.Range(1, 16).OrderBy(_ => random.Next()).Take(13).Select(Literal));
        var text = "p cnf 16 12000\n" + string.Concat(Enumerable.Range(0, 12_000).Select(_ => $"{Clause()} 0\n"));

        Measured.Refuses("its oracle has 168,000 literals and clauses, past the limit", () => Dimacs.Parse(text));
    }

    [Theory]
    [InlineData("p cnf 3 2\n1 2 0\n-1 3 0\n", 4)]
    [InlineData("c title\r\np  cnf\t3 2\r\n1\r\n2 0 -1\nc in between\n\t3", 4)]
    [InlineData("P CNF 3 2 c note\r1 +2 0 c why\r-1 3 0\r", 4)]
    [InlineData("p cnf 3 2\n1 2 0\n-1 3 0\n%\n0\n\n", 4)]
    [InlineData("1 2 0\n-1 3 0\n", 4)]
    [InlineData("p cnf 4 3\n1 1 2 0\n3 -3 0\n-1 -1 0\n", 4)]
    [InlineData("p cnf 2 2\n1 0\n0\n", 0)]
    [InlineData("p cnf 3 0\n", 8)]
    [InlineData("p cnf 0 0\n", 1)]
    [InlineData("p cnf 0 1\n0\n", 0)]
    [InlineData("p cnf 3 3\nx1 -2 3 0\nx 1 1 -2 0\nx-3 0\n", 1)]
    [InlineData("p cnf 1 1\nx1 1 0\n", 0)]
    [InlineData("p cnf 2 1\n1 2 0\nc p weight 1 1/3 0\nc p weight -2 7.5e-1\n", 0.5)]
    [InlineData("p cnf 3 1\n1 0\nc p weight 1 1200 0\nc p weight -1 0 0\nc p weight 2 1.5 0\nc p weight -2 2.5 0\n", 9600)]
    [InlineData("p cnf 1 0\nc p weight 1 0 0\nc p weight -1 0 0\n", 0)]
    [InlineData("c p show 1 0\np cnf 3 2\nc ind 2\n1 3 0\n2 -3 0\n", 3)]
    [InlineData("p cnf 2 1\nc p show 0\n1 2 0\n", 1)]
    [InlineData("p cnf 3 2\nc p show 1 2\nc p weight 1 0.9\nc p weight 2 0.9\nx1 3 0\nx2 3 0\n", 0.82)]
    public async Task Parse_GivesTheValue(string text, double value) =>
        Assert.Equal(value, await Measured.ValueAsync(Dimacs.Parse(text)), 1e-9 * Math.Max(1, value));

    [Theory]
    [InlineData("p cnf 10 1\n\n1 12 0\n", "f.cnf:3: variable 12 is past the 10 that the header declares")]
    [InlineData("p cnf 2 1\n1 2.5 0\n", "f.cnf:2: '2.5' is not a literal")]
    [InlineData("p cnf 2 1\n1 −2 0\n", "f.cnf:2: '−2' is not a literal")]
    [InlineData("p wcnf 2 1 9\n", "f.cnf:1: the header must be")]
    [InlineData("p cnf 2 1\np cnf 3 1\n", "f.cnf:2: this is a second header")]
    [InlineData("p cnf 2 1\n1 0\np cnf 2 1\n", "f.cnf:3: this is a second header")]
    [InlineData("c nothing\n", "neither a 'p cnf' header nor a clause")]
    [InlineData("p cnf 3 2\n1 2\n-1 3\n", "f.cnf:2: no clause ends with 0")]
    [InlineData("p cnf 2 1\n1 0\n%\n2 0\n", "f.cnf:4: there is more after")]
    [InlineData("p cnf 2 2\n1\nx2 0\n", "f.cnf:3: an XOR starts here")]
    [InlineData("p cnf 1 0\nc p weight 1 1.2e3 0\n", "f.cnf:2: literal 1 has a weight above 1")]
    [InlineData("p cnf 1 0\nc p weight 1 0,5 0\n", "f.cnf:2: the weight '0,5'")]
    [InlineData("p cnf 1 0\nc p weight 1 1e-999 0\n", "f.cnf:2: the weight '1e-999'")]
    [InlineData("p cnf 1 0\nc p weight 1 -1 0\n", "is negative")]
    [InlineData("p cnf 1 0\nc p weight 1 .1\nc p weight 1 .2\n", "f.cnf:3: literal 1 was given another weight on line 2")]
    [InlineData("p cnf 1 0\nw 1 0.3\n", "f.cnf:2: 'w' lines")]
    [InlineData("p cnf 1 0\nc p show 2 0\n", "f.cnf:2: variable 2 is past")]
    [InlineData("p cnf 1 0\nc MUST MULTIPLY BY 4\n", "f.cnf:2: a preprocessor left a factor")]
    [InlineData("p cnf 1 0\nc weights 0.3 0.7\n", "f.cnf:2: 'c weights' lines")]
    [InlineData("p cnf 2000000000 1\n", "past the limit")]
    [InlineData("99999999999999999999 0\n", "past the limit")]
    public void Parse_NamesTheFault(string text, string cause) => Measured.Refuses(cause, () => Dimacs.Parse(text, "f.cnf"));

    [Theory]
    [InlineData("p cnf 2 3\n1 2 0\n", "may be cut short")]
    [InlineData("1 2 0\n", "no 'p cnf' header")]
    [InlineData("p cnf 2 0\nc t wmc\n", "the type is given as wmc")]
    [InlineData("p cnf 2 0\nc ind 1\nc p weight 2 0.1\n", "variable 2 is hidden")]
    public void Parse_WarnsOfWhatIsDoubtful(string text, string warning) =>
        Assert.Contains(warning, Assert.Single(Dimacs.Parse(text).Warnings));

    [Fact]
    public void Weight_AboveOne_NeedsNoPartnerOnlyIfItsLiteralIsForced()
    {
        Assert.Equal(3.5 * 2, Dimacs.Parse("p cnf 2 2\n-2 0\n1 2 0\nc p weight 1 3.5 0\n").Quantity.Maximum);
        Measured.Refuses("weight above 1", () => Dimacs.Parse("p cnf 2 1\n-1 0\nc p weight 1 3.5 0\n"));
    }

    [Fact]
    public void Clauses_PastTheDeclaredNumber_AreNoSignOfACut() =>
        Assert.EndsWith("all of them are read", Assert.Single(Dimacs.Parse("p cnf 2 1\n1 0\n2 0\n").Warnings));

    [Fact]
    public async Task Oracle_HasVariableOneAsTheLowestBit() =>
        Assert.Equal([0b001, 0b101], await Measured.MarkedAsync(Dimacs.Parse("p cnf 3 2\n1 0\n-2 0\n")));

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Oracles_MarkTheModelsOfRandomFormulas()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 200; trial++)
        {
            var formula = new RandomFormula(random, random.Next(1, 13), random.Next(15));
            var problem = Dimacs.Parse(formula.Text);

            Assert.Equal(formula.Models, Measured.Accepted(problem));
            if (trial < 8)
                Assert.Equal(formula.Models, await Measured.MarkedAsync(problem, fewQubits: trial % 2 == 0));
        }
    }

    [Fact]
    public void Projection_KeepsExactlyTheAssignmentsThatExtend()
    {
        var random = new Random(2);
        for (var trial = 0; trial < 600; trial++)
        {
            var variables = random.Next(1, 11);
            var formula = new RandomFormula(random, variables, random.Next(3 * variables), random.NextDouble() / 2);
            var shown = Enumerable.Range(1, variables).Where(_ => random.Next(2) == 0).ToList();
            var expected = formula
                .Models.Select(model => shown.Select((variable, place) => (model >> (variable - 1) & 1) << place).Sum())
                .Distinct()
                .Order();
            var text = $"c p show {string.Join(' ', shown)} 0\n{formula.Text}";
            var oracle = new DimacsReader("f", needsHeader: true).Read(text).WithDefinitions(shown, "f");

            Assert.Equal(expected, Measured.Accepted(Dimacs.Parse(text)));
            Assert.Equal(expected, Measured.Accepted(new Problem("f", Quantity.Count(1), shown.Count, oracle)));
        }
    }

    [Fact]
    public async Task Projection_MakesManyHiddenVariablesFit()
    {
        // 1 implies 3, which implies 4, and so on down a long chain to 2.
        var chain = string.Concat(Enumerable.Range(3, 4997).Select(variable => $"-{variable} {variable + 1} 0\n"));

        Assert.Equal(3, await Measured.ValueAsync(Dimacs.Parse($"c p show 1 2 0\n-1 3 0\n{chain}-5000 2 0\n")), 1e-9);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Projection_OfAnEncodedCircuitComputesItsGates()
    {
        const int Inputs = 12;
        var random = new Random(3);
        var gates = Enumerable
            .Range(Inputs + 1, 400)
            .Select(output =>
                (Output: output, IsXor: random.Next(3) > 0, A: random.Next(1, output - 1), B: (1 - 2 * random.Next(2)) * (output - 1))
            )
            .ToList();
        var text = string.Concat(
            gates.Select(gate =>
                gate is var (y, isXor, a, b) && isXor
                    ? $"{-y} {a} {b} 0 {-y} {-a} {-b} 0 {y} {-a} {b} 0 {y} {a} {-b} 0\n"
                    : $"{-y} {a} 0 {-y} {b} 0 {y} {-a} {-b} 0\n"
            )
        );
        bool Accepts(int item)
        {
            var values = Enumerable.Range(-1, Inputs + 1).Select(bit => (item >> bit & 1) == 1).ToList();
            foreach (var (_, isXor, a, b) in gates)
                values.Add(isXor ? values[a] ^ values[Math.Abs(b)] ^ (b < 0) : values[a] && values[Math.Abs(b)] == (b > 0));
            return values[^1] || values[^5];
        }
        var problem = Dimacs.Parse($"c ind {string.Join(' ', Enumerable.Range(1, Inputs))}\n{text}{Inputs + 400} {Inputs + 396} 0");

        Assert.IsType<NetworkOracle>(problem.Oracle);
        Assert.Equal(Enumerable.Range(0, 1 << Inputs).Where(Accepts), await Measured.MarkedAsync(problem));
    }

    [Fact]
    public void Projection_PastItsLimitIsRefused() =>
        Measured.Refuses("past the limit", () =>
            Dimacs.Parse(
                $"c p show {string.Join(' ', Enumerable.Range(1, 40))} 0\nx{string.Join(' ', Enumerable.Range(1, 20))} 41 42 0\n41 42 30 0\n-41 -42 31 0\n"
            )
        );

    [Fact]
    public void Parse_IgnoresTheLocale()
    {
        var commas = (System.Globalization.CultureInfo)System.Globalization.CultureInfo.InvariantCulture.Clone();
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NumberGroupSeparator, commas.NumberFormat.NegativeSign) = (
            ",",
            ".",
            "−"
        );
        var usual = System.Globalization.CultureInfo.CurrentCulture;
        System.Globalization.CultureInfo.CurrentCulture = commas;
        var data = new CoinCircuits(Dimacs.Parse("p cnf 2 2\n-1 0\n2 0\nc p weight 1 0.25\n")).TossProject(1)[ProjectFiles.EntryFile];
        System.Globalization.CultureInfo.CurrentCulture = usual;

        Assert.Contains("(0.75, 0.25)", data);
        Assert.Matches(@"-1[,\]]", data);
        Assert.DoesNotContain("−", data);
    }
}
