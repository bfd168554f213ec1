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
        "=",
        "-1",
        "<<",
        "if ",
        " q ",
        "\n#pragma ",
    ];

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("reliability.cnf", 4000)]
    [InlineData("integral.qasm", 4000)]
    [InlineData("gates.qasm", 4000)]
    [InlineData("program.qasm", 6000)]
    [InlineData("oracle.qasm", 2000)]
    [InlineData("phase.qasm", 2000)]
    [InlineData("tallies.csv", 1000)]
    [InlineData("list.csv", 4000)]
    [InlineData("expression", 4000)]
    [InlineData("Coin.qs", 25)]
    public async Task Reader_NeverCrashes(string name, int trials)
    {
        var (random, refused) = (new Random(1), 0);
        var sample = name switch
        {
            "list.csv" => "Title\nname;item\n\"a; b\";3\nc;10-12\n",
            "program.qasm" =>
                "qubit[3] q; bit[2] c = \"01\"; array[int[8], 2, 2] m = {{1, 2}, {3, 4}}; m[0, 1] += 2; uint[4] u = 5; u[1] = 1; complex z = 1 + 2im;\n"
                    + "def f(int n, qubit a) -> bit { for k in m[1] { if (k > n && !c[1]) rx(real(z)) a; else break; } return measure a; }\n"
                    + "#pragma braket unitary([[0, 1], [1, 0]]) q[0]\nswitch (u >> 1) { case 3 { mcx q[0], q[1]; } default { } } h q[1]; h q[1]; reset q[2]; c[0:0] = f(1, q[2]);",
            "oracle.qasm" or "phase.qasm" =>
                "qreg q[4]; ccx q[0], q[1], q[3]; h q[2]; cx q[3], q[2]; h q[2]; ccx q[0], q[1], q[3]; reset q[3]; cx q[0], q[1];",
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
                    _ when name == "oracle.qasm" => OpenQasm.ReadOracle(Write(name, text), 2),
                    _ when name == "phase.qasm" => new QasmFile(Write(name, text)).ReadPhaseOracle(3),
                    _ when name == "tallies.csv" => Analysis.Of(
                        TallyTable.Parse(text).Rows(withFidelity: false),
                        Quantity.Amplitude(),
                        null,
                        0.05
                    ),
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
