using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Formats;

/// <summary>A table's rows as a random value: one variable, the row's number, whose distribution the weights give.</summary>
internal static class ValueRows
{
    /// <summary>The value and the weight that two expressions give, from the cells under each name that they read.</summary>
    public static RandomValue OfCells(
        string name,
        ValueExpression value,
        ValueExpression? weight,
        Dictionary<int, Numeral[]> cells,
        Func<int, string> placeOf,
        IReadOnlyList<string> warnings
    )
    {
        Tabulated Tabulate(ValueExpression expression) =>
            expression.Tabulate(cells.Values.First().Length, (place, row) => cells[place][row].InDoubles);
        return Of(name, Tabulate(value), weight is null ? null : Tabulate(weight).Values, placeOf, value.Text, value.IsCondition, warnings);
    }

    public static RandomValue Of(
        string name,
        Tabulated tabulated,
        IReadOnlyList<double>? weights,
        Func<int, string> placeOf,
        string expression,
        bool isCondition,
        IReadOnlyList<string> warnings
    )
    {
        var values = tabulated.Exact;
        var all = weights ?? Array.ConvertAll(values, _ => 1.0);
        for (var row = 0; row < values.Length; row++)
        {
            if (!(all[row] >= 0 && double.IsFinite(all[row])))
                throw new InputException(Invariant($"{placeOf(row)}: the weight is {all[row]}, and must be a finite number from 0 up"));
            if (all[row] > 0 && !double.IsFinite(values[row]))
                throw new InputException($"{placeOf(row)}: {TextInput.Quote(expression)} is not a finite number in this row");
            if (all[row] == 0)
                tabulated.RuleOut(row);
        }

        var probabilities = Variable.Normalised(all) ?? throw new InputException($"{name}: every weight is 0");
        Variable[] rows = [new("row", [.. Enumerable.Range(1, values.Length).Select(row => (double)row)], probabilities)];
        var weighed = weights is null ? "all as likely" : Invariant($"with weights that add up to {weights.Sum():G7}");
        return new RandomValue(name, rows, new VariablePreparation(rows), ValueGrid.LayOut(rows), tabulated)
        {
            Expression = expression,
            IsCondition = isCondition,
            Notes = [("table", Invariant($"{expression} in {values.Length:N0} row{(values.Length == 1 ? "" : "s")}, {weighed}"))],
            Warnings = warnings,
        };
    }
}
