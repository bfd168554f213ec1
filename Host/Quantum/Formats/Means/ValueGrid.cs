using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Formats;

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
                : throw new InputException($"{name}: ‹a value expression› is needed, over the registers {string.Join(", ", names.Take(20))}");
        var expression = Parse(value, names);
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
        var variables = expression.Used.Select(place => Register(names[place])).ToList();
        return new RandomValue(name, variables, preparation, qubits, Tabulate(expression, value, variables, expression.Used))
        {
            Expression = value,
            IsCondition = expression.IsCondition,
            Notes =
            [
                .. variables.Select(each =>
                    ("register", $"{each.Name}: from 0 to {each.Points.Count - 1}, its first qubit being the lowest bit")
                ),
            ],
            Warnings = warnings,
        };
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

    public static ValueExpression Parse(string value, List<string> names) =>
        new ValueExpression(value, names) is { Used.Count: > 0 } expression
            ? expression
            : throw new InputException($"the expression {TextInput.Quote(value)} reads none of {string.Join(", ", names.Take(20))}");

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

    /// <summary>The values at all the points of some variables, whose names have these places in the expression.</summary>
    public static Tabulated Tabulate(ValueExpression expression, string text, IReadOnlyList<Variable> variables, IEnumerable<int> places)
    {
        // The first variable changes fastest.
        var (axes, count) = (new Dictionary<int, (Variable Variable, int Stride)>(), 1);
        foreach (var (place, variable) in places.Zip(variables))
        {
            axes[place] = (variable, count);
            count *= variable.Points.Count;
        }
        int StepOf(int place, int point) => point / axes[place].Stride % axes[place].Variable.Points.Count;
        double NumberAt(int place, int point) => axes[place].Variable.Points[StepOf(place, point)];

        var values = expression.Tabulate(count, NumberAt);
        for (var point = 0; point < count; point++)
        {
            if (axes.Any(axis => axis.Value.Variable.Probabilities?[StepOf(axis.Key, point)] == 0))
            {
                values.RuleOut(point);
            }
            else if (!double.IsFinite(values.Exact[point]))
            {
                var at = axes.Select(axis => Invariant($"{axis.Value.Variable.Name} = {NumberAt(axis.Key, point)}"));
                throw new InputException($"the expression {TextInput.Quote(text)} is not a finite number at {string.Join(", ", at)}");
            }
        }
        return values;
    }
}
