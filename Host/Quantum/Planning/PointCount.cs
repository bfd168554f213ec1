using System.Numerics;
using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Planning;

/// <summary>The count of the whole-number points where a condition holds: by arithmetic where that serves, and otherwise from a table.</summary>
internal sealed class PointCount
{
    private const string Name = "the condition";

    private readonly List<Variable> all;
    private readonly ValueExpression condition;
    private readonly long points;

    public PointCount(Scope scope, string text)
    {
        all = scope.Variables;
        if (all.Find(variable => !variable.IsIntegers) is { } other)
        {
            throw new InputException(
                $"{Setting.Variable}: a count needs ranges such as \"{other.Name} ~ integers(0, 1)\"; for a probability, see {Setting.Means}"
            );
        }

        condition = ValueExpression.Over(text, scope);
        if (!condition.Root.IsTruth)
            throw condition.Error("a count needs a condition, such as x + y <= 10, and this is a number");
        var product = all.Aggregate(BigInteger.One, (others, variable) => others * variable.Points.Count);
        points =
            product <= 1L << Problem.MostItemQubits
                ? (long)product
                : throw new InputException(
                    Invariant(
                        $"the variables have {(double)product:G3} points, past the limit of 2^62 for a count; for their share, see {Setting.Means}"
                    )
                );
    }

    private JointPoints Read => new(place => all[place], condition.Used);

    public Problem In(ValueCircuit? circuit, Reading reading)
    {
        if (circuit == ValueCircuit.Table)
            return Listed(reading);
        try
        {
            return Computed(reading.Fork());
        }
        catch (InputException refusal) when (Read.AreFew && !reading.IsAsReleased)
        {
            return circuit is null ? Listed(reading) : throw VariableModel.WithAdviceOfTable(refusal);
        }
    }

    private Problem Computed(Reading reading)
    {
        var qubits = ValueGrid.LayOut(all);
        var arithmetic = new ArithmeticPlanner(condition, all, all, reading).Plan();
        return new Problem(Name, Quantity.Count(points), qubits, ComputedProblem.OracleOf(arithmetic.Value))
        {
            Title = condition.Text,
            Preparation = new VariablePreparation(all),
            ComputedMeaning = arithmetic.Value.Meaning,
            ValueCircuit = ValueCircuit.Arithmetic,
            IsAsReleased = reading.IsAsReleased,
            Assumption = reading.Assumption,
            Notes = [.. VariableModel.NotesOn(all), .. arithmetic.Notes()],
            Warnings = Warnings(reading),
        };
    }

    private Problem Listed(Reading reading)
    {
        if (!Read.AreFew)
            throw condition.Error(Invariant($"it reads {Read.Count:N0} points, past the limit of {RandomValue.MostPoints:N0} for a table"));
        var truths = ValueGrid.Tabulate(condition, Read, reading).Table.Values;
        var ranges = truths.Where((truth, point) => truth == 1 && (point == 0 || truths[point - 1] == 0)).Count();
        var bare = ranges <= MarkedItems.MostRanges ? AsItems(truths) : AsRotations(truths);
        var circuit = Invariant($"a table: the host has listed all {truths.Length:N0} points, and the circuit marks those it found");
        return new Problem(Name, bare.Quantity, bare.Qubits, bare.Oracle)
        {
            Title = condition.Text,
            Preparation = bare.Preparation,
            Payoff = bare.Payoff,
            ValueCircuit = ValueCircuit.Table,
            Assumption = reading.Assumption,
            Notes = [.. VariableModel.NotesOn(all), ("circuit", circuit)],
            Warnings = Warnings(reading),
        };
    }

    // The variables that the condition does not read change fastest, so each point where it holds is one range of items.
    private Problem AsItems(double[] truths)
    {
        var free = points / truths.Length;
        var held = Enumerable.Range(0, truths.Length).Where(point => truths[point] == 1);
        return MarkedItems.Of(points, held.Select(point => new ItemRange(point * free, (point + 1) * free - 1)), Name, []);
    }

    // A list that is too long for an oracle is a table of values, as a mean has.
    private Problem AsRotations(double[] truths)
    {
        var qubits = ValueGrid.LayOut(all);
        var read = condition.Used.Select(place => all[place]).ToList();
        ValueGrid.RequireFew(Name, read.Sum(variable => variable.Bits));
        return new Problem(Name, Quantity.Count(points), qubits + 1, new PatternOracle([(qubits, true)]))
        {
            Preparation = new VariablePreparation(all),
            Payoff = MeanProblem.PayoffOf(read, truths),
        };
    }

    private List<string> Warnings(Reading reading) =>
        [
            .. all.Where((_, place) => !condition.Used.Contains(place))
                .Select(free => $"the condition does not depend on {free.Name}, whose values all count"),
            .. reading.Warnings,
        ];
}
