using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Values;

/// <summary>Tabulates an expression at every point of some variables, or at every number that some registers can hold.</summary>
internal static class ValueGrid
{
    /// <summary>The name of the number in all of a circuit's qubits.</summary>
    public const string AllQubits = "x";

    public static readonly int MostQubits = int.Log2(RandomValue.MostPoints);

    /// <summary>A circuit, given the qubits that the value reads; and the old numbers of its qubits, if it has renumbered them.</summary>
    public delegate (Preparation Preparation, int Qubits, IReadOnlyList<string> Warnings, List<int>? Kept) CircuitFor(
        IReadOnlySet<int> read
    );

    public static RandomValue OfRegisters(string name, Dictionary<string, int[]> registers, string? value, CircuitFor circuitFor)
    {
        var names = registers.Keys.ToList();
        value ??=
            names.Count <= 2 && registers[names[0]].SequenceEqual(registers[names[^1]])
                ? names[0]
                : throw new InputException($"{name}: {Setting.ValueExpression} is needed, over the registers {string.Join(", ", names.Take(20))}");
        var expression = ValueExpression.Over(value, new Scope { Names = names });
        var read = expression.Used.SelectMany(place => registers[names[place]]).ToList();
        if (read.Distinct().Count() < read.Count)
        {
            throw new InputException(
                $"{name}: the value reads some qubits under two names: use {AllQubits}, or the registers, but not both"
            );
        }
        RequireFew(name, read.Count);

        var (preparation, qubits, warnings, kept) = circuitFor(read.ToHashSet());
        Variable Register(string title) =>
            new(title, [.. Enumerable.Range(0, 1 << registers[title].Length).Select(number => (double)number)], null)
            {
                Qubits = Array.ConvertAll(registers[title], qubit => kept?.IndexOf(qubit) ?? qubit),
            };
        var named = expression.Used.ToDictionary(place => place, place => Register(names[place]));
        List<Variable> variables = [.. named.Values];
        return ReleasedValues.Beside(reading =>
        {
            var (points, table) = Tabulate(expression, new JointPoints(place => named[place], expression.Used), reading);
            return new RandomValue(name, variables, preparation, qubits, table)
            {
                Expression = value,
                IsCondition = expression.IsCondition,
                Assumption = reading.Assumption,
                Between = NearbyValues.InTable(expression, points, table),
                Notes =
                [
                    .. variables.Select(each =>
                        ("register", $"{each.Name}: from 0 to {each.Points.Count - 1}, its first qubit being the lowest bit")
                    ),
                ],
                Warnings = [.. warnings, .. reading.Warnings],
            };
        });
    }

    /// <summary>Gives each variable the next qubits, and returns how many they take.</summary>
    public static int LayOut(IEnumerable<Variable> variables)
    {
        var next = 0;
        foreach (var variable in variables)
        {
            variable.Qubits = [.. Enumerable.Range(next, variable.Bits)];
            next += variable.Qubits.Count;
        }
        return next;
    }

    public static void RequireFew(string name, int qubits)
    {
        if (qubits > MostQubits)
        {
            throw new InputException(
                Invariant(
                    $"{name}: the value depends on {qubits} qubits, past the limit of {MostQubits}, or {RandomValue.MostPoints:N0} points: "
                ) + "its circuit takes a rotation for each point"
            );
        }
    }

    /// <summary>The values at all the points. One that cannot occur is null, and its value need not be finite.</summary>
    public static (Point?[] Points, Tabulated Table) Tabulate(ValueExpression expression, JointPoints joint, Reading reading)
    {
        bool CanOccur(Point point) => reading.IsAsReleased ? ReleasedValues.CouldOccur(point) : joint.CanOccur(point);
        Point?[] points = [.. joint.All().Select(point => CanOccur(point) ? point : null)];
        var table = reading.Tabulate(expression, points, (index, fault) =>
            new InputException($"the expression {Excerpt.Of(expression.Text)} {fault}{points[index]!.Where(expression.Root)}")
        );
        return (points, table);
    }
}
