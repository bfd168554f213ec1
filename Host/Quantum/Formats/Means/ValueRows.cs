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
        Variable Column(int place) =>
            new((value.Used.Contains(place) ? value : weight!).NameAt(place), Array.ConvertAll(cells[place], cell => cell.InDoubles), null)
            {
                Exactly = (row, _) => Real.Of(cells[place][row].Exact),
            };
        return Of(name, value, weight, cells.Keys.ToDictionary(place => place, Column), placeOf, warnings);
    }

    public static RandomValue OfList(IReadOnlyList<double> values, IReadOnlyList<double>? weights)
    {
        string[] names = ["the value", "the weight"];
        var columns = new Dictionary<int, Variable>
        {
            [0] = new(names[0], [.. values], null),
            [1] = new(names[1], [.. weights ?? []], null),
        };
        var weight = weights is null ? null : new ValueExpression(names[1], names);
        return Of("values", new ValueExpression(names[0], names), weight, columns, row => Invariant($"values[{row}]"), []);
    }

    private static RandomValue Of(
        string name,
        ValueExpression value,
        ValueExpression? weight,
        Dictionary<int, Variable> columns,
        Func<int, string> placeOf,
        IReadOnlyList<string> warnings
    ) =>
        ReleasedValues.Beside(reading =>
        {
            var count = columns[value.Used[0]].Points.Count;
            Point?[] points = [.. Enumerable.Range(0, count).Select(row => new Point(columns, _ => row))];
            var weights = weight is null ? [.. points.Select(_ => 1.0)] : Weights(reading, weight, points, placeOf);
            var probabilities = Variable.Normalised(weights) ?? throw new InputException($"{name}: every weight is 0");

            points = [.. points.Select((point, row) => weights[row] > 0 ? point : null)];
            var table = reading.Tabulate(value, points, (row, fault) =>
                new InputException($"{placeOf(row)}: {TextInput.Quote(value.Text)} {fault} in this row")
            );
            Variable[] rows = [new("row", [.. Enumerable.Range(1, count).Select(row => (double)row)], probabilities)];
            var weighed = weight is null ? "all as likely" : Invariant($"with weights that add up to {weights.Sum():G7}");
            return new RandomValue(name, rows, new VariablePreparation(rows), ValueGrid.LayOut(rows), table)
            {
                Expression = value.Text,
                IsCondition = value.IsCondition,
                Assumption = reading.Assumption,
                Between = NearbyValues.InTable(value, points, table),
                Notes = [("table", Invariant($"{value.Text} in {count:N0} row{(count == 1 ? "" : "s")}, {weighed}"))],
                Warnings = [.. warnings, .. reading.Warnings],
            };
        });

    private static double[] Weights(Reading reading, ValueExpression weight, Point?[] points, Func<int, string> placeOf)
    {
        InputException Refusal(int row, string fault) => new($"{placeOf(row)}: the weight {fault}, and must be a finite number from 0 up");
        var weights = reading.Tabulate(weight, points, Refusal).Values;
        return Array.FindIndex(weights, each => each < 0) is >= 0 and var negative
            ? throw Refusal(negative, Invariant($"is {weights[negative]}"))
            : weights;
    }
}
