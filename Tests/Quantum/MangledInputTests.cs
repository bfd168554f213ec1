namespace ApproxCounting.Tests.Quantum;

/// <summary>Whatever is done to a file, a reader gives a problem or an <see cref="InputException"/>.</summary>
public class MangledInputTests : Scratch
{
    private static readonly string[] Splinters =
    [
        "0",
        "-",
        "99999999999",
        "1e999",
        "\n",
        "\"",
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        ";",
        ",",
        ":",
        "x",
        "c",
        "%",
        "@",
        "$",
        "/",
        "*",
        "é",
        "\0",
        "٣",
        " ",
    ];

    [Theory]
    [InlineData("reliability.cnf", 4000)]
    [InlineData("integral.qasm", 4000)]
    [InlineData("gates.qasm", 4000)]
    [InlineData("list.csv", 4000)]
    [InlineData("expression", 4000)]
    [InlineData("Coin.qs", 25)]
    public async Task Reader_NeverCrashes(string name, int trials)
    {
        var (random, refused) = (new Random(1), 0);
        var sample = name switch
        {
            "list.csv" => "Title\nname;item\n\"a; b\";3\nc;10-12\n",
            "expression" => "a & (b | !c) xor (d[1] or not true)",
            "gates.qasm" =>
                "OPENQASM 3;\nqubit[3] q; bit[3] c; gate g(t) a, b { ctrl @ inv @ rx(t / 2) a, b; }\ndef d(int n, qubit a) { pow(n) @ s a; }\nlet r = q[0:1] ++ q[{2}]; g(sin(1) ** 2) r[0], r[-1]; d(2, q[1]); c[0] = measure q[0];",
            _ => string.Join(
                '\n',
                File.ReadLines(Example(name))
                    .Where(line =>
                        !line.StartsWith("//", StringComparison.Ordinal)
                        && (line is not ['c', ..] || line is ['c', ' ', 'p' or 't', ..] or ['c', not ' ', ..])
                    )
            ),
        };
        for (var trial = 0; trial < trials; trial++)
        {
            var text = sample;
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var place = random.Next(text.Length);
                text = text.Remove(place, Math.Min(random.Next(4), text.Length - place))
                    .Insert(place, random.Next(4) == 0 ? "" : Splinters[random.Next(Splinters.Length)]);
            }
            var failure = await Record.ExceptionAsync(async () =>
                _ = Path.GetExtension(name) switch
                {
                    ".cnf" => Dimacs.Parse(text),
                    ".qasm" => OpenQasm.ReadUnitary(Write(name, text), "0=1"),
                    ".csv" => MarkedItems.Read(20, Write(name, text)),
                    ".qs" => (object)await Measured.ValueAsync(QSharpSource.ReadUnitary(Write(name, text), "Bias", 1, "0=0")),
                    _ => BooleanExpression.Parse(text),
                }
            );

            Assert.True(failure is null or InputException, $"{text}\n{failure}");
            refused += failure is null ? 0 : 1;
        }
        Assert.InRange(refused, trials / 10, trials);
    }
}
