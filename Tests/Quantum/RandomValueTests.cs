namespace ApproxCounting.Tests.Quantum;

/// <summary>The readers of means. Nothing is compiled here.</summary>
public class RandomValueTests : Scratch
{
    [Theory]
    [InlineData("v\n1.5\n-1200\n", null)]
    [InlineData("1.5\n-1200\n", null)]
    [InlineData("v\n1,5\n-1.200\n\n", null)]
    [InlineData("\uFEFFsep=;\r\nname;v\r\n\"A; B\";1,5 €\r\nC;-1.200,00 €\r\n;\r\n", null)]
    [InlineData("# note\nid,v\n#1,$1.50\n\n# more\n#2,\"($1,200.00)\"\n", null)]
    [InlineData("id\tUnit Price\n1\t15e-1\n2\t−1 200\n", "Unit Price")]
    [InlineData("a|b\n1|0.5\n0|-1200\n", "A + [b]")]
    [InlineData("v;w\n1,500;0,5\n-1200;1\n", "v")]
    public void Table_AsSpreadsheetsSaveIt_IsRead(string text, string? value) =>
        Assert.Equal([1.5, -1200], RandomValue.ReadTable(Write("t.csv", text), value).Values);

    [Theory]
    [InlineData("v\n1\n\n2\n", null, "t.csv:3: the cell in column 'v' is empty")]
    [InlineData("id,v\nA,1\nB,\nC,2\n", null, "t.csv:3: the cell in column 'v' is empty")]
    [InlineData("id,v\n1,1\n2,n/a\n", "v", "t.csv:3: 'n/a' in column 'v' is not a number")]
    [InlineData("v\n1\n#N/A\n", null, "t.csv:3: '#N/A'")]
    [InlineData("NaN\n1\n", null, "t.csv:1: 'NaN' in column 'x' is not a number")]
    [InlineData("id,v\n1,1\n2,x\n", null, "say with --value which column")]
    [InlineData("id,v\nA,1,5\n", "v", "t.csv:2: this row has 3 cells")]
    [InlineData("id;v\nA;1.500\n", "v", "t.csv:2: '1.500' in column 'v' may have decimals or thousands")]
    [InlineData("v\n1.5\n2,5\n", null, "t.csv:3: '2,5' in column 'v' is no number with a decimal point")]
    [InlineData("v\n$1\n€2\n", null, "t.csv:3: '€2' in column 'v' is not in $")]
    [InlineData("id,v\nA,1\nB,2\nTotal,4\n", null, "t.csv:4: 'Total,4' seems to sum up")]
    [InlineData("1,5\n2,5\n", null, "needs a heading")]
    [InlineData("v,v\n1,2\n", "v", "2 columns are called 'v'")]
    [InlineData("v\n1\n0\n", "1 / v", "t.csv:3: '1 / v' is not a finite number")]
    [InlineData("v\n", null, "no rows")]
    public void Table_ThatCouldBeMisread_IsRefusedWithItsLine(string text, string? value, string cause) =>
        Measured.Refuses(cause, () => RandomValue.ReadTable(Write("t.csv", text), value));

    [Fact]
    public void Table_PastALimitOrWithBadWeights_IsRefused()
    {
        Measured.Refuses("past the limit of 131,072", () =>
            RandomValue.ReadTable(Write("t.csv", "v\n" + string.Concat(Enumerable.Repeat("1\n", 131_073))))
        );
        Measured.Refuses("t.csv:3: the weight is -1", () => RandomValue.ReadTable(Write("t.csv", "v,w\n1,1\n2,-1\n"), weight: "w"));
        Measured.Refuses("every weight is 0", () => RandomValue.Of([1, 2], [0, 0]));
    }

    [Theory]
    [InlineData("-x^2 + 7/2", -5.5)]
    [InlineData("2^x^2", 512)]
    [InlineData("MAX(x, 1, 4) % 3 + pow(x, 2) + ln(exp(x))", 13)]
    [InlineData("(x > 2) * 5 + if(x == 3 and not (x < 0), 1, 1 / 0)", 6)]
    [InlineData("x > 4 | x != 3 ? 1 : normcdf(0) + cos(pi)", -0.5)]
    public void Expression_IsArithmetic(string text, double atThree) =>
        Assert.Equal(atThree, AtThree(text), 1e-12);

    [Theory]
    [InlineData("x/30 + 0.2 > 0.3", 0)]
    [InlineData("x/30 + 0.2 == 0.3", 1)]
    [InlineData("x/9 * 3 >= 1 and sqrt(x)^2 == 3", 1)]
    [InlineData("floor(x * 0.1 / 0.1) + ceil(x * 1.1 / 3.3) + round(x * 0.15 / 0.3)", 6)]
    [InlineData("x/10 % 0.1", 0)]
    [InlineData("sign(x/10 - 0.1 - 0.2) + sqrt(x/10 - 0.1 - 0.2)", 0)]
    [InlineData("x + 1e16 - 1e16", 3)]
    [InlineData("x > 4 and x > 0 | x > 2", 1)]
    [InlineData("x > 2 or x > 0 & x > 4", 1)]
    [InlineData("(100% - 50%) * x + 7%2 + 7 % x", 3.5)]
    [InlineData("-x^2 + 2^x^2 - 9*x^-2 + x*+2", 508)]
    [InlineData("x < 2 ? 1 : x < 4 ? 0x1F : 0b11", 31)]
    [InlineData("[x ] + {x} - 0xFFFFFFFFFFFFFFFF / (2^64 - 1)", 5)]
    [InlineData("max(x-1,500) + if(x>1,100,200)", 600)]
    public void Expression_MeansWhatItSays(string text, double atThree) =>
        Assert.Equal(atThree, AtThree(text));

    [Fact]
    public void Values_ThatAreEqual_AreOneValueToAQuantile()
    {
        var value = RandomValue.OfVariables(["a ~ list(0.1, 1000.1)", "b ~ list(0, 1000)"], "abs(a - b)");

        Assert.Equal([0.1, 999.9, 1000.1], new MeasuredTail(value, new StateVectorBackend(), new Sequential(), 1).Values);
    }

    [Fact]
    public void Definition_TakesFractionsPiAndPercentages()
    {
        string[] definitions =
        [
            "d ~ bernoulli(1/6)",
            "u ~ uniform(0, 10*pi) on 3 points in [0, max(1, 2)*pi]",
            "v ~ list(5%: 1/4, (1 + 2)/2: 75%)",
        ];

        var variables = RandomValue.OfVariables(definitions, "d + u + v").Variables;

        Assert.Equal(1.0 / 6, variables[0].Probabilities![1]);
        Assert.Equal(Math.Tau, variables[1].Points[^1], 1e-14);
        Assert.Equal([0.05, 1.5, 0.25, 0.75], [.. variables[2].Points, .. variables[2].Probabilities!]);
    }

    [Theory]
    [InlineData("max(x - 1,500, 0)", "'1,500' may be one number or several")]
    [InlineData("if(x > 1,000, 1)", "'1,000' may be one number or several")]
    [InlineData("100%-x", "may be a percentage or a remainder")]
    [InlineData("1 / (x + 0.1 + 0.2 - 0.3)", "not a finite number at x = 0")]
    [InlineData("1 < x < 3", "compares true or false with a number")]
    [InlineData("not x > 1", "a number stands where true or false must")]
    [InlineData("x << 1", "not arithmetic")]
    [InlineData("x!", "the operator ! is not arithmetic")]
    [InlineData("x in (0, 1)", "the operator in is not arithmetic")]
    [InlineData("x^-2^2", "a negative power as x^(-1)")]
    [InlineData("x + 'a'", "may hold only numbers")]
    [InlineData("x * (1,5)", "may hold only numbers")]
    [InlineData("log(x)", "no function log of 1")]
    [InlineData("2x", "cannot be parsed")]
    [InlineData("y", "nothing is called 'y'")]
    [InlineData("sqrt(x - 1) > 0", "not a finite number at x = 0")]
    public void Expression_OutsideArithmetic_IsRefused(string text, string cause) =>
        Measured.Refuses(cause, () => RandomValue.OfVariables(["x ~ list(0, 1)"], text));

    [Fact]
    public void Expression_NestedDeeply_IsReadOrRefusedButNeverHangs()
    {
        Assert.Equal(3, AtThree(new string('(', 40) + "x" + new string(')', 40)));
        Assert.Equal(-3, AtThree(new string('-', 1991) + "x"));
        Assert.Equal(3000, AtThree(string.Join('+', Enumerable.Repeat("x", 1000))));
        Measured.Refuses("past the limit", () => new ValueExpression(new string('(', 900) + "x", ["x"]));
    }

    [Theory]
    [InlineData("s ~ normal(0, 0)", "above 0")]
    [InlineData("s ~ normal(0, 1) on 1 points", "from 2 points")]
    [InlineData("s ~ normal(0, 1) on 8 points in [2, 1]", "lower must come first")]
    [InlineData("s ~ lognormal(0, 1) in [-1, 1]", "never negative")]
    [InlineData("s ~ uniform(0, 1) in [0, 2]", "between the ends")]
    [InlineData("s ~ bernoulli(0,5)", "one probability")]
    [InlineData("s ~ list(1: 0,5, 2: 0,5)", "VALUE: WEIGHT")]
    [InlineData("s ~ list(1,500, 2,500)", "'1,500' may be one number or several")]
    [InlineData("s ~ bernoulli(1/0)", "is not a number")]
    [InlineData("s ~ cauchy(3)", "none of")]
    [InlineData("s is 3", "write it like")]
    [InlineData("s = 3", "none is defined with a distribution")]
    public void Variable_Malformed_IsRefused(string text, string cause) => Measured.Refuses(cause, () => RandomValue.OfVariables([text]));

    [Fact]
    public void Variable_StatesItsGridAndWhatIsCutOff()
    {
        var value = RandomValue.OfVariables(["z ~ normal(1, 2) on 5 points in [-1, 3]", "u ~ uniform(0.1, 0.3) on 3 points"], "z * u");

        Assert.Equal(0.3173105, value.Variables[0].CutOff, 1e-7);
        Assert.Equal([0.1, 0.2, 0.3], value.Variables[1].Points);
        Assert.Contains(("variable", "z: normal(1, 2) on 5 points in [-1, 3], 1 apart; probability 0.317 is cut off"), value.Notes);
        Measured.Refuses("past the limit of 17", () =>
            new VariableModel(["a ~ normal(0, 1) on 512 points", "b ~ normal(0, 1) on 257 points"])
            {
                Circuit = ValueCircuit.Table,
            }.ReadValue("a + b")
        );
    }

    private static double AtThree(string text) => Assert.Single(RandomValue.OfVariables(["x ~ list(3)"], text).Values);
}
