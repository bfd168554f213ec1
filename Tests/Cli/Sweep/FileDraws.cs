namespace ApproxCounting.Tests.Cli;

/// <summary>Problems for the sweep in files whose meaning the user states. Each is written from its answer.</summary>
internal static class FileDraws
{
    public static SweepProblem Draw(Random random) => random.Pick<Func<Random, SweepProblem>>(Values, Values, Items, PhaseOracle)(random);

    /// <summary>The counts of a device whose faulty shots are all good, or all bad.</summary>
    public static SweepProblem Tallies(Random random)
    {
        var amplitude = SweepProblem.AwkwardAmplitude(random);
        var fidelity = random.Pick(1, 1, 0.9);
        var chanceIfFaulty = random.Next(2);
        string Row(int k)
        {
            var chance = fidelity * Math.Pow(Math.Sin((2 * k + 1) * Math.Asin(amplitude)), 2) + (1 - fidelity) * chanceIfFaulty;
            return $"{k},1000,{Enumerable.Range(0, 1000).Count(_ => random.NextDouble() < chance)},{fidelity}\n";
        }
        var depths = random.Pick<int[]>([0], [3], [0, 1, 2, 4, 8], [0, 50]);
        return new($"analyse FILE --assume {(fidelity < 1 ? "faults" : "none")}", amplitude, 1)
        {
            File = ("csv", $"k,shots,good,fidelity\n{string.Concat(depths.Select(Row))}"),
        };
    }

    private static SweepProblem Values(Random random)
    {
        var hasMagnitudes = random.Next(3) == 0;
        var rows = Enumerable.Range(0, random.Next(2, 7))
            .Select(row => (Cell: Cell(random, row, hasMagnitudes), Weight: random.Next(1, 9)))
            .ToList();
        var isWeighted = random.Next(2) == 0;
        var (options, text) = Among(random, rows.ConvertAll(row => (row.Cell.Text, row.Weight)));

        var column = TrueVariable.Listed("v", [.. rows.Select(row => row.Cell.Value)], [.. rows.Select(row => isWeighted ? row.Weight : 1)]);
        var value = new TrueValue("tables", [column], TrueTerm.Variable(0));
        var columns = $"--value {random.Pick("v", "[#2]")}{(isWeighted ? $" --weight {random.Pick("w", "[#3]")}" : "")}";
        return SweepProblem.Of($"{random.Pick("mean", "mean", "quantile")} FILE {columns} {options}", value) with { File = ("csv", text) };
    }

    // Neighbouring rows get different letters, since one letter throughout is a unit.
    private static (string Text, TrueTerm Value) Cell(Random random, int row, bool hasMagnitudes)
    {
        var digits = $"{random.Next(1000)}.{random.Next(1, 100):00}";
        var (letter, exponent) = hasMagnitudes ? new[] { ("K", 3), ("M", 6), ("B", 9) }[row % 3] : ("", 0);
        return (digits + letter, TrueTerm.Of($"{digits}e{exponent}"));
    }

    private static SweepProblem Items(Random random)
    {
        var marked = Enumerable.Range(0, random.Next(1, 7)).Select(_ => random.Next(2, 16)).ToList();
        var (options, text) = Among(random, marked.ConvertAll(item => ($"{item}", 1)));
        return new($"count FILE --items 16 --column {random.Pick("v", "[#2]")} {options}", marked.Distinct().Count(), 16)
        {
            File = ("csv", text),
            IsInteger = true,
        };
    }

    // The rows stand between two other tables with the same titles, among notes, totals and missing values.
    private static (string Options, string Text) Among(Random random, List<(string Value, int Weight)> rows)
    {
        var missing = random.Pick("-999", "withheld", "ND");
        List<string> lines = ["Last year", "name,w,v", "A,7,1", "B,9,0", "", "This year", "name,v,w"];
        List<int> data = [];
        foreach (var (value, weight) in rows)
        {
            lines.AddRange(random.Pick<string[]>([], [], ["Note: provisional"], ["name,v,w"], ["Total,1,1"]));
            foreach (var cell in random.Pick<string[]>([value], [value], [missing, value]))
            {
                lines.Add($"{random.Pick("Ann", "Group total", "#7")},{cell},{weight}");
                data.Add(lines.Count);
            }
        }
        lines.AddRange(["", "Next year", "name,v,w", "A,1,1"]);
        var options = $"--rows {string.Join(',', data)} {(missing == "ND" ? "--skip-missing" : $"--missing {missing}")}";
        return (options, string.Join('\n', lines).Replace(',', random.Pick(',', ';', '\t')));
    }

    // X is written in ways whose global phases differ, so that only --unmarked can tell which items are meant.
    private static SweepProblem PhaseOracle(Random random)
    {
        var items = Enumerable.Range(0, 8).OrderBy(_ => random.Next()).ToList();
        var marked = items[..random.Next(1, 8)];
        string Flips(int item) =>
            string.Concat(
                Enumerable
                    .Range(0, 3)
                    .Where(qubit => (item >> qubit & 1) == 0)
                    .Select(qubit => $"{random.Pick("x", "U(pi, 0, pi)", "u3(pi, 0, pi)", "rx(pi)")} q[{qubit}];\n")
            );
        var gates = marked.Select(item => $"{Flips(item)}ctrl(2) @ z q[0], q[1], q[2];\n{Flips(item)}");
        return new($"count FILE --qubits 3 --phase --unmarked {items[^1]}", marked.Count, 8)
        {
            File = ("qasm", $"OPENQASM 3.0;\ninclude \"stdgates.inc\";\nqubit[3] q;\n{string.Concat(gates)}"),
            IsInteger = true,
        };
    }
}
